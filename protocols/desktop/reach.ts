// Where a window may go. The browser predicts drags with the same rule that the server applies.
import {
  type Insets,
  type Point,
  type Rect,
  areaOf,
  bottomOf,
  centerOf,
  clamp,
  intersect,
  rightOf,
} from '../common/geometry.ts';
import type { Output } from './output.ts';

/** How much of a window's top edge stays on screen, to drag it back by. */
const handle = 48;

/** The enabled output that holds most of `rect`, or else the nearest. */
export function outputAt<Candidate extends Rect & { enabled: boolean }>(
  outputs: readonly Candidate[],
  rect: Rect,
): Candidate {
  const { x, y } = centerOf(rect);
  const distance = (output: Rect): number =>
    Math.hypot(x - clamp(x, output.x, rightOf(output)), y - clamp(y, output.y, bottomOf(output)));
  const score = (output: Rect): number => areaOf(intersect(output, rect)) || -distance(output);
  return outputs.filter(({ enabled }) => enabled).reduce((best, next) => (score(next) > score(best) ? next : best));
}

/** The position nearest to `rect` at which the window can still be grabbed. */
export function withinReach(outputs: readonly Output[], rect: Rect, frame: Insets): Point {
  const positions = outputs
    .filter(({ enabled }) => enabled)
    .map(({ workArea }) => ({
      x: clamp(rect.x, workArea.x - Math.max(0, rect.width - handle), rightOf(workArea) - handle),
      y: clamp(rect.y, workArea.y + frame.top, bottomOf(workArea) - handle + frame.top),
    }));
  const distance = ({ x, y }: Point): number => Math.hypot(x - rect.x, y - rect.y);
  return positions.reduce((best, next) => (distance(next) < distance(best) ? next : best));
}
