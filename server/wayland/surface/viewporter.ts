import { type Rect, type Size, containsRect } from '../../../protocols/common/geometry.ts';
import { type WpViewport, WpViewporter } from '../../../protocols/wayland/index.ts';
import type { Display, Resource } from '../core/index.ts';
import type { Projection } from './projection.ts';
import { type Surface, surfaceOf, viewport } from './surface.ts';

interface Settings {
  readonly source: Rect | null;
  readonly destination: Size | null;
}

const isUnset = (...values: number[]): boolean => values.every((value) => value === -1);

/** wp_viewporter: crops a surface's buffer and stretches it to any size. */
export function viewporter(display: Display): void {
  const taken = new WeakSet<Surface>();
  display.addGlobal(WpViewporter, { version: 1 }, (resource) => ({
    getViewport(wpViewport, wlSurface) {
      const surface = surfaceOf(wlSurface);
      if (taken.has(surface)) throw resource.error('viewportExists', 'the surface has a viewport already');
      taken.add(surface);
      wpViewport.own(() => taken.delete(surface));
      serveViewport(wpViewport, surface);
    },
  }));
}

function serveViewport(resource: Resource<WpViewport>, surface: Surface): void {
  let settings: Settings = { source: null, destination: null };
  const change = (changes: Partial<Settings>): void => {
    if (surface.destroyed) throw resource.error('noSurface', 'the surface is gone');
    const staged = (settings = { ...settings, ...changes });
    surface.stage(viewport, (plain, scale) => project(resource, staged, plain, scale));
  };
  resource.own(() => surface.stage(viewport, null));
  resource.handle({
    setSource(x, y, width, height) {
      if (isUnset(x, y, width, height)) return change({ source: null });
      if (x < 0 || y < 0 || width <= 0 || height <= 0)
        throw resource.error('badValue', `the source cannot be ${width}x${height} at ${x},${y}`);
      change({ source: { x, y, width, height } });
    },
    setDestination(width, height) {
      if (isUnset(width, height)) return change({ destination: null });
      if (width <= 0 || height <= 0) throw resource.error('badValue', `the destination cannot be ${width}x${height}`);
      resource.client.check('surfaceSize', Math.max(width, height));
      change({ destination: { width, height } });
    },
  });
}

function project(
  resource: Resource<WpViewport>,
  { source, destination }: Settings,
  plain: Projection,
  scale: number,
): Projection {
  if (!source) return { ...plain, size: destination ?? plain.size };
  const { x, y, width, height } = source;
  if (!destination && !(Number.isInteger(width) && Number.isInteger(height)))
    throw resource.error('badSize', `without a destination, the source cannot be ${width}x${height}`);
  const crop = { x: x * scale, y: y * scale, width: width * scale, height: height * scale };
  if (!containsRect(plain.crop, crop)) throw resource.error('outOfBuffer', 'the source reaches outside the buffer');
  return { ...plain, crop, size: destination ?? { width, height } };
}
