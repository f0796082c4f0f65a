// WM_NORMAL_HINTS (ICCCM 4.1.2.3): which sizes a client takes, and what it means by a position.
import { type Insets, type Point, type Size, clamp } from '../../../protocols/common/geometry.ts';

/** No side of a managed window is longer. */
export const maxSide = 8192;

export interface SizeHints {
  /** Who chose the window's position, if anyone did. */
  readonly positionedBy: 'user' | 'program' | null;
  readonly min: Size;
  /** Zero leaves an axis without a limit. */
  readonly max: Size;
  readonly base: Size;
  readonly step: Size;
  /** Bounds on width over height, which count from `from`. */
  readonly aspect: { readonly min: number; readonly max: number; readonly from: Size } | null;
  readonly gravity: number;
}

const Flag = { userPosition: 1, programPosition: 4, min: 16, max: 32, step: 64, aspect: 128, base: 256, gravity: 512 };
export const Gravity = { northWest: 1, static: 10 } as const;

const nothing: Size = { width: 0, height: 0 };

/** Whatever is missing, negative or contradictory gives way to its default. */
export function parseSizeHints(words: readonly number[]): SizeHints {
  const at = (index: number): number => (words[index] ?? 0) | 0;
  const has = (flag: number): boolean => (at(0) & flag) !== 0;
  const sizeAt = (flag: number, index: number): Size | undefined =>
    has(flag) ? { width: clamp(at(index), 0, maxSide), height: clamp(at(index + 1), 0, maxSide) } : undefined;

  const base = sizeAt(Flag.base, 15);
  const min = sizeAt(Flag.min, 5) ?? base ?? nothing;
  const max = sizeAt(Flag.max, 7) ?? nothing;
  const step = sizeAt(Flag.step, 9) ?? nothing;
  const limit = (most: number, least: number): number => (most < least || most === maxSide ? 0 : most);
  const aspect = { min: at(11) / at(12), max: at(13) / at(14), from: base ?? nothing };
  return {
    positionedBy: has(Flag.userPosition) ? 'user' : has(Flag.programPosition) ? 'program' : null,
    min,
    max: { width: limit(max.width, min.width), height: limit(max.height, min.height) },
    base: base ?? min,
    step: { width: step.width || 1, height: step.height || 1 },
    aspect: has(Flag.aspect) && aspect.min >= 0 && aspect.max > 0 && aspect.min <= aspect.max ? aspect : null,
    gravity: has(Flag.gravity) && at(17) >= 1 && at(17) <= Gravity.static ? at(17) : Gravity.northWest,
  };
}

function fitAspect({ width, height }: Size, aspect: SizeHints['aspect']): Size {
  if (!aspect) return { width, height };
  const { min, max, from } = aspect;
  const [across, down] = [Math.max(1, width - from.width), Math.max(1, height - from.height)];
  if (across / down > max) return { width: from.width + Math.round(down * max), height };
  if (across / down < min) return { width, height: from.height + Math.round(across / min) };
  return { width, height };
}

/**
 * The nearest size that the client takes and that is no larger than `size`, unless its minimum is. A window that fills
 * a space ignores its increments, so that it leaves no gap.
 */
export function constrain(size: Size, hints: SizeHints, { fills = false } = {}): Size {
  const bound = (value: number, axis: keyof Size): number =>
    clamp(value, Math.max(1, hints.min[axis]), hints.max[axis] || maxSide);
  const shaped = fitAspect({ width: bound(size.width, 'width'), height: bound(size.height, 'height') }, hints.aspect);
  const stepped = (axis: keyof Size): number => {
    const step = fills ? 1 : hints.step[axis];
    const value = shaped[axis] - (Math.max(0, shaped[axis] - hints.base[axis]) % step);
    return bound(value < hints.min[axis] ? value + step : value, axis);
  };
  return { width: stepped('width'), height: stepped('height') };
}

/** Where in a window its gravity's reference point lies, from 0 to 1 on each axis. */
export const referenceOf = (gravity: number): Point =>
  gravity === Gravity.static ? { x: 0, y: 0 } : { x: ((gravity - 1) % 3) / 2, y: Math.floor((gravity - 1) / 3) / 2 };

/** From the position that a client names to where its window goes, once a frame has taken the place of its border. */
export function gravityShift(gravity: number, border: number, frame: Insets): Point {
  if (gravity === Gravity.static) return { x: border, y: border };
  const reference = referenceOf(gravity);
  return {
    x: frame.left + Math.trunc(reference.x * (2 * border - frame.left - frame.right)),
    y: frame.top + Math.trunc(reference.y * (2 * border - frame.top - frame.bottom)),
  };
}
