import type { Point } from '../../../protocols/common/geometry.ts';
import type { Desktop } from '../../desktop/desktop.ts';
import { type Place, offsetBy, offsetFrom, originOf } from '../../input/place.ts';
import type { Views } from '../shell/views.ts';
import type { Surface } from '../surface/surface.ts';
import type { Hit, Locate } from './grabs.ts';

/** Translates between places on the desktop and points on surfaces. */
export class Scene {
  readonly #desktop: Desktop;
  readonly #views: Views;

  constructor(desktop: Desktop, views: Views) {
    this.#desktop = desktop;
    this.#views = views;
  }

  hitAt(place: Place): Hit | null {
    const origin = place.view === null ? undefined : originOf(this.#desktop.state, place.view);
    const found = origin && place.view !== null && this.#views.surfaceAt(place.view, offsetFrom(origin, place));
    return found ? { surface: found.surface, ...found.point } : null;
  }

  locator(point: Point): Locate {
    return (surface) => {
      const corner = this.placeOf(surface, { x: 0, y: 0 });
      return corner && offsetFrom(corner, point);
    };
  }

  /** Where a point of a surface is; nothing while the surface does not show. */
  placeOf(surface: Surface, point: Point): Place | undefined {
    const found = this.#views.locate(surface);
    const origin = found && originOf(this.#desktop.state, found.id);
    return origin ? { ...offsetBy(offsetBy(origin, found.offset), point), view: found.id } : undefined;
  }
}
