// xdg-foreign, in both its versions: a window becomes the dialog of another client's, as a file chooser's does.
import { randomUUID } from 'node:crypto';
import { Scope } from '../../../protocols/common/scope.ts';
import {
  type WlSurface,
  type ZxdgExportedV1,
  type ZxdgExportedV2,
  ZxdgExporterV1,
  ZxdgExporterV2,
  type ZxdgImportedV1,
  ZxdgImportedV2,
  ZxdgImporterV1,
  ZxdgImporterV2,
} from '../../../protocols/wayland/index.ts';
import { type AnyResource, ProtocolError, type Resource } from '../core/index.ts';
import type { ShellContext } from '../shell/context.ts';
import { hintsOf, suggest } from '../shell/hints.ts';
import { type Surface, surfaceOf } from '../surface/surface.ts';

type Exported = Resource<ZxdgExportedV1> | Resource<ZxdgExportedV2>;
type Imported = Resource<ZxdgImportedV1> | Resource<ZxdgImportedV2>;

export function xdgForeign({ display, desktop, views }: ShellContext): void {
  const exports = new Map<string, { resource: Exported; surface: Surface }>();

  function toplevelOf(wlSurface: Resource<WlSurface>, culprit: AnyResource): Surface {
    const surface = surfaceOf(wlSurface);
    const view = views.of(surface);
    const isPopup = view && !desktop.window(view.id);
    if (surface.role === 'xdg_surface' && !isPopup) return surface;
    // The error has the same code on both interfaces. Version 1 has no name for it, but demands the same.
    throw new ProtocolError(culprit, ZxdgImportedV2.Error.invalidSurface, `${wlSurface} is not an xdg_toplevel`);
  }

  function exportToplevel(resource: Exported, surface: Surface): void {
    const handle = randomUUID();
    exports.set(handle, { resource, surface });
    resource.own(() => exports.delete(handle));
    resource.sendHandle(handle);
    resource.own(surface.own(() => resource.retire()));
  }

  function importToplevel(resource: Imported, handle: string): void {
    const exported = exports.get(handle);
    if (!exported) return resource.sendDestroyed();
    const children = new Map<Surface, Scope>();

    function adopt(child: Surface, parent: Surface): void {
      children.get(child)?.close();
      const tie = new Scope();
      children.set(child, tie);
      tie.own(() => children.delete(child));
      tie.own(resource.own(() => tie.close()));
      tie.own(child.own(() => tie.close()));

      // The parent gets a new window each time that it is shown, and may have none yet.
      let id: number | null = null;
      function follow(): void {
        const now = views.of(parent)?.id ?? null;
        if (now !== id) suggest(child, { traits: { parent: (id = now) } });
      }
      follow();
      tie.own(desktop.on('change', follow));
      tie.own(() => {
        if (hintsOf(child).all.traits?.parent === id) suggest(child, { traits: { parent: null } });
      });
    }

    resource.handle({ setParentOf: (child) => adopt(toplevelOf(child, resource), exported.surface) });
    resource.own(
      exported.resource.own(() => {
        resource.sendDestroyed();
        resource.retire();
      }),
    );
  }

  display.addGlobal(ZxdgExporterV1, { version: 1 }, (exporter) => ({
    export: (resource, surface) => exportToplevel(resource, toplevelOf(surface, exporter)),
  }));
  display.addGlobal(ZxdgExporterV2, { version: 1 }, (exporter) => ({
    exportToplevel: (resource, surface) => exportToplevel(resource, toplevelOf(surface, exporter)),
  }));
  display.addGlobal(ZxdgImporterV1, { version: 1 }, () => ({ import: importToplevel }));
  display.addGlobal(ZxdgImporterV2, { version: 1 }, () => ({ importToplevel }));
}
