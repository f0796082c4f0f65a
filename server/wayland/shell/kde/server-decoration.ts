import { OrgKdeKwinServerDecorationManager } from '../../../../protocols/wayland/index.ts';
import type { Display } from '../../core/index.ts';
import { surfaceOf } from '../../surface/surface.ts';
import { suggest } from '../hints.ts';

const { Mode } = OrgKdeKwinServerDecorationManager;
const modes = new Set<number>(Object.values(Mode));

/** org_kde_kwin_server_decoration_manager: who draws the title bar. GTK knows this, and not xdg-decoration. */
export function serverDecoration(display: Display): void {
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
          suggest(surface, { traits: { decorated: mode === Mode.server } });
          resource.mode(mode);
        };
        take(Mode.server);
        resource.handle({ requestMode: take });
      },
    };
  });
}
