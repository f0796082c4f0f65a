import type { WindowStates } from '../../../protocols/desktop/window.ts';
import type { AtomName } from '../protocol/atoms.ts';
import { type Property, type WindowInfo, type XServer, none } from '../protocol/x-server.ts';
import { type Hints, isFramedType, parseHints, readProperties } from './hints.ts';
import { readIcon } from './icon.ts';
import { allDesktops, statesNamed } from './states.ts';

/** All that a window says of itself as it asks to be mapped. */
export interface Newcomer {
  readonly xid: number;
  readonly info: WindowInfo;
  readonly properties: Map<AtomName, Property | null>;
  readonly hints: Hints;
  readonly icon: string | null;
  readonly isShaped: boolean;
  readonly states: Partial<WindowStates>;
  readonly modal: boolean;
  readonly workspace: number | undefined;
  readonly monitors: readonly number[];
  readonly choosesPosition: boolean;
  /** False where it asks not to get the keyboard. */
  readonly focus: false | undefined;
  readonly groupStartupId: string | undefined;
}

/** Many programs claim to have chosen the origin when they have not thought about it. */
function choosesPosition({ type, size }: Hints, { x, y }: WindowInfo): boolean {
  if (size.positionedBy === 'user' || (!isFramedType(type) && type !== 'splash')) return true;
  return (size.positionedBy === 'program' || type === 'splash') && (x !== 0 || y !== 0);
}

/** Null if the window is gone. */
export async function meet(x: XServer, xid: number): Promise<Newcomer | null> {
  // From here on no change can slip by between reading a property and hearing of it.
  x.watchClient(xid);
  const [info, properties, icon, isShaped, stateAtoms, [desktop], [userTime], monitors] = await Promise.all([
    x.inspect(xid),
    readProperties(x, xid),
    readIcon(x, xid),
    x.watchShape(xid),
    x.getWords(xid, '_NET_WM_STATE'),
    x.getWords(xid, '_NET_WM_DESKTOP'),
    x.getWords(xid, '_NET_WM_USER_TIME'),
    x.getWords(xid, '_NET_WM_FULLSCREEN_MONITORS'),
  ]);
  if (!info) return null;
  const hints = parseHints(x, properties);
  const groupStartupId = hints.group === none ? null : await x.getProperty(hints.group, '_NET_STARTUP_ID');
  const named = statesNamed(stateAtoms.map((atom) => x.known(atom)));
  const { modal = false, ...states } = Object.fromEntries(named.map((state) => [state, true]));
  return {
    ...{ xid, info, properties, hints, icon, isShaped, modal, monitors },
    states: { ...states, minimized: hints.startsIconic, ...(desktop === allDesktops && { onAllWorkspaces: true }) },
    workspace: desktop === allDesktops ? undefined : desktop,
    choosesPosition: choosesPosition(hints, info),
    focus: userTime === 0 ? false : undefined,
    groupStartupId: groupStartupId?.bytes.toString(),
  };
}
