// Where a popup goes: the rules of xdg_positioner, free of the wire.
import { type Point, type Rect, type Size, clamp } from '../../../../protocols/common/geometry.ts';

/** Along each axis: towards the start (-1), the middle (0) or the end (1). */
export type Direction = Point;

/** What may be done along one axis with a popup that does not fit. */
export interface Adjustment {
  readonly flip: boolean;
  readonly slide: boolean;
  readonly resize: boolean;
}

export interface PopupRules {
  readonly size: Size;
  readonly anchorRect: Rect;
  /** The point of `anchorRect` that the popup hangs from. */
  readonly anchor: Direction;
  /** The way that it hangs. */
  readonly gravity: Direction;
  readonly offset: Point;
  readonly adjust: { readonly x: Adjustment; readonly y: Adjustment };
  /** It is placed again whenever its parent or the screen changes. */
  readonly reactive: boolean;
}

/** Places a popup inside `bounds`, as far as its rules allow. Everything counts from the content of its parent. */
export function placePopup(rules: PopupRules, bounds: Rect): Rect {
  const [x, width] = placeAlong('x', 'width', rules, bounds);
  const [y, height] = placeAlong('y', 'height', rules, bounds);
  return { x, y, width, height };
}

/** The axes are independent. On each, the specification orders the adjustments: flip, slide, resize. */
function placeAlong(axis: 'x' | 'y', extent: keyof Size, rules: PopupRules, bounds: Rect): [number, number] {
  const { flip, slide, resize } = rules.adjust[axis];
  const length = rules.size[extent];
  const low = bounds[axis];
  const high = low + bounds[extent];
  const fits = (start: number): boolean => start >= low && start + length <= high;
  const hang = (sign: number): number =>
    rules.anchorRect[axis] +
    Math.floor((rules.anchorRect[extent] * (1 + sign * rules.anchor[axis])) / 2) -
    Math.floor((length * (1 - sign * rules.gravity[axis])) / 2) +
    rules.offset[axis];

  let start = hang(1);
  if (flip && !fits(start) && fits(hang(-1))) start = hang(-1);
  // One that is too long slides only until its other edge would leave.
  if (slide) start = clamp(start, Math.min(low, high - length), Math.max(low, high - length));
  const [first, last] = [Math.max(start, low), Math.min(start + length, high)];
  return resize && last > first ? [first, last - first] : [start, length];
}
