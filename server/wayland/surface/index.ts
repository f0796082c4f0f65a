import { Emitter } from '../../../protocols/common/emitter.ts';
import { WlCompositor } from '../../../protocols/wayland/index.ts';
import type { Display } from '../core/index.ts';
import { createRegion } from './region.ts';
import { shm } from './shm.ts';
import { singlePixelBuffer } from './single-pixel-buffer.ts';
import { subcompositor } from './subsurface.ts';
import { Surface } from './surface.ts';
import { viewporter } from './viewporter.ts';

/** Announces each new surface. */
export type Surfaces = Emitter<{ surface: [surface: Surface] }>;

/** Adds wl_compositor, and the globals that give a surface its content and its subsurfaces. */
export function addSurfaces(display: Display): Surfaces {
  const surfaces: Surfaces = new Emitter();
  display.addGlobal(WlCompositor, { version: 5 }, () => ({
    createSurface: (resource) => surfaces.emit('surface', new Surface(resource)),
    createRegion,
  }));
  subcompositor(display);
  shm(display);
  singlePixelBuffer(display);
  viewporter(display);
  return surfaces;
}
