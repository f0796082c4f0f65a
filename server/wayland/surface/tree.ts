import type { Bitmap } from '../../../native/pixels.ts';
import { type Point, type Rect, containsRect, translate } from '../../../protocols/common/geometry.ts';
import { type Projection, origin } from './projection.ts';
import type { Region } from './region.ts';
import { type Surface, inputRegion, isLive, stack } from './surface.ts';

/** A surface that shows, as it is at one moment. Its rectangle counts from the corner of the root. */
export interface Placed extends Rect {
  readonly surface: Surface;
  readonly bitmap: Bitmap;
  readonly projection: Projection;
  readonly input: Region | null;
}

/** Lists a surface and its subsurfaces, bottom to top. One without a buffer hides all those under it. */
export function flatten(surface: Surface, at: Point = origin, into: Placed[] = []): Placed[] {
  const { bitmap, projection } = surface;
  if (!bitmap || !projection) return into;
  for (const { link, x, y } of surface.get(stack)) {
    if (!link) into.push({ ...at, ...projection.size, surface, bitmap, projection, input: surface.get(inputRegion) });
    else if (isLive(link)) flatten(link.child, { x: at.x + x, y: at.y + y }, into);
  }
  return into;
}

/** Whether nothing shows through `area`, which counts from the root. */
export const hides = (placed: Placed, area: Rect): boolean =>
  containsRect(placed, area) && placed.surface.hides(translate(area, { x: -placed.x, y: -placed.y }));

/** The surface that takes input at `point`, and that point as it sees it. */
export function pick(tree: readonly Placed[], point: Point): { surface: Surface; point: Point } | null {
  const local = ({ x, y }: Point): Point => ({ x: point.x - x, y: point.y - y });
  const hit = tree.findLast((placed) => placed.surface.acceptsInput(local(placed)));
  return hit ? { surface: hit.surface, point: local(hit) } : null;
}
