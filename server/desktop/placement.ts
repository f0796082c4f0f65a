// Where a new window goes. Every rectangle here includes the frame.
import { type Point, type Rect, type Size, bottomOf, clamp, grow, rightOf } from '../../protocols/common/geometry.ts';
import { hasFixedSize, isOrdinary } from './abilities.ts';
import { parentOf } from './family.ts';
import { type Managed, type Model, outputNamed } from './model.ts';

const gap = 16;
const cascadeStep = 32;
/** Windows further down are hidden anyway, and the search grows with the cube of this. */
const obstaclesConsidered = 12;

export const centered = (size: Size, on: Rect): Point => ({
  x: on.x + Math.round((on.width - size.width) / 2),
  y: on.y + Math.round((on.height - size.height) / 2),
});

/** Slides a rectangle into `area`. One that is too large keeps its top left corner inside. */
export const slideInto = (rect: Rect, area: Rect): Point => ({
  x: clamp(rect.x, area.x, rightOf(area) - rect.width),
  y: clamp(rect.y, area.y, bottomOf(area) - rect.height),
});

/** Along one axis: the middle, and each side of each obstacle, with how far the window overlaps every one from there. */
function spots(middle: number, length: number, start: number, room: number, obstacles: [number, number][]) {
  const wishes = [middle, ...obstacles.flatMap(([low, high]) => [high + gap, low - gap - length])];
  return [...new Set(wishes.map((at) => clamp(at, start, start + room - length)))].map((at) => ({
    at,
    overlaps: obstacles.map(([low, high]) => Math.max(0, Math.min(high, at + length) - Math.max(low, at))),
  }));
}

function leastCovering(size: Size, area: Rect, obstacles: Rect[]): Point {
  const middle = centered(size, area);
  const across = spots(
    middle.x,
    size.width,
    area.x,
    area.width,
    obstacles.map((it) => [it.x, rightOf(it)]),
  );
  const down = spots(
    middle.y,
    size.height,
    area.y,
    area.height,
    obstacles.map((it) => [it.y, bottomOf(it)]),
  );
  let [best, least] = [middle, Infinity];
  for (const row of down) {
    for (const column of across) {
      const covered = column.overlaps.reduce((sum, width, index) => sum + width * (row.overlaps[index] ?? 0), 0);
      if (covered < least) [best, least] = [{ x: column.at, y: row.at }, covered];
    }
  }
  // Exactly on top of another window, a new one would look like the same window.
  for (let tries = obstacles.length; tries && obstacles.some(({ x, y }) => x === best.x && y === best.y); tries--) {
    const step = (at: number, centre: number): number => at + (at > centre ? -cascadeStep : cascadeStep);
    best = slideInto({ x: step(best.x, middle.x), y: step(best.y, middle.y), ...size }, area);
  }
  return best;
}

/** The position of the content, for a window that floats at `size`. */
export function place(model: Model, window: Managed, size: Size, frame = window.frame): Point {
  const { workArea } = outputNamed(model, window.output);
  const { width, height } = grow({ x: 0, y: 0, ...size }, frame);
  const outer = { width, height };
  const parent = parentOf(model, window);
  const obstacles = model.stack
    .filter((it) => it !== window && isOrdinary(it) && !it.minimized && it.output === window.output)
    .filter((it) => it.onAllWorkspaces || it.workspace === window.workspace)
    .slice(-obstaclesConsidered)
    .map((it) => grow(it, it.frame));
  // Wayland has no word for a dialog without a parent, such as a passphrase prompt, but its size is fixed.
  const isDialog = parent || window.type !== 'normal' || hasFixedSize(window);
  const { x, y } =
    isDialog || model.kiosk
      ? slideInto({ ...centered(outer, parent ?? workArea), ...outer }, workArea)
      : leastCovering(outer, workArea, obstacles);
  return { x: x + frame.left, y: y + frame.top };
}
