import type { Point } from '../../../protocols/common/geometry.ts';
import type { Device } from '../device.ts';
import { type Filter, type InputEvent, isKeyboardEvent, isRelease } from '../events.ts';
import type { Input } from '../input.ts';
import { outputAt, windowOf } from '../place.ts';

/** A browser reports the pointer again when the page changes beneath it. */
const isStill = ({ x, y }: Point): boolean => Math.hypot(x, y) < 0.5;

/** Reports activity. Input that would land on a dark output turns the outputs on, and does nothing else. */
export function wake(input: Input): Filter {
  const { desktop } = input;
  const seen = new WeakSet<Device>();
  /** A modifier that woke the outputs never went down for applications, so the C of Ctrl+C would be typed. */
  const inChord = new WeakSet<Device>();

  const landsInDark = (event: InputEvent, device: Device): boolean => {
    const { state } = desktop;
    if (state.outputs.every(({ power }) => power === 'on')) return false;
    const output = isKeyboardEvent(event)
      ? desktop.output(windowOf(state, state.active)?.output ?? '')
      : outputAt(state, 'place' in event ? event.place : (device.place ?? input.pointer));
    return output ? output.power !== 'on' : !state.outputs.some(({ enabled, power }) => enabled && power === 'on');
  };

  return (event, device) => {
    if (!device.modifiers) inChord.delete(device);
    // The Enter that ran a command to turn the outputs off comes up afterwards.
    if (isRelease(event)) return false;
    if (event.type === 'motion') {
      const hasMoved = !seen.has(device) || !isStill(event.delta);
      seen.add(device);
      if (!hasMoved) return landsInDark(event, device);
    }
    const dark = landsInDark(event, device);
    if (dark) desktop.run({ type: 'set-power', mode: 'on' });
    if (dark && event.type === 'key-down' && device.modifiers) inChord.add(device);
    input.emit('activity');
    return dark || (event.type === 'key-down' && inChord.has(device));
  };
}
