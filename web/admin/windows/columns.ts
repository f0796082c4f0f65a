import type { Workspaces } from '../../../protocols/desktop/state.ts';
import type { Window } from '../../../protocols/desktop/window.ts';
import { isMaximized, titleOf, workspaceName } from '../../ui/windows.ts';

export const statesOf = (window: Window): string[] =>
  Object.entries({
    'Not responding': !window.responsive,
    Active: window.active,
    Minimised: window.minimized,
    Maximised: isMaximized(window),
    'Maximised across': window.maximizedHorizontally && !window.maximizedVertically,
    'Maximised down': window.maximizedVertically && !window.maximizedHorizontally,
    'Full screen': window.fullscreen,
    Snapped: window.tile !== null,
    Shaded: window.shaded,
    Above: window.keepAbove,
    Below: window.keepBelow,
    Modal: window.modal,
    'Wants attention': window.demandsAttention,
  }).flatMap(([name, holds]) => (holds ? name : []));

export interface Column {
  readonly name: string;
  /** What the cell says, and a search looks in. */
  readonly text: (window: Window, workspaces: Workspaces) => string;
  /** What it sorts by, where that is not the text. */
  readonly rank?: (window: Window) => number;
}

const title: Column = { name: 'Window', text: titleOf };
const states: Column = { name: 'States', text: (window) => statesOf(window).join(' ') };

/** The columns between those two. */
export const details: readonly Column[] = [
  { name: 'Application', text: ({ appId }) => appId },
  { name: 'PID', text: ({ pid }) => String(pid ?? '') },
  { name: 'Protocol', text: ({ backend }) => (backend === 'x11' ? 'X11' : 'Wayland') },
  {
    name: 'Workspace',
    text: (window, workspaces) => (window.onAllWorkspaces ? 'All' : workspaceName(workspaces, window.workspace)),
    rank: (window) => (window.onAllWorkspaces ? -1 : window.workspace),
  },
  { name: 'Output', text: ({ output }) => output },
  {
    name: 'Geometry',
    text: ({ x, y, width, height }) => `${width}×${height} at ${x}, ${y}`,
    rank: ({ width, height }) => width * height,
  },
];

export const columns = [title, ...details, states];

const collator = new Intl.Collator(undefined, { numeric: true });

export interface Query {
  readonly search: string;
  /** The name of a window rule, or empty. */
  readonly filter: string;
  /** Without one, the oldest window comes first. */
  readonly sortBy: Column | null;
  readonly descending: boolean;
}

/** The windows that have every word of the search in some column, in order. */
export function select(windows: readonly Window[], workspaces: Workspaces, query: Query): Window[] {
  const { filter, sortBy, descending } = query;
  const words = query.search.toLowerCase().split(/\s+/).filter(Boolean);
  const matches = (window: Window): boolean => {
    const text = words.length
      ? columns
          .map((it) => it.text(window, workspaces))
          .join('\n')
          .toLowerCase()
      : '';
    return (!filter || window.filters.includes(filter)) && words.every((word) => text.includes(word));
  };
  const compare = (a: Window, b: Window): number => {
    if (!sortBy) return 0;
    return sortBy.rank
      ? sortBy.rank(a) - sortBy.rank(b)
      : collator.compare(sortBy.text(a, workspaces), sortBy.text(b, workspaces));
  };
  return windows.filter(matches).sort((a, b) => (descending ? -1 : 1) * compare(a, b) || a.id - b.id);
}
