// What a command will most likely do, shown before the server has answered. The server's word replaces it.
import type { UserCommand } from '../../protocols/desktop/command.ts';
import { familyOf } from '../../protocols/desktop/family.ts';
import { withinReach } from '../../protocols/desktop/reach.ts';
import type { DesktopState } from '../../protocols/desktop/state.ts';
import type { ViewId, Window } from '../../protocols/desktop/window.ts';
import { neighbour } from '../../protocols/desktop/workspace-grid.ts';

function change(state: DesktopState, id: ViewId, fields: (window: Window) => Partial<Window>): DesktopState {
  return { ...state, windows: state.windows.map((it) => (it.id === id ? { ...it, ...fields(it) } : it)) };
}

function raise(state: DesktopState, { id, layer }: Window): DesktopState {
  const family = new Set(familyOf(state.windows, id));
  const rises = (window: Window): boolean => family.has(window) && window.layer === layer;
  const end = state.windows.findLastIndex((it) => it.layer === layer) + 1;
  const below = state.windows.slice(0, end);
  return {
    ...state,
    windows: [...below.filter((it) => !rises(it)), ...below.filter(rises), ...state.windows.slice(end)],
  };
}

function activate(state: DesktopState, window: Window): DesktopState {
  const raised = raise(state, window);
  if (window.focus === 'never' || state.windows.some((it) => it.modal && it.parent === window.id)) return raised;
  const windows = raised.windows.map((it) =>
    it.active === (it.id === window.id) ? it : { ...it, active: !it.active },
  );
  return { ...raised, windows, active: window.id };
}

function switchWorkspace(state: DesktopState, current: number): DesktopState {
  if (current === state.workspaces.current || !state.workspaces.list[current]) return state;
  const hidden = new Set<ViewId | null>();
  const windows = state.windows.map((window) => {
    if (window.minimized || hidden.has(window.parent)) hidden.add(window.id);
    const visible = !hidden.has(window.id) && (window.onAllWorkspaces || window.workspace === current);
    return visible === window.visible ? window : { ...window, visible };
  });
  return { ...state, windows, showingDesktop: false, workspaces: { ...state.workspaces, current } };
}

function minimize(state: DesktopState, id: ViewId): DesktopState {
  const family = new Set(familyOf(state.windows, id));
  const hide = (it: Window): Window => ({ ...it, visible: false, minimized: it.minimized || it.id === id });
  return { ...state, windows: state.windows.map((it) => (family.has(it) ? hide(it) : it)) };
}

export function predict(state: DesktopState, command: UserCommand): DesktopState {
  if (state.locked) return state;
  if (command.type === 'end-interaction') return { ...state, interaction: null };
  if (command.type === 'switch-workspace') return switchWorkspace(state, command.workspace);
  if (command.type === 'step-workspace' && command.carry === undefined)
    return switchWorkspace(state, neighbour(state.workspaces, command.direction));
  const window = 'id' in command && state.windows.find(({ id }) => id === command.id);
  if (!window || !window.visible) return state;
  switch (command.type) {
    case 'move': {
      const { x, y } = command;
      return window.can.move
        ? change(state, window.id, (it) => withinReach(state.outputs, { ...it, x, y }, it.frame))
        : state;
    }
    // Only the client can say what size it takes, so the window itself waits for its picture.
    case 'resize':
      return change(state, window.id, () => ({ wantedSize: { width: command.width, height: command.height } }));
    case 'activate':
      return activate(state, window);
    case 'set-states':
      return command.states.minimized && window.can.minimize ? minimize(state, window.id) : state;
    default:
      return state;
  }
}
