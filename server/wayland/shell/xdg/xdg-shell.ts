import { Emitter } from '../../../../protocols/common/emitter.ts';
import { type XdgSurface, XdgWmBase } from '../../../../protocols/wayland/index.ts';
import type { Display, Resource } from '../../core/index.ts';
import { Attachments } from '../../surface/attachments.ts';
import { type Surface, surfaceOf } from '../../surface/surface.ts';
import { Pinger, pingers } from '../pinger.ts';
import { Popup } from './popup.ts';
import { createPositioner } from './positioner.ts';
import { type Base, windowGeometry } from './role.ts';
import { Toplevel } from './toplevel.ts';

/** Announces each window and popup at its initial commit. One that no listener configures may do as it likes. */
export type XdgShell = Emitter<{ toplevel: [toplevel: Toplevel]; popup: [popup: Popup] }>;

const surfaces = new Attachments<Resource<XdgSurface>, Surface>();

/** Which of the two roles each surface has, for life. */
const kinds = new WeakMap<Surface, 'toplevel' | 'popup'>();

/** xdg_wm_base: the windows and menus of ordinary applications. */
export function xdgShell(display: Display): XdgShell {
  const shell: XdgShell = new Emitter();
  display.addGlobal(XdgWmBase, { version: 5 }, (wmBase) => {
    const pinger = new Pinger(wmBase.client, (serial) => wmBase.ping(serial));
    let living = 0;
    wmBase.own(() => pinger.close());
    wmBase.own(() => pingers.get(wmBase.client) === pinger && pingers.delete(wmBase.client));
    return {
      createPositioner,
      getXdgSurface(resource, wlSurface) {
        const surface = surfaceOf(wlSurface);
        const releaseRole = surface.claimRole('xdg_surface');
        if (!releaseRole) throw wmBase.error('role', `the surface has the role ${surface.role} already`);
        if (surface.hasBuffer) throw wmBase.error('invalidSurfaceState', 'the surface has a buffer already');
        // Firefox binds a second xdg_wm_base, on which it makes no surface and answers no ping.
        pingers.set(wmBase.client, pinger);
        living++;
        resource.own(() => living--);
        resource.own(releaseRole);
        serveXdgSurface(shell, { resource, wmBase, surface, pinger });
      },
      pong: (serial) => pinger.pong(serial),
      destroy() {
        if (living) throw wmBase.error('defunctSurfaces', 'its xdg_surfaces must be destroyed first');
      },
    };
  });
  return shell;
}

function serveXdgSurface(shell: XdgShell, base: Base): void {
  const { resource, surface } = base;
  let role: Toplevel | Popup | undefined;
  const construct = <Role extends Toplevel | Popup>(kind: 'toplevel' | 'popup', create: () => Role): Role => {
    if (role && !role.resource.destroyed) throw resource.error('alreadyConstructed', 'it has a role object already');
    if ((kinds.get(surface) ?? kind) !== kind)
      throw base.wmBase.error('role', `the surface has been a ${kinds.get(surface)}`);
    kinds.set(surface, kind);
    const created = create();
    role = created;
    return created;
  };
  const constructed = (): Toplevel | Popup => {
    if (!role) throw resource.error('notConstructed', 'it is neither a toplevel nor a popup yet');
    return role;
  };

  surfaces.set(resource, surface);
  resource.own(() => surface.stage(windowGeometry, null));
  resource.own(
    surface.on('attach', () => {
      if (!role) throw resource.error('unconfiguredBuffer', 'a buffer was attached before there was a role');
    }),
  );
  resource.handle({
    getToplevel: (xdgToplevel) =>
      construct('toplevel', () => new Toplevel(base, xdgToplevel, (it) => shell.emit('toplevel', it))),
    getPopup(xdgPopup, parent, positioner) {
      if (parent === resource) throw base.wmBase.error('invalidPopupParent', 'a popup cannot be its own parent');
      const popup = construct('popup', () => new Popup(base, xdgPopup, positioner, (it) => shell.emit('popup', it)));
      popup.parent = parent && surfaces.of(parent);
    },
    setWindowGeometry(x, y, width, height) {
      constructed();
      if (width <= 0 || height <= 0) throw resource.error('invalidSize', `a window cannot be ${width}x${height}`);
      surface.stage(windowGeometry, { x, y, width, height });
    },
    ackConfigure: (serial) => constructed().ack(serial),
    destroy() {
      if (role && !role.resource.destroyed)
        throw resource.error('defunctRoleObject', 'its toplevel or popup must be destroyed first');
    },
  });
}
