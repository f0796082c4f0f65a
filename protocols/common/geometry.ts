export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Rect extends Point, Size {}

export interface Insets {
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  readonly left: number;
}

export const noInsets: Insets = { top: 0, right: 0, bottom: 0, left: 0 };

/** In the order of `wl_output.transform`. */
export const transforms = [
  'normal',
  '90',
  '180',
  '270',
  'flipped',
  'flipped-90',
  'flipped-180',
  'flipped-270',
] as const;
export type Transform = (typeof transforms)[number];

/** The size that something has after `transform`. */
export const transformSize = ({ width, height }: Size, transform: Transform): Size =>
  transforms.indexOf(transform) % 2 ? { width: height, height: width } : { width, height };

/** `low` wins where the bounds cross. */
export const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(value, high));

export const rectOf = ({ x, y, width, height }: Rect): Rect => ({ x, y, width, height });
export const rightOf = (rect: Rect): number => rect.x + rect.width;
export const bottomOf = (rect: Rect): number => rect.y + rect.height;
export const areaOf = (size: Size): number => size.width * size.height;
export const isEmpty = (size: Size): boolean => size.width <= 0 || size.height <= 0;
export const centerOf = (rect: Rect): Point => ({ x: rect.x + rect.width / 2, y: rect.y + rect.height / 2 });
export const sameSize = (a: Size, b: Size): boolean => a.width === b.width && a.height === b.height;
export const sameRect = (a: Rect, b: Rect): boolean => a.x === b.x && a.y === b.y && sameSize(a, b);

export const translate = (rect: Rect, by: Point): Rect => ({ ...rectOf(rect), x: rect.x + by.x, y: rect.y + by.y });

export const containsPoint = (rect: Rect, { x, y }: Point): boolean =>
  x >= rect.x && y >= rect.y && x < rightOf(rect) && y < bottomOf(rect);

export const containsRect = (outer: Rect, inner: Rect): boolean =>
  inner.x >= outer.x && inner.y >= outer.y && rightOf(inner) <= rightOf(outer) && bottomOf(inner) <= bottomOf(outer);

/** Empty where the two do not meet. */
export function intersect(a: Rect, b: Rect): Rect {
  const x = Math.max(a.x, b.x);
  const y = Math.max(a.y, b.y);
  const width = Math.max(0, Math.min(rightOf(a), rightOf(b)) - x);
  const height = Math.max(0, Math.min(bottomOf(a), bottomOf(b)) - y);
  return { x, y, width, height };
}

export const overlaps = (a: Rect, b: Rect): boolean => !isEmpty(intersect(a, b));

/** The smallest rectangle around all of `rects`. */
export function boundsOf(rects: readonly Rect[]): Rect {
  if (!rects.length) return { x: 0, y: 0, width: 0, height: 0 };
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const rect of rects) {
    left = Math.min(left, rect.x);
    top = Math.min(top, rect.y);
    right = Math.max(right, rightOf(rect));
    bottom = Math.max(bottom, bottomOf(rect));
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** What is left of `rect` outside `hole`: at most four pieces. */
export function subtract(rect: Rect, hole: Rect): Rect[] {
  const cut = intersect(rect, hole);
  if (isEmpty(cut)) return [rect];
  return [
    { x: rect.x, y: rect.y, width: rect.width, height: cut.y - rect.y },
    { x: rect.x, y: cut.y, width: cut.x - rect.x, height: cut.height },
    { x: rightOf(cut), y: cut.y, width: rightOf(rect) - rightOf(cut), height: cut.height },
    { x: rect.x, y: bottomOf(cut), width: rect.width, height: bottomOf(rect) - bottomOf(cut) },
  ].filter((piece) => !isEmpty(piece));
}

export const grow = (rect: Rect, by: Insets): Rect => ({
  x: rect.x - by.left,
  y: rect.y - by.top,
  width: rect.width + by.left + by.right,
  height: rect.height + by.top + by.bottom,
});

export const shrink = (rect: Rect, by: Insets): Rect =>
  grow(rect, { top: -by.top, right: -by.right, bottom: -by.bottom, left: -by.left });
