import type { DesktopState } from '../../../protocols/desktop/state.ts';
import type { Window } from '../../../protocols/desktop/window.ts';
import { isApplication, isOn } from '../../ui/windows.ts';

/** The windows of this workspace that one can switch to, the latest used first. */
export function switchable({ windows, focusOrder, workspaces }: DesktopState): Window[] {
  const ranks = new Map(focusOrder.map((id, rank) => [id, rank]));
  const rankOf = ({ id }: Window): number => ranks.get(id) ?? ranks.size;
  return windows
    .filter((window) => isApplication(window) && !window.skipSwitcher && isOn(window, workspaces.current))
    .sort((a, b) => rankOf(a) - rankOf(b));
}

/** The item that is `steps` from the first, going round in either direction. */
export const stepTo = <Item>(items: readonly Item[], steps: number): Item | undefined => items.at(steps % items.length);
