import type { Point } from '../../../protocols/common/geometry.ts';
import { wheelStep } from '../../../protocols/input/codes.ts';

/** `wheelDelta` is no standard, but every browser has it, and it counts 120 for each notch. */
type Wheel = Pick<WheelEvent, 'deltaMode' | 'deltaX' | 'deltaY' | 'shiftKey'> & {
  wheelDeltaX?: number;
  wheelDeltaY?: number;
};

const [pixelMode, lineMode] = [0, 1];
const linesPerStep = 3;
const stepsPerPage = 8;
/** How far browsers scroll for one notch, in pixels, by system and zoom. A touchpad's deltas are far smaller. */
const notch = { least: 80, most: 160 };

function distance(mode: number, delta: number, legacy = 0): number {
  const notches = Math.abs(legacy) / wheelStep;
  const isStepped = notches > 0 && Number.isInteger(notches);
  const perNotch = Math.abs(delta) / notches;
  if (isStepped && (mode === lineMode || (mode === pixelMode && perNotch >= notch.least && perNotch <= notch.most)))
    return Math.sign(delta) * notches * wheelStep;
  if (mode === pixelMode) return delta;
  return delta * wheelStep * (mode === lineMode ? 1 / linesPerStep : stepsPerPage);
}

/** How far an event scrolls, in the unit of `wheelStep`: a notch is one step in any browser, and so are 120 pixels. */
export function scrollOf(event: Wheel): Point {
  // Firefox reports lines only to a page that asks for the mode first.
  const mode = event.deltaMode;
  const [x, y] = [distance(mode, event.deltaX, event.wheelDeltaX), distance(mode, event.deltaY, event.wheelDeltaY)];
  // Some systems turn the wheel sideways under Shift. Applications do that too, and would turn it back.
  return event.shiftKey && !y ? { x: 0, y: x } : { x, y };
}
