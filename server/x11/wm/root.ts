// The EWMH properties of the root window: the desktop as pagers and tools such as wmctrl see it.
import { type Rect, boundsOf, bottomOf, rightOf } from '../../../protocols/common/geometry.ts';
import type { Output } from '../../../protocols/desktop/output.ts';
import type { DesktopState } from '../../../protocols/desktop/state.ts';
import type { ViewId } from '../../../protocols/desktop/window.ts';
import type { Desktop } from '../../desktop/desktop.ts';
import { type AtomName, supportedHints } from '../protocol/atoms.ts';
import { decodeWords } from '../protocol/connection.ts';
import { type XServer, none } from '../protocol/x-server.ts';
import { Publisher } from './publisher.ts';
import { rootSize } from './struts.ts';

const maxNameLength = 64;

/** EWMH has one work area for all outputs, and toolkits clip it to each: so it leaves out only what lines its edges. */
function workArea(outputs: readonly Output[]): Rect {
  const enabled = outputs.filter((output) => output.enabled);
  const all = boundsOf(enabled);
  const along = (edge: (rect: Rect) => number): number[] =>
    enabled.filter((output) => edge(output) === edge(all)).map((output) => edge(output.workArea));
  const [x, y] = [Math.max(...along((rect) => rect.x)), Math.max(...along((rect) => rect.y))];
  return { x, y, width: Math.min(...along(rightOf)) - x, height: Math.min(...along(bottomOf)) - y };
}

export class Root {
  readonly #desktop: Desktop;
  readonly #properties: Publisher;

  /** `check` is the window by which clients know that a window manager runs. */
  constructor(x: XServer, desktop: Desktop, check: number) {
    this.#desktop = desktop;
    this.#properties = new Publisher(x, x.root);
    this.#properties.atoms('_NET_SUPPORTED', supportedHints);
    new Publisher(x, check).text('_NET_WM_NAME', 'waypane');
    for (const window of [check, x.root]) x.setWords(window, '_NET_SUPPORTING_WM_CHECK', 'WINDOW', [check]);
  }

  /** `clients` gives the X11 window of each view that has one, the oldest first. */
  publish(state: DesktopState, clients: ReadonlyMap<ViewId | null, { readonly xid: number }>): void {
    const { list, current, rows } = state.workspaces;
    const root = this.#properties;
    const cardinals = (name: AtomName, ...words: number[]): void => root.words(name, 'CARDINAL', words);
    const { width, height } = rootSize(state.outputs);
    const area = workArea(state.outputs);
    cardinals('_NET_NUMBER_OF_DESKTOPS', list.length);
    root.text('_NET_DESKTOP_NAMES', list.map(({ name }) => `${name}\0`).join(''));
    cardinals('_NET_DESKTOP_LAYOUT', 0, Math.ceil(list.length / rows), rows, 0);
    cardinals('_NET_DESKTOP_GEOMETRY', width, height);
    cardinals('_NET_DESKTOP_VIEWPORT', ...list.flatMap(() => [0, 0]));
    cardinals('_NET_WORKAREA', ...list.flatMap(() => [area.x, area.y, area.width, area.height]));
    cardinals('_NET_CURRENT_DESKTOP', current);
    cardinals('_NET_SHOWING_DESKTOP', Number(state.showingDesktop));

    const stacking = state.windows.flatMap(({ id }) => clients.get(id)?.xid ?? []);
    const mapped = new Set(stacking);
    const byAge = [...clients.values()].map(({ xid }) => xid).filter((xid) => mapped.has(xid));
    root.words('_NET_CLIENT_LIST', 'WINDOW', byAge);
    root.words('_NET_CLIENT_LIST_STACKING', 'WINDOW', stacking);
    root.words('_NET_ACTIVE_WINDOW', 'WINDOW', [clients.get(state.active)?.xid ?? none]);
  }

  /** Pagers set the names and the layout of the workspaces by writing the properties themselves. */
  async propertyChanged(name: AtomName): Promise<void> {
    if (name !== '_NET_DESKTOP_NAMES' && name !== '_NET_DESKTOP_LAYOUT') return;
    const bytes = await this.#properties.readBack(name);
    if (!bytes) return;
    if (name === '_NET_DESKTOP_NAMES') {
      const names = bytes.toString().split('\0');
      return this.#desktop.run({ type: 'set-workspaces', names: names.map((it) => it.slice(0, maxNameLength)) });
    }
    const [, columns = 0, rows = 0] = decodeWords(bytes);
    const count = this.#desktop.state.workspaces.list.length;
    if (rows || columns) this.#desktop.run({ type: 'set-workspaces', rows: rows || Math.ceil(count / columns) });
  }
}
