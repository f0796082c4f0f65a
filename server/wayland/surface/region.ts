import {
  type Point,
  type Rect,
  areaOf,
  containsPoint,
  intersect,
  isEmpty,
  subtract,
} from '../../../protocols/common/geometry.ts';
import type { WlRegion } from '../../../protocols/wayland/index.ts';
import type { Resource } from '../core/index.ts';
import { Attachments } from './attachments.ts';

/** A set of points. It never changes, so a surface can keep the one that it was given. */
export class Region {
  static readonly empty = new Region([]);

  /** None is empty, and no two overlap. */
  readonly rects: readonly Rect[];

  private constructor(rects: readonly Rect[]) {
    this.rects = rects;
  }

  add(rect: Rect): Region {
    return isEmpty(rect) ? this : new Region([...this.subtract(rect).rects, rect]);
  }

  subtract(hole: Rect): Region {
    return new Region(this.rects.flatMap((rect) => subtract(rect, hole)));
  }

  intersect(bounds: Rect): Region {
    return new Region(this.rects.map((rect) => intersect(rect, bounds)).filter((rect) => !isEmpty(rect)));
  }

  contains(point: Point): boolean {
    return this.rects.some((rect) => containsPoint(rect, point));
  }

  covers(area: Rect): boolean {
    return this.rects.reduce((sum, rect) => sum + areaOf(intersect(rect, area)), 0) === areaOf(area);
  }
}

const regions = new Attachments<Resource<WlRegion>, Region>();

/** What a wl_region holds at this moment. */
export const regionOf = regions.of;

export function createRegion(resource: Resource<WlRegion>): void {
  const become = (region: Region): void => {
    resource.client.check('regionRects', region.rects.length);
    regions.set(resource, region);
  };
  become(Region.empty);
  resource.handle({
    add: (x, y, width, height) => become(regionOf(resource).add({ x, y, width, height })),
    subtract: (x, y, width, height) => become(regionOf(resource).subtract({ x, y, width, height })),
  });
}
