// How a buffer lies on its surface: transformed, divided by its scale, then cropped and stretched by a viewport.
import {
  type Rect,
  type Size,
  type Transform,
  bottomOf,
  rightOf,
  transformSize,
  transforms,
} from '../../../protocols/common/geometry.ts';

export interface Projection {
  readonly buffer: Size;
  readonly transform: Transform;
  /** The part that shows, in pixels of the upright buffer. */
  readonly crop: Rect;
  /** The size of the surface. */
  readonly size: Size;
}

export const origin = { x: 0, y: 0 } as const;

/** Carries `rect` from a space that is seen through `from` to one where that same area is `to`. */
export function remap(rect: Rect, from: Rect, to: Rect): Rect {
  const across = to.width / from.width;
  const down = to.height / from.height;
  return {
    x: to.x + (rect.x - from.x) * across,
    y: to.y + (rect.y - from.y) * down,
    width: rect.width * across,
    height: rect.height * down,
  };
}

/** The smallest rectangle of whole pixels around `rect`. */
export function roundOut(rect: Rect): Rect {
  const x = Math.floor(rect.x);
  const y = Math.floor(rect.y);
  return { x, y, width: Math.ceil(rightOf(rect)) - x, height: Math.ceil(bottomOf(rect)) - y };
}

/** Where `rect` ends up when all of `space` is flipped and then turned counter-clockwise by `transform`. */
export function transformRect(rect: Rect, space: Size, transform: Transform): Rect {
  const index = transforms.indexOf(transform);
  if (index >= 4) rect = { ...rect, x: space.width - rightOf(rect) };
  for (let turn = 0; turn < index % 4; turn++) {
    rect = { x: rect.y, y: space.width - rightOf(rect), width: rect.height, height: rect.width };
    space = transformSize(space, '90');
  }
  return rect;
}

/** Every transform but the two quarter turns undoes itself. */
const inverse = (transform: Transform): Transform =>
  transform === '90' ? '270' : transform === '270' ? '90' : transform;

export function surfaceToBuffer(rect: Rect, { buffer, transform, crop, size }: Projection): Rect {
  return transformRect(remap(rect, { ...origin, ...size }, crop), transformSize(buffer, transform), transform);
}

export function bufferToSurface(rect: Rect, { buffer, transform, crop, size }: Projection): Rect {
  return remap(transformRect(rect, buffer, inverse(transform)), crop, { ...origin, ...size });
}
