// Questions about the desktop's state that several parts of the pages ask.
import type { UserCommand } from '../../protocols/desktop/command.ts';
import type { Workspaces } from '../../protocols/desktop/state.ts';
import type { Window } from '../../protocols/desktop/window.ts';

export const titleOf = (window: Window): string => window.title.trim() || window.appId || 'Untitled window';

export const isMaximized = (window: Window): boolean => window.maximizedHorizontally && window.maximizedVertically;

export const isFloating = (window: Window): boolean => !isMaximized(window) && !window.fullscreen && !window.tile;

/** A window that a user works in, as opposed to a part of the desktop such as a dock or a wallpaper. */
export const isApplication = ({ type }: Window): boolean =>
  type === 'normal' || type === 'dialog' || type === 'utility';

export const isOn = (window: Window, workspace: number): boolean =>
  window.onAllWorkspaces || window.workspace === workspace;

export const setMaximized = (id: number, maximized: boolean): UserCommand => ({
  type: 'set-states',
  id,
  states: { maximizedHorizontally: maximized, maximizedVertically: maximized },
});

export const workspaceName = ({ list }: Workspaces, index: number): string =>
  list[index]?.name || `Workspace ${index + 1}`;
