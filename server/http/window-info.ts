import { WindowInfo, type WindowQuery } from '../../protocols/api/windows.ts';
import type { DesktopState } from '../../protocols/desktop/state.ts';
import type { Window, WindowType } from '../../protocols/desktop/window.ts';

const furniture: WindowType[] = ['dock', 'desktop', 'notification', 'lock'];
const published = Object.keys(WindowInfo.properties) as (keyof WindowInfo)[];

/** Bottom to top, without panels, wallpapers, overlays and lock screens. */
export const applicationWindows = ({ windows }: DesktopState): Window[] =>
  windows.filter(({ type, fixedLayer }) => !furniture.includes(type) && fixedLayer === null);

/** The API's view of a window, which stays as it is when the model's changes. */
export const windowInfo = (window: Window): WindowInfo =>
  Object.fromEntries(published.map((key) => [key, window[key]])) as WindowInfo;

const contains = (text: string, part = ''): boolean => text.toLowerCase().includes(part.toLowerCase());

export const findWindows = (state: DesktopState, { title, appId, pid, filter }: WindowQuery): Window[] =>
  applicationWindows(state).filter(
    (window) =>
      contains(window.title, title) &&
      contains(window.appId, appId) &&
      (pid === undefined || window.pid === pid) &&
      (filter === undefined || window.filters.includes(filter)),
  );
