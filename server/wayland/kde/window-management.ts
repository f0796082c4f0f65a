import type { DesktopState } from '../../../protocols/desktop/state.ts';
import type { ViewId, Window } from '../../../protocols/desktop/window.ts';
import { type OrgKdePlasmaWindow, OrgKdePlasmaWindowManagement, uintArray } from '../../../protocols/wayland/index.ts';
import { isOrdinary } from '../../desktop/abilities.ts';
import type { Desktop } from '../../desktop/desktop.ts';
import type { Display, Global, Handlers, Resource } from '../core/index.ts';
import { Announcer } from '../desktop/announcer.ts';
import { follow, followWindows, Roster, type Shown } from '../desktop/follow.ts';
import { request } from '../desktop/request.ts';
import type { TaskRects } from '../desktop/task-rects.ts';
import { PlasmaWindow, windowRequests } from './plasma-window.ts';

type Manager = Resource<OrgKdePlasmaWindowManagement>;

const { ShowDesktop } = OrgKdePlasmaWindowManagement;
const uuidsSince = 13;
/** The stacking order must fit in one message, so it names only this many windows from the top. */
const maxStacked = 500;

/** A window that a client was told of, and the resources that it has made for it. */
interface Task extends Shown<Window> {
  readonly resources: Set<PlasmaWindow>;
}

function serve(manager: Manager, desktop: Desktop, taskRects: TaskRects): Handlers<OrgKdePlasmaWindowManagement> {
  const announcer = new Announcer(manager);
  const tasks = new Roster<Window, Task>(({ id }) => id, announce);

  function describe(window: Window, resources: Iterable<PlasmaWindow> = tasks.get(window.id)?.resources ?? []): void {
    const [parent] = tasks.get(window.parent)?.resources ?? [];
    const workspace = desktop.state.workspaces.list[window.workspace];
    for (const resource of resources) resource.update(window, workspace?.id, parent);
  }

  function announce({ id }: Window): Task {
    if (manager.version >= uuidsSince) manager.windowWithUuid(id, `${id}`);
    else manager.window(id);
    const resources = new Set<PlasmaWindow>();
    function remove(): void {
      for (const { resource } of resources) {
        resource.unmapped();
        resource.retire();
      }
    }
    return { resources, update: (window) => describe(window), remove };
  }

  function stack(windows: DesktopState['windows']): void {
    const ids = windows.slice(-maxStacked).map(({ id }) => id);
    if (!announcer.isNew('order', ids)) return;
    manager.stackingOrderChanged(uintArray(ids));
    manager.stackingOrderUuidChanged(ids.join(';'));
  }

  function getWindow(resource: Resource<OrgKdePlasmaWindow>, id: ViewId): void {
    const [task, window] = [tasks.get(id), desktop.window(id)];
    if (task && window) {
      const plasmaWindow = new PlasmaWindow(resource);
      task.resources.add(plasmaWindow);
      resource.own(() => task.resources.delete(plasmaWindow));
      resource.handle(windowRequests(desktop, taskRects, id, resource.client));
      describe(window, [plasmaWindow]);
      // A dialog can only name its parent once the client has a resource for that.
      for (const other of desktop.state.windows) if (other.parent === id) describe(other);
    } else {
      resource.unmapped();
    }
    resource.initialState();
  }

  manager.own(
    follow(desktop, 'showingDesktop', (showing) => {
      manager.showDesktopChanged(showing ? ShowDesktop.enabled : ShowDesktop.disabled);
    }),
  );
  manager.own(
    followWindows(desktop, manager.client, (all) => {
      const windows = all.filter(isOrdinary);
      tasks.set(windows);
      stack(windows);
    }),
  );
  // When a workspace is removed, a window may keep its index and yet be on another.
  manager.own(follow(desktop, 'workspaces', () => desktop.state.windows.forEach((window) => describe(window))));

  return {
    showDesktop: (state) => request(desktop, { type: 'show-desktop', showing: state === ShowDesktop.enabled }),
    getWindow,
    getWindowByUuid: (resource, uuid) => getWindow(resource, Number(uuid)),
  };
}

/** plasma-window-management: lets a trusted task manager list and drive the windows. */
export function windowManagement(display: Display, desktop: Desktop, taskRects: TaskRects): Global {
  return display.addGlobal(OrgKdePlasmaWindowManagement, { version: 16, trusted: true }, (manager) =>
    serve(manager, desktop, taskRects),
  );
}
