// The model's states and abilities by their EWMH names.
import type { Window, WindowStates } from '../../../protocols/desktop/window.ts';
import type { AtomName } from '../protocol/atoms.ts';

/** `_NET_WM_DESKTOP` for a window that is on all of them. */
export const allDesktops = 0xffff_ffff;

export type State = keyof WindowStates | 'modal';

const states: readonly (readonly [AtomName, State])[] = [
  ['_NET_WM_STATE_MODAL', 'modal'],
  ['_NET_WM_STATE_STICKY', 'onAllWorkspaces'],
  ['_NET_WM_STATE_MAXIMIZED_VERT', 'maximizedVertically'],
  ['_NET_WM_STATE_MAXIMIZED_HORZ', 'maximizedHorizontally'],
  ['_NET_WM_STATE_SHADED', 'shaded'],
  ['_NET_WM_STATE_SKIP_TASKBAR', 'skipTaskbar'],
  ['_NET_WM_STATE_SKIP_PAGER', 'skipPager'],
  ['_KDE_NET_WM_STATE_SKIP_SWITCHER', 'skipSwitcher'],
  ['_NET_WM_STATE_HIDDEN', 'minimized'],
  ['_NET_WM_STATE_FULLSCREEN', 'fullscreen'],
  ['_NET_WM_STATE_ABOVE', 'keepAbove'],
  ['_NET_WM_STATE_BELOW', 'keepBelow'],
  ['_NET_WM_STATE_DEMANDS_ATTENTION', 'demandsAttention'],
];

export const statesNamed = (names: readonly (AtomName | undefined)[]): State[] =>
  states.filter(([name]) => names.includes(name)).map(([, state]) => state);

/** `isHidden` also holds for a dialog whose parent is minimised. */
export function stateNames(window: Window, isHidden: boolean): AtomName[] {
  const names = states.filter(([, state]) => (state === 'minimized' ? isHidden : window[state])).map(([name]) => name);
  return window.active ? [...names, '_NET_WM_STATE_FOCUSED'] : names;
}

const actions: readonly (readonly [AtomName, keyof Window['can']])[] = [
  ['_NET_WM_ACTION_MOVE', 'move'],
  ['_NET_WM_ACTION_RESIZE', 'resize'],
  ['_NET_WM_ACTION_MINIMIZE', 'minimize'],
  ['_NET_WM_ACTION_SHADE', 'shade'],
  ['_NET_WM_ACTION_MAXIMIZE_HORZ', 'maximize'],
  ['_NET_WM_ACTION_MAXIMIZE_VERT', 'maximize'],
  ['_NET_WM_ACTION_FULLSCREEN', 'fullscreen'],
  ['_NET_WM_ACTION_CLOSE', 'close'],
  // The model lets just those windows change workspace or layer that it lets go full screen.
  ['_NET_WM_ACTION_STICK', 'fullscreen'],
  ['_NET_WM_ACTION_CHANGE_DESKTOP', 'fullscreen'],
  ['_NET_WM_ACTION_ABOVE', 'fullscreen'],
  ['_NET_WM_ACTION_BELOW', 'fullscreen'],
];

export const actionNames = ({ can }: Window): AtomName[] =>
  actions.filter(([, ability]) => can[ability]).map(([name]) => name);
