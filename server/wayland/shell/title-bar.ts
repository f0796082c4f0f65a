// What the two decoration protocols have in common.
import type { Cleanup } from '../../../protocols/common/scope.ts';
import type { Surface } from '../surface/surface.ts';
import { suggest } from './hints.ts';

/** Surfaces whose decoration object has been destroyed, with what stops their wait for a commit. */
const leaving = new WeakMap<Surface, Cleanup>();

/** Says whether the browser draws the surface's title bar. */
export function setTitleBar(surface: Surface, decorated: boolean): void {
  leaving.get(surface)?.();
  suggest(surface, { traits: { decorated } });
}

/** The title bar goes with the next commit. Most often the window ends first, and fades out with it. */
export function dropTitleBar(surface: Surface): void {
  leaving.get(surface)?.();
  const stop = surface.on('commit', () => setTitleBar(surface, false));
  leaving.set(surface, stop);
}
