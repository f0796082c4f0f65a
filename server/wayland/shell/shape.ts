// What the browser needs to know of a view besides its pixels.
import { type Rect, boundsOf, containsRect, translate } from '../../../protocols/common/geometry.ts';
import type { Shape } from '../../../protocols/desktop/window.ts';
import { origin } from '../surface/projection.ts';
import type { Region } from '../surface/region.ts';
import { type Surface, SurfaceProperty } from '../surface/surface.ts';
import { type Placed, hides } from '../surface/tree.ts';

/** Where what lies behind a surface is blurred. */
export const blurRegion = new SurfaceProperty<Region | null>(null);
export const shadow = new SurfaceProperty<Shape['shadow']>(null);

/** Viewers get the bounds of a region with more. The seat still goes by the region itself. */
const maxRects = 1024;
const limited = (rects: readonly Rect[]): readonly Rect[] => (rects.length > maxRects ? [boundsOf(rects)] : rects);

function inputRects({ x, y, width, height, input }: Placed): readonly Rect[] {
  const whole = { ...origin, width, height };
  return limited(input?.intersect(whole).rects ?? [whole]).map((rect) => translate(rect, { x, y }));
}

export function shapeOf(root: Surface, tree: readonly Placed[], content: Rect): Shape {
  const fromContent = (rect: Rect): Rect => translate(rect, { x: 0 - content.x, y: 0 - content.y });
  const bounds = boundsOf(tree);
  const input = limited(tree.flatMap(inputRects));
  const blur = root.get(blurRegion)?.intersect({ ...origin, ...root.size }).rects ?? [];
  return {
    picture: fromContent(bounds),
    inputRegion: input.some((rect) => containsRect(rect, bounds)) ? null : input.map(fromContent),
    opaque: tree.some((placed) => hides(placed, content)),
    blur: limited(blur).map(fromContent),
    shadow: root.get(shadow),
  };
}
