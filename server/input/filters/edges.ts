import { type Point, bottomOf, rightOf } from '../../../protocols/common/geometry.ts';
import type { Direction } from '../../../protocols/desktop/command.ts';
import type { DesktopState } from '../../../protocols/desktop/state.ts';
import { mayManage, perform } from '../actions.ts';
import type { Device } from '../device.ts';
import type { Filter } from '../events.ts';
import type { Input } from '../input.ts';
import { onScreen, outputAt } from '../place.ts';

type Side = 'top' | 'bottom' | 'left' | 'right';
type Zone = Side | `${'top' | 'bottom'}${'Left' | 'Right'}`;

/** How near to an edge the pointer has to be, and how far a corner reaches along the edges, in desktop units. */
const [reach, cornerLength] = [2, 12];
/** Longer than it takes to snap a window to the same edge. In milliseconds. */
const dragDwell = 700;

const beyond: Partial<Record<Zone, Direction>> = { top: 'up', bottom: 'down', left: 'left', right: 'right' };

/** The edge or corner at a point. Where two outputs meet there is none, nor over a full-screen window. */
function zoneAt(state: DesktopState, at: Point): Zone | undefined {
  const { x, y } = onScreen(state, at);
  const output = outputAt(state, { x, y });
  const top = state.windows.findLast((it) => it.visible && it.output === output?.name && it.type === 'normal');
  if (!output || top?.fullscreen) return undefined;

  const sideWithin = (distance: number, ...sides: [Side, number, Point][]): Side | undefined =>
    sides.find(([, gap, outside]) => gap < distance && !outputAt(state, outside))?.[0];
  const [right, bottom] = [rightOf(output), bottomOf(output)];
  const vertical = (distance: number) =>
    sideWithin(distance, ['top', y - output.y, { x, y: output.y - 1 }], ['bottom', bottom - 1 - y, { x, y: bottom }]);
  const horizontal = (distance: number) =>
    sideWithin(distance, ['left', x - output.x, { x: output.x - 1, y }], ['right', right - 1 - x, { x: right, y }]);

  const side = vertical(reach) ?? horizontal(reach);
  const [row, column] = [vertical(cornerLength), horizontal(cornerLength)];
  if (!side || !row || !column) return side;
  return `${row === 'top' ? 'top' : 'bottom'}${column === 'left' ? 'Left' : 'Right'}`;
}

/** Runs the action of an edge or corner once the pointer has rested there. It consumes nothing. */
export function screenEdges(input: Input): Filter {
  const { desktop, settings } = input;
  const visits = new WeakMap<Device, { zone: Zone; cancel: () => void }>();
  let firedAt = -Infinity;

  /** What resting at `zone` does, and after how long. */
  const planFor = (zone: Zone, device: Device): [run: () => void, dwell: number] | undefined => {
    const { edges } = settings.config;
    const [{ interaction }, direction, action] = [desktop.state, beyond[zone], edges[zone]];
    if (!device.pressedAt) return action && [() => perform(input, device, action, desktop.state.active), edges.dwell];
    if (!edges.dragSwitchesWorkspace || !direction || interaction?.edge !== null) return undefined;
    const carry = (): void => {
      if (desktop.state.interaction?.id === interaction.id)
        desktop.run({ type: 'step-workspace', direction, carry: interaction.id });
    };
    return [carry, Math.max(edges.dwell, dragDwell)];
  };

  const arrive = (zone: Zone, device: Device): void => {
    const [run, dwell = 0] = planFor(zone, device) ?? [];
    const fire = (): void => {
      if (!input.devices.has(device) || !mayManage(input, device)) return;
      firedAt = performance.now();
      run?.();
    };
    const cooling = firedAt + settings.config.edges.coolDown - performance.now();
    const timer = run && setTimeout(fire, Math.max(dwell, cooling)).unref();
    visits.set(device, { zone, cancel: () => clearTimeout(timer) });
  };

  return (event, device) => {
    const visit = visits.get(device);
    if (event.type === 'button') visit?.cancel();
    if (event.type !== 'motion' && event.type !== 'leave') return false;
    const zone = event.type === 'motion' && !input.confine ? zoneAt(desktop.state, event.place) : undefined;
    if (zone === visit?.zone) return false;
    visit?.cancel();
    visits.delete(device);
    if (zone) arrive(zone, device);
    return false;
  };
}
