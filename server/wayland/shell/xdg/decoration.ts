import { ZxdgDecorationManagerV1, ZxdgToplevelDecorationV1 } from '../../../../protocols/wayland/index.ts';
import type { Display } from '../../core/index.ts';
import { dropTitleBar, setTitleBar } from '../title-bar.ts';
import { type Toplevel, toplevelOf } from './toplevel.ts';

const { clientSide, serverSide } = ZxdgToplevelDecorationV1.Mode;

/** zxdg_decoration_manager_v1: the browser draws the title bar, unless the client would rather do it. */
export function xdgDecoration(display: Display): void {
  const taken = new WeakSet<Toplevel>();
  display.addGlobal(ZxdgDecorationManagerV1, { version: 1 }, () => ({
    getToplevelDecoration(resource, xdgToplevel) {
      const toplevel = toplevelOf(xdgToplevel);
      const { surface } = toplevel;
      if (taken.has(toplevel)) throw resource.error('alreadyConstructed', 'the toplevel has a decoration already');
      if (surface.hasBuffer) throw resource.error('unconfiguredBuffer', 'the toplevel has a buffer already');
      taken.add(toplevel);

      let unannounced: number | null = null;
      const decorate = (decorated: boolean): void => {
        unannounced = decorated ? serverSide : clientSide;
        setTitleBar(surface, decorated);
        if (unannounced !== null) toplevel.configure();
      };
      resource.own(
        toplevel.on('configure', () => {
          if (unannounced !== null) resource.configure(unannounced);
          unannounced = null;
        }),
      );
      resource.own(
        toplevel.on('destroy', () => {
          throw resource.error('orphaned', 'the decoration must be destroyed before its toplevel');
        }),
      );
      resource.own(() => {
        taken.delete(toplevel);
        dropTitleBar(surface);
      });
      resource.handle({
        setMode: (mode) => decorate(mode !== clientSide),
        unsetMode: () => decorate(true),
      });
      decorate(true);
    },
  }));
}
