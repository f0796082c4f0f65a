import { OrgKdeKwinServerDecorationManager } from '../../../../protocols/wayland/index.ts';
import type { Display } from '../../core/index.ts';
import { type Surface, surfaceOf } from '../../surface/surface.ts';
import { dropTitleBar, setTitleBar } from '../title-bar.ts';

const { Mode } = OrgKdeKwinServerDecorationManager;
const modes = new Set<number>(Object.values(Mode));

/** org_kde_kwin_server_decoration_manager: who draws the title bar. GTK knows this, and not xdg-decoration. */
export function serverDecoration(display: Display): void {
  /** A client may make a surface's next decoration before it releases the last. */
  const newest = new WeakMap<Surface, object>();
  display.addGlobal(OrgKdeKwinServerDecorationManager, { version: 1 }, (manager) => {
    manager.defaultMode(Mode.server);
    return {
      create(resource, wlSurface) {
        const surface = surfaceOf(wlSurface);
        let current: number | undefined;
        const take = (mode: number): void => {
          // A client that hears a mode it does not want asks again, so answering with the same one would never end.
          if (mode === current || !modes.has(mode)) return;
          current = mode;
          setTitleBar(surface, mode === Mode.server);
          resource.mode(mode);
        };
        take(Mode.server);
        newest.set(surface, resource);
        resource.own(() => newest.get(surface) === resource && dropTitleBar(surface));
        resource.handle({ requestMode: take });
      },
    };
  });
}
