import { QtExtendedSurface, QtSurfaceExtension } from '../../../../protocols/wayland/index.ts';
import { surfaceOf } from '../../surface/surface.ts';
import type { ShellContext } from '../context.ts';
import { suggest } from '../hints.ts';

const { staysOnTop, bypassWindowManager } = QtExtendedSurface.Windowflag;

/** qt_surface_extension: what Qt misses in wl_shell, above all a way to be asked to close. */
export function qtSurfaceExtension({ display, desktop, views }: ShellContext): void {
  display.addGlobal(QtSurfaceExtension, { version: 1 }, () => ({
    getExtendedSurface(resource, wlSurface) {
      const surface = surfaceOf(wlSurface);
      const withWindow = (action: (id: number) => void) => () => {
        const view = views.of(surface);
        if (view && desktop.window(view.id)?.mapped) action(view.id);
      };
      // The interface has no destructor: it ends with its surface.
      surface.own(() => resource.destroy());
      suggest(surface, { traits: { forbids: [] } });
      resource.own(desktop.on('close', ({ id }) => id === views.of(surface)?.id && resource.close()));
      resource.handle({
        raise: withWindow((id) => desktop.run({ type: 'restack', id, place: 'above' })),
        lower: withWindow((id) => desktop.run({ type: 'restack', id, place: 'below' })),
        setWindowFlags(flags) {
          const bypass = Boolean(flags & bypassWindowManager);
          const keepAbove = bypass || Boolean(flags & staysOnTop);
          suggest(surface, { states: { keepAbove, skipTaskbar: bypass, skipPager: bypass, skipSwitcher: bypass } });
        },
        // Properties are for compositors written with the application, and no screen here turns with its content.
        updateGenericProperty() {},
        setContentOrientationMask() {},
      });
    },
  }));
}
