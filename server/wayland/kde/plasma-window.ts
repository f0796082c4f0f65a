// org_kde_plasma_window: one window, as a task manager sees and drives it.
import { Readable } from 'node:stream';
import { grow } from '../../../protocols/common/geometry.ts';
import type { UserCommand } from '../../../protocols/desktop/command.ts';
import type { ViewId, Window, WindowStates } from '../../../protocols/desktop/window.ts';
import { type OrgKdePlasmaWindow, OrgKdePlasmaWindowManagement } from '../../../protocols/wayland/index.ts';
import type { Desktop } from '../../desktop/desktop.ts';
import { writeTo } from '../../input/clipboard/pipes.ts';
import type { Client, Handlers, Resource } from '../core/index.ts';
import { Announcer } from '../desktop/announcer.ts';
import { request } from '../desktop/request.ts';
import type { TaskRects } from '../desktop/task-rects.ts';
import { outputNameOf } from '../output/output.ts';
import { surfaceOf } from '../surface/surface.ts';
import { isPicture, serialiseIcon } from './icon.ts';
import { workspaceIndex } from './virtual-desktop.ts';

const { State } = OrgKdePlasmaWindowManagement;

/** The flags that a client may set, each with the states of the model that it stands for. */
const settable: readonly (readonly [flag: number, ...states: (keyof WindowStates)[]])[] = [
  [State.minimized, 'minimized'],
  [State.maximized, 'maximizedHorizontally', 'maximizedVertically'],
  [State.fullscreen, 'fullscreen'],
  [State.keepAbove, 'keepAbove'],
  [State.keepBelow, 'keepBelow'],
  [State.onAllDesktops, 'onAllWorkspaces'],
  [State.demandsAttention, 'demandsAttention'],
  [State.skiptaskbar, 'skipTaskbar'],
  [State.shaded, 'shaded'],
  [State.skipswitcher, 'skipSwitcher'],
];

function flagsOf(window: Window): number {
  const flags: (readonly [flag: number, holds: boolean])[] = [
    ...settable.map(([flag, ...states]) => [flag, states.every((state) => window[state])] as const),
    [State.active, window.active],
    [State.closeable, window.can.close],
    [State.minimizable, window.can.minimize],
    [State.maximizable, window.can.maximize],
    [State.fullscreenable, window.can.fullscreen],
    [State.shadeable, window.can.shade],
    [State.movable, window.can.move],
    [State.resizable, window.can.resize],
    [State.virtualDesktopChangeable, true],
  ];
  return flags.reduce((all, [flag, holds]) => (holds ? all | flag : all), 0);
}

export function windowRequests(
  desktop: Desktop,
  taskRects: TaskRects,
  id: ViewId,
  client: Client,
): Handlers<OrgKdePlasmaWindow> {
  const ask = (command: UserCommand): boolean => request(desktop, command);
  const sendTo = (workspace: number): boolean => ask({ type: 'send-to-workspace', id, workspace });
  return {
    setState(flags, values) {
      const changes = settable
        .filter(([flag]) => flags & flag)
        .flatMap(([flag, ...states]) => states.map((state) => [state, (values & flag) !== 0] as const));
      if (changes.length) ask({ type: 'set-states', id, states: Object.fromEntries(changes) });
      if (flags & values & State.active) ask({ type: 'activate', id });
    },
    close: () => ask({ type: 'close', id }),
    requestMove: () => ask({ type: 'begin-interaction', id, edge: null }),
    requestResize: () => ask({ type: 'begin-interaction', id, edge: 'bottom-right' }),
    sendToOutput: (output) => ask({ type: 'send-to-output', id, output: outputNameOf(output) }),
    getIcon: (fd) => writeTo(fd, Readable.from([serialiseIcon(desktop.window(id)?.icon ?? null)]), client.pid),

    setMinimizedGeometry(panel, x, y, width, height) {
      // The XML calls the position unsigned, but a task that is scrolled out of its panel is sent with a negative one.
      taskRects.set(id, surfaceOf(panel), { x: x | 0, y: y | 0, width, height });
    },
    unsetMinimizedGeometry: (panel) => taskRects.set(id, surfaceOf(panel), null),

    // A window is on one workspace or on all, so entering one leaves the other.
    setVirtualDesktop: sendTo,
    requestEnterVirtualDesktop: (workspace) => sendTo(workspaceIndex(desktop.state.workspaces, workspace)),
    requestEnterNewVirtualDesktop: () =>
      ask({ type: 'add-workspace' }) && sendTo(desktop.state.workspaces.list.length - 1),
    requestLeaveVirtualDesktop(workspace) {
      if (workspaceIndex(desktop.state.workspaces, workspace) !== desktop.window(id)?.workspace) return;
      ask({ type: 'set-states', id, states: { onAllWorkspaces: true } });
    },

    // There are no activities, so every id is invalid, and the protocol has such a request ignored.
    requestEnterActivity() {},
    requestLeaveActivity() {},
  };
}

/** Tells one resource what is new about its window. */
export class PlasmaWindow {
  readonly resource: Resource<OrgKdePlasmaWindow>;
  readonly #announcer: Announcer<Resource<OrgKdePlasmaWindow>>;
  #workspaceId: string | undefined;

  constructor(resource: Resource<OrgKdePlasmaWindow>) {
    this.resource = resource;
    this.#announcer = new Announcer(resource);
  }

  update(window: Window, workspaceId: string | undefined, parent: PlasmaWindow | undefined): void {
    const announcer = this.#announcer;
    announcer.send('titleChanged', window.title);
    announcer.send('appIdChanged', window.appId);
    if (window.pid !== null) announcer.send('pidChanged', window.pid);
    announcer.send('stateChanged', flagsOf(window));
    announcer.send('parentWindow', parent?.resource ?? null);

    const { x, y, width, height } = grow(window, window.frame);
    announcer.send('geometry', x, y, width, height);

    const icon = window.icon ?? '';
    if (announcer.isNew('icon', icon)) {
      if (isPicture(icon)) this.resource.iconChanged();
      else this.resource.themedIconNameChanged(icon);
    }

    if (!window.onAllWorkspaces) announcer.send('virtualDesktopChanged', window.workspace);
    this.#enter(window.onAllWorkspaces ? undefined : workspaceId);
  }

  /** It enters first, because a window that is on no workspace counts as being on all. */
  #enter(workspaceId: string | undefined): void {
    if (workspaceId === this.#workspaceId) return;
    if (workspaceId) this.resource.virtualDesktopEntered(workspaceId);
    if (this.#workspaceId) this.resource.virtualDesktopLeft(this.#workspaceId);
    this.#workspaceId = workspaceId;
  }
}
