import { maxWorkspaces } from '../../../protocols/desktop/command.ts';
import type { Workspaces } from '../../../protocols/desktop/state.ts';
import {
  type OrgKdePlasmaVirtualDesktop,
  OrgKdePlasmaVirtualDesktopManagement,
} from '../../../protocols/wayland/index.ts';
import { shorten } from '../../base/text.ts';
import type { Desktop } from '../../desktop/desktop.ts';
import type { Display, Global, Resource } from '../core/index.ts';
import { Announcer } from '../desktop/announcer.ts';
import { follow } from '../desktop/follow.ts';
import { request } from '../desktop/request.ts';

const maxNameLength = 64;

/** -1, which no command accepts, if there is none. */
export const workspaceIndex = ({ list }: Workspaces, id: string): number => list.findIndex((it) => it.id === id);

function serveWorkspace(resource: Resource<OrgKdePlasmaVirtualDesktop>, desktop: Desktop, id: string): void {
  const announcer = new Announcer(resource);
  resource.handle({
    requestActivate() {
      request(desktop, { type: 'switch-workspace', workspace: workspaceIndex(desktop.state.workspaces, id) });
    },
  });
  resource.own(
    follow(desktop, 'workspaces', (workspaces) => {
      const index = workspaceIndex(workspaces, id);
      const workspace = workspaces.list[index];
      if (!workspace) {
        resource.removed();
        return resource.retire();
      }
      announcer.send('desktopId', id);
      announcer.send('name', workspace.name);
      const active = index === workspaces.current;
      if (announcer.isNew('active', active)) resource[active ? 'activated' : 'deactivated']();
      if (announcer.takeChanged()) resource.done();
    }),
  );
}

/** plasma-virtual-desktop: lets a trusted pager list, switch, add and remove workspaces. */
export function virtualDesktops(display: Display, desktop: Desktop): Global {
  return display.addGlobal(OrgKdePlasmaVirtualDesktopManagement, { version: 2, trusted: true }, (manager) => {
    const announcer = new Announcer(manager);
    let known: readonly string[] = [];
    manager.own(
      follow(desktop, 'workspaces', ({ list, rows }) => {
        const ids = list.map(({ id }) => id);
        if (announcer.isNew('ids', ids)) {
          // Removals come first, as a position counts in the list that the client has by then.
          for (const id of known) if (!ids.includes(id)) manager.desktopRemoved(id);
          for (const [position, id] of ids.entries()) if (!known.includes(id)) manager.desktopCreated(id, position);
          known = ids;
        }
        announcer.send('rows', rows);
        if (announcer.takeChanged()) manager.done();
      }),
    );
    return {
      getVirtualDesktop: (resource, id) => serveWorkspace(resource, desktop, id),
      requestCreateVirtualDesktop(name, position) {
        const workspace = Math.min(position, maxWorkspaces - 1);
        request(desktop, { type: 'add-workspace', name: shorten(name, maxNameLength), workspace });
      },
      requestRemoveVirtualDesktop(id) {
        request(desktop, { type: 'remove-workspace', workspace: workspaceIndex(desktop.state.workspaces, id) });
      },
    };
  });
}
