// The client messages of ICCCM and EWMH. Each one only translates into commands of the model.
import { clamp } from '../../../protocols/common/geometry.ts';
import { maxWorkspaces } from '../../../protocols/desktop/command.ts';
import type { Edge } from '../../../protocols/desktop/window.ts';
import type { AtomName } from '../protocol/atoms.ts';
import { type EventOf, StackMode } from '../protocol/events.ts';
import { type Context, isPressed } from './context.ts';
import { WmState, parseHints, readProperties } from './hints.ts';
import type { Liveness } from './liveness.ts';
import type { ManagedWindow } from './managed-window.ts';
import { Gravity, maxSide } from './size-hints.ts';
import type { StartupNotification } from './startup.ts';
import { allDesktops, statesNamed } from './states.ts';
import { traitsOf } from './traits.ts';

export interface MessageContext extends Context {
  readonly liveness: Liveness;
  readonly startup: StartupNotification;
}

type Message = EventOf<'client-message'>;
type Table<Subject> = Partial<
  Record<AtomName, (context: MessageContext, subject: Subject, data: Message['data']) => unknown>
>;

const StateChange = { remove: 0, add: 1, toggle: 2 };
const fromApplication = 1;

/** By the direction that _NET_WM_MOVERESIZE names. Null moves the window. */
const dragged: readonly (Edge | null)[] = [
  'top-left',
  'top',
  'top-right',
  'right',
  'bottom-right',
  'bottom',
  'bottom-left',
  'left',
  null,
];
const byKeyboard: Partial<Record<number, 'move' | 'resize'>> = { 9: 'resize', 10: 'move' };
const cancelDrag = 11;

/** Times wrap round after 49 days. */
const isEarlier = (a: number, b: number): boolean => ((a - b) | 0) < 0;

export function restack({ desktop, clients }: Context, client: ManagedWindow, stackMode: number, sibling = 0): void {
  const { id } = client;
  const { windows } = desktop.state;
  const other = clients.byXid.get(sibling)?.id;
  const [topIf, bottomIf] = [2, 3];
  const isOnTop = windows.findLast(({ layer, visible }) => visible && layer === client.window.layer)?.id === id;
  const lowers = stackMode === StackMode.below || stackMode === bottomIf || (stackMode > topIf && isOnTop);
  if (client.window.mapped) desktop.run({ type: 'restack', id, place: lowers ? 'below' : 'above', sibling: other });
}

