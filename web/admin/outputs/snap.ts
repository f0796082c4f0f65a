import { type Point, type Rect, bottomOf, clamp, overlaps, rightOf } from '../../../protocols/common/geometry.ts';

/** Lines a span up with the start, middle or end of another, if one of them is within `reach`. */
function align(start: number, length: number, otherStart: number, otherLength: number, reach: number): number {
  const marks = [otherStart, otherStart + otherLength - length, otherStart + Math.round((otherLength - length) / 2)];
  const [nearest = start] = marks.sort((a, b) => Math.abs(a - start) - Math.abs(b - start));
  return Math.abs(nearest - start) <= reach
    ? nearest
    : clamp(start, otherStart - length + 1, otherStart + otherLength - 1);
}

/** The place nearest to `rect` where it touches one of `others` and covers none, so that windows can cross over. */
export function snap(rect: Rect, others: readonly Rect[], reach: number): Point {
  const places = others.flatMap((other) => {
    const x = align(rect.x, rect.width, other.x, other.width, reach);
    const y = align(rect.y, rect.height, other.y, other.height, reach);
    return [
      { x: rightOf(other), y },
      { x: other.x - rect.width, y },
      { x, y: bottomOf(other) },
      { x, y: other.y - rect.height },
    ];
  });
  const distance = ({ x, y }: Point): number => Math.hypot(x - rect.x, y - rect.y);
  const free = places.filter((place) => !others.some((other) => overlaps(other, { ...rect, ...place })));
  return free.sort((a, b) => distance(a) - distance(b))[0] ?? { x: 0, y: 0 };
}
