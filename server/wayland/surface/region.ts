import {
  type Point,
  type Rect,
  areaOf,
  containsPoint,
  intersect,
  isEmpty,
  subtract,
} from '../../../protocols/common/geometry.ts';
import type { Cleanup } from '../../../protocols/common/scope.ts';
import type { WlRegion } from '../../../protocols/wayland/index.ts';
import type { AnyResource, Resource } from '../core/index.ts';
import { Attachments } from './attachments.ts';
import { Quota } from './quota.ts';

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

const quota = new Quota('rectangles in all its regions', 65_536);
const kept = new WeakMap<AnyResource, Map<unknown, Cleanup>>();

/**
 * Counts a region against its client for as long as `keeper` has it for `purpose`. One request gives a surface thousands
 * of rectangles, which outlive their wl_region and are gone through at every commit.
 */
export function keepRegion<Kept extends Region | null>(keeper: AnyResource, purpose: unknown, region: Kept): Kept {
  const refunds = kept.get(keeper) ?? new Map<unknown, Cleanup>();
  kept.set(keeper, refunds);
  refunds.get(purpose)?.();
  refunds.set(purpose, keeper.own(quota.take(keeper.client, region?.rects.length ?? 0)));
  return region;
}

export function createRegion(resource: Resource<WlRegion>): void {
  const become = (region: Region): void => {
    resource.client.check('regionRects', region.rects.length);
    regions.set(resource, keepRegion(resource, regions, region));
  };
  become(Region.empty);
  resource.handle({
    add: (x, y, width, height) => become(regionOf(resource).add({ x, y, width, height })),
    subtract: (x, y, width, height) => become(regionOf(resource).subtract({ x, y, width, height })),
  });
}