const aboutWindow: Table<ManagedWindow> = {
  WM_CHANGE_STATE({ desktop }, { id }, [state]) {
    if (state === WmState.iconic) desktop.run({ type: 'set-states', id, states: { minimized: true } });
  },

  async _NET_ACTIVE_WINDOW({ x, desktop, clients }, { id, xid, startupId }, [source, time]) {
    // Pagers, and tools too old to say what they are, speak for the user.
    if (source !== fromApplication) return desktop.run({ type: 'activate', id });
    const active = clients.byView.get(desktop.state.active);
    const [lastUse] = active ? await x.getWords(active.xid, '_NET_WM_USER_TIME') : [];
    const isOutdated = time !== 0 && lastUse !== undefined && isEarlier(time, lastUse);
    const byUser = active && x.sameClient(active.xid, xid) ? true : isOutdated ? false : undefined;
    desktop.run({ type: 'request-activation', id, startupId, byUser });
  },

  _NET_CLOSE_WINDOW: ({ desktop }, { id }) => desktop.run({ type: 'close', id }),

  _NET_WM_DESKTOP({ desktop }, { id }, [workspace]) {
    if (workspace === allDesktops) desktop.run({ type: 'set-states', id, states: { onAllWorkspaces: true } });
    else desktop.run({ type: 'send-to-workspace', id, workspace });
  },

  _NET_WM_STATE({ x, desktop }, client, [change, first, second]) {
    if (change > StateChange.toggle) return;
    const named = statesNamed([x.known(first), x.known(second)]);
    // Toggled one by one, a window that is maximised one way would end up maximised the other way.
    const areAxes = named.every((state) => state.startsWith('maximized'));
    const isSet = (state: (typeof named)[number]): boolean =>
      (areAxes ? named : [state]).every((it) => client.window[it]);
    const entries = named.map(
      (state) => [state, change === StateChange.toggle ? !isSet(state) : change === StateChange.add] as const,
    );
    const { modal, ...states } = Object.fromEntries(entries);
    if (modal !== undefined) {
      client.setTraits({ modal });
      client.refreshTraits();
    }
    desktop.run({ type: 'set-states', id: client.id, states });
  },

  _NET_MOVERESIZE_WINDOW(_context, client, [flags, x, y, width, height]) {
    const gravity = flags & 0xff;
    const position = (value: number): number => clamp(value | 0, -0x7fff, 0x7fff);
    const asked = {
      ...(flags & 0x100 && { x: position(x) }),
      ...(flags & 0x200 && { y: position(y) }),
      ...(flags & 0x400 && { width: clamp(width | 0, 1, maxSide) }),
      ...(flags & 0x800 && { height: clamp(height | 0, 1, maxSide) }),
    };
    client.requestGeometry(asked, gravity >= Gravity.northWest && gravity <= Gravity.static ? gravity : undefined);
  },

  _NET_WM_MOVERESIZE(context, { id }, [, , direction]) {
    const { desktop } = context;
    const [edge, mode] = [dragged[direction], byKeyboard[direction]];
    if (edge !== undefined && isPressed(context)) desktop.run({ type: 'begin-interaction', id, edge });
    else if (mode) desktop.run({ type: 'request-arrange', id, mode });
    else if (direction === cancelDrag && desktop.state.interaction?.id === id) desktop.run({ type: 'end-interaction' });
  },

  _NET_RESTACK_WINDOW: (context, client, [, sibling, stackMode]) => restack(context, client, stackMode, sibling),

  _NET_WM_FULLSCREEN_MONITORS: (_context, client, monitors) => client.spanMonitors(monitors),

  _GTK_SHOW_WINDOW_MENU({ desktop }, { id, window }, [, x, y]) {
    desktop.run({ type: 'request-window-menu', id, x: (x | 0) - window.x, y: (y | 0) - window.y });
  },
};

const aboutDesktop: Table<Message> = {
  _NET_CURRENT_DESKTOP: ({ desktop }, _message, [workspace]) => desktop.run({ type: 'switch-workspace', workspace }),

  _NET_NUMBER_OF_DESKTOPS({ desktop }, _message, [count]) {
    if (count >= 1 && count <= maxWorkspaces) desktop.run({ type: 'set-workspaces', count });
  },

  _NET_SHOWING_DESKTOP: ({ desktop }, _message, [showing]) =>
    desktop.run({ type: 'show-desktop', showing: showing !== 0 }),

  /** Asked before mapping. The model knows the answer only for a window that it has, so it gets one for a moment. */
  async _NET_REQUEST_FRAME_EXTENTS(context, { window }) {
    const { x, desktop, clients } = context;
    const hints = parseHints(x, await readProperties(x, window));
    const id = desktop.newViewId();
    desktop.run({ type: 'add-window', id, traits: traitsOf(context, hints, undefined) });
    const {
      left = 0,
      right = 0,
      top = 0,
      bottom = 0,
    } = desktop.window(clients.byXid.get(window)?.id ?? id)?.frame ?? {};
    desktop.run({ type: 'remove-window', id });
    x.setWords(window, '_NET_FRAME_EXTENTS', 'CARDINAL', [left, right, top, bottom]);
  },

  WM_PROTOCOLS({ x, clients, liveness }, _message, [protocol, , xid]) {
    const client = clients.byXid.get(xid);
    if (client && protocol === x.atoms._NET_WM_PING) liveness.answered(client);
  },

  _NET_STARTUP_INFO_BEGIN: ({ startup }, { window, bytes }) => startup.messages.receive(window, bytes, true),
  _NET_STARTUP_INFO: ({ startup }, { window, bytes }) => startup.messages.receive(window, bytes, false),
};

export async function handleMessage(context: MessageContext, message: Message): Promise<void> {
  const name = context.x.known(message.message);
  if (!name) return;
  const client = context.clients.byXid.get(message.window);
  if (client) await aboutWindow[name]?.(context, client, message.data);
  await aboutDesktop[name]?.(context, message, message.data);
}
