import { type Point, type Rect, clamp, rectOf } from '../../../protocols/common/geometry.ts';
import { Length } from '../../../protocols/common/schema.ts';
import type { UserCommand } from '../../../protocols/desktop/command.ts';
import type { Interaction } from '../../../protocols/desktop/state.ts';
import { Sym } from '../../../protocols/input/codes.ts';
import type { Device } from '../device.ts';
import { type Filter, isRelease } from '../events.ts';
import type { Input } from '../input.ts';
import { offsetFrom } from '../place.ts';

/** The command that follows a drag of `by` from where `start` was. */
function dragged({ id, edge }: Interaction, start: Rect, by: Point): UserCommand {
  if (!edge) return { type: 'move', id, x: Math.round(start.x + by.x), y: Math.round(start.y + by.y) };
  const pull = (low: string, high: string): number => Number(edge.includes(high)) - Number(edge.includes(low));
  const length = (value: number): number => clamp(Math.round(value), 1, Length.maximum ?? Infinity);
  const width = length(start.width + by.x * pull('left', 'right'));
  const height = length(start.height + by.y * pull('top', 'bottom'));
  return { type: 'resize', id, edge, width, height };
}

/** Drags a window for the device whose button or finger was down when the drag began, and ends it on release. */
export function moveAndResize(input: Input): Filter {
  const { desktop } = input;
  let drag: { device: Device; from: Point; start: Rect } | undefined;

  input.own(
    desktop.on('change', ({ interaction }, before) => {
      if (interaction?.id === before.interaction?.id && interaction?.edge === before.interaction?.edge) return;
      const window = interaction && desktop.window(interaction.id);
      const pressing = [...input.devices].filter(({ pressedAt }) => pressedAt);
      const device = pressing.find(({ pressedAt }) => pressedAt?.view === window?.id) ?? pressing[0];
      drag = window && device?.pressedAt ? { device, from: device.pressedAt, start: rectOf(window) } : undefined;
    }),
  );

  return (event, device) => {
    const { interaction } = desktop.state;
    if (!interaction || drag?.device !== device) return false;
    if (isRelease(event)) {
      if (!device.pressedAt) desktop.run({ type: 'end-interaction' });
      return false;
    }
    if (event.type === 'key-down' && device.symbolOf(event.key) === Sym.escape) {
      desktop.run({ type: 'end-interaction', cancel: true });
      return true;
    }
    // A page moves the window itself, so that it waits for no round trip.
    if ((event.type === 'motion' || event.type === 'touch-move') && !device.inPage && device.pressedAt)
      desktop.run(dragged(interaction, drag.start, offsetFrom(drag.from, device.pressedAt)));
    return false;
  };
}
