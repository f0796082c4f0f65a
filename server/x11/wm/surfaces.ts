import { type Cleanup, Scope } from '../../../protocols/common/scope.ts';
import { WlSurface } from '../../../protocols/wayland/index.ts';
import type { Client } from '../../wayland/core/index.ts';
import type { Surfaces } from '../../wayland/surface/index.ts';
import { type Surface, surfaceOf } from '../../wayland/surface/surface.ts';
import type { XServer } from '../protocol/x-server.ts';

/**
 * Pairs each child of the root with the surface that Xwayland draws it on. The surface comes over the Wayland
 * connection and word of it over the X11 one, in either order.
 */
export class WindowSurfaces {
  readonly #pairs = new Map<number, { surface: Surface; scope: Scope }>();
  readonly #windows = new Map<Surface, number>();
  /** Windows by the object id of a surface that has yet to come. */
  readonly #awaited = new Map<number, number>();
  readonly #followers = new Map<number, (surface: Surface) => void>();

  constructor(x: XServer, xwayland: Client, surfaces: Surfaces) {
    x.listen('client-message', ({ window, message, data: [id], synthetic }) => {
      if (message !== x.atoms.WL_SURFACE_ID || synthetic) return;
      const resource = xwayland.resource(WlSurface, id);
      if (resource) xwayland.guard(() => this.#pair(window, surfaceOf(resource)));
      else this.#awaited.set(id, window);
    });
    const created = (surface: Surface): void => {
      const window = surface.client === xwayland ? this.#awaited.get(surface.resource.id) : undefined;
      if (window === undefined) return;
      this.#awaited.delete(surface.resource.id);
      this.#pair(window, surface);
    };
    xwayland.own(surfaces.on('surface', created));
  }

  windowOf(surface: Surface): number | undefined {
    return this.#windows.get(surface);
  }

  /** Calls back with the window's surface, now if it has one, and whenever it gets another. */
  follow(window: number, listener: (surface: Surface) => void): Cleanup {
    this.#followers.set(window, listener);
    const surface = this.#pairs.get(window)?.surface;
    if (surface) listener(surface);
    return () => this.#followers.delete(window);
  }

  #pair(window: number, surface: Surface): void {
    // Object ids are used again, so word of a short-lived window may have claimed the surface of a later one.
    for (const stale of [window, this.#windows.get(surface) ?? window]) this.#pairs.get(stale)?.scope.close();
    const scope = new Scope();
    this.#pairs.set(window, { surface, scope });
    this.#windows.set(surface, window);
    scope.own(() => this.#pairs.delete(window));
    scope.own(() => this.#windows.delete(surface));
    scope.own(surface.on('destroy', () => scope.close()));
    this.#followers.get(window)?.(surface);
  }
}
