// What a client's properties say of its window. Any of them may be missing, cut short or of the wrong type.
import { hostname } from 'node:os';
import { type Insets, type Rect, noInsets } from '../../../protocols/common/geometry.ts';
import type { WindowTraits, WindowType } from '../../../protocols/desktop/window.ts';
import type { AtomName } from '../protocol/atoms.ts';
import { decodeCompoundText } from '../protocol/compound-text.ts';
import { decodeWords } from '../protocol/connection.ts';
import { type Property, type XServer, none } from '../protocol/x-server.ts';
import { type SizeHints, maxSide, parseSizeHints } from './size-hints.ts';

/** The properties that are followed for as long as a window is managed. */
export const hintNames: readonly AtomName[] = [
  'WM_NAME',
  'WM_CLASS',
  'WM_WINDOW_ROLE',
  'WM_CLIENT_MACHINE',
  'WM_HINTS',
  'WM_NORMAL_HINTS',
  'WM_PROTOCOLS',
  'WM_TRANSIENT_FOR',
  '_MOTIF_WM_HINTS',
  '_GTK_FRAME_EXTENTS',
  '_NET_STARTUP_ID',
  '_NET_WM_NAME',
  '_NET_WM_PID',
  '_NET_WM_WINDOW_TYPE',
  '_NET_WM_STRUT',
  '_NET_WM_STRUT_PARTIAL',
  '_NET_WM_ICON_GEOMETRY',
  '_NET_WM_WINDOW_OPACITY',
];

export type Properties = ReadonlyMap<AtomName, Property | null>;

export interface Hints {
  readonly title: string;
  readonly appId: string;
  /** The other name in WM_CLASS. */
  readonly instance: string;
  readonly role: string;
  /** Null unless the client runs on this host. */
  readonly pid: number | null;
  readonly type: WindowType;
  readonly decorated: boolean;
  readonly forbids: WindowTraits['forbids'];
  /** Null for no transient; `none` or the root for one that belongs to its whole group. */
  readonly transientFor: number | null;
  readonly group: number;
  readonly acceptsFocus: boolean;
  readonly startsIconic: boolean;
  readonly urgent: boolean;
  readonly protocols: readonly (AtomName | undefined)[];
  readonly size: SizeHints;
  /** The shadow that a client with its own title bar draws around its content. */
  readonly shadow: Insets;
  readonly strut: readonly number[];
  readonly taskRect: Rect | null;
  readonly opacity: number;
  readonly startupId: string | undefined;
}

const windowTypes: Partial<Record<AtomName, WindowType>> = {
  _NET_WM_WINDOW_TYPE_NORMAL: 'normal',
  _NET_WM_WINDOW_TYPE_DIALOG: 'dialog',
  _NET_WM_WINDOW_TYPE_UTILITY: 'utility',
  _NET_WM_WINDOW_TYPE_TOOLBAR: 'utility',
  _NET_WM_WINDOW_TYPE_MENU: 'utility',
  _NET_WM_WINDOW_TYPE_SPLASH: 'splash',
  _NET_WM_WINDOW_TYPE_DOCK: 'dock',
  _NET_WM_WINDOW_TYPE_DESKTOP: 'desktop',
  _NET_WM_WINDOW_TYPE_NOTIFICATION: 'notification',
  // These are meant to be override-redirect. Managed, they at least get no frame and stay on top.
  _NET_WM_WINDOW_TYPE_DROPDOWN_MENU: 'splash',
  _NET_WM_WINDOW_TYPE_POPUP_MENU: 'splash',
  _NET_WM_WINDOW_TYPE_COMBO: 'splash',
  _NET_WM_WINDOW_TYPE_TOOLTIP: 'notification',
  _NET_WM_WINDOW_TYPE_DND: 'notification',
};

export const isFramedType = (type: WindowType): boolean => type === 'normal' || type === 'dialog' || type === 'utility';

const WmHint = { input: 1, state: 2, group: 64, urgency: 256 };
export const WmState = { withdrawn: 0, normal: 1, iconic: 3 } as const;

const maxShadow = 256;
const maxPid = 1 << 22;

export async function readProperties(x: XServer, window: number): Promise<Map<AtomName, Property | null>> {
  return new Map(await Promise.all(hintNames.map(async (name) => [name, await x.getProperty(window, name)] as const)));
}

export function parseHints(x: Pick<XServer, 'known'>, properties: Properties): Hints {
  const words = (name: AtomName): number[] => {
    const property = properties.get(name);
    return property?.format === 32 ? decodeWords(property.bytes) : [];
  };
  const atoms = (name: AtomName) => words(name).map((atom) => x.known(atom));
  const strings = (name: AtomName): string[] => {
    const property = properties.get(name);
    if (property?.format !== 8) return [];
    const type = name.startsWith('_NET_') ? 'UTF8_STRING' : x.known(property.type);
    if (type === 'COMPOUND_TEXT') return [decodeCompoundText(property.bytes)];
    return property.bytes.toString(type === 'UTF8_STRING' ? 'utf8' : 'latin1').split('\0');
  };

  const [flags = 0, input = 1, initialState, , , , , , group = none] = words('WM_HINTS');
  const [transientFor = null] = words('WM_TRANSIENT_FOR');
  const named = atoms('_NET_WM_WINDOW_TYPE').map((name) => name && windowTypes[name]);
  const type = named.find(Boolean) ?? (transientFor === null ? 'normal' : 'dialog');
  const motif = parseMotifHints(words('_MOTIF_WM_HINTS'));
  const [instance = '', className] = strings('WM_CLASS');
  const [pid = 0] = words('_NET_WM_PID');
  const [opacity = 0xffff_ffff] = words('_NET_WM_WINDOW_OPACITY');
  const partialStrut = words('_NET_WM_STRUT_PARTIAL');
  const isOwnPid = isThisHost(strings('WM_CLIENT_MACHINE')[0]) && pid > 1 && pid <= maxPid && pid !== process.pid;
  return {
    title: strings('_NET_WM_NAME')[0] || strings('WM_NAME')[0] || '',
    appId: className || instance,
    instance,
    role: strings('WM_WINDOW_ROLE')[0] ?? '',
    pid: isOwnPid ? pid : null,
    type,
    decorated: motif.decorated && isFramedType(type),
    forbids: motif.forbids,
    transientFor,
    group: flags & WmHint.group ? group : none,
    acceptsFocus: !(flags & WmHint.input) || input !== 0,
    startsIconic: (flags & WmHint.state) !== 0 && initialState === WmState.iconic,
    urgent: (flags & WmHint.urgency) !== 0,
    protocols: atoms('WM_PROTOCOLS'),
    size: parseSizeHints(words('WM_NORMAL_HINTS')),
    shadow: parseShadow(words('_GTK_FRAME_EXTENTS')),
    strut: partialStrut.length >= 4 ? partialStrut : words('_NET_WM_STRUT').slice(0, 4),
    taskRect: parseRect(words('_NET_WM_ICON_GEOMETRY')),
    opacity: opacity / 0xffff_ffff,
    startupId: strings('_NET_STARTUP_ID')[0] || undefined,
  };
}

/** Some clients give the full name of their host and some the short one. */
function isThisHost(machine = ''): boolean {
  const [theirs, ours] = [machine.toLowerCase(), hostname().toLowerCase()];
  return theirs === ours || theirs.startsWith(`${ours}.`) || ours.startsWith(`${theirs}.`);
}

const motifFunctions = { resize: 2, move: 4, minimize: 8, maximize: 16, close: 32 } as const;

function parseMotifHints([flags = 0, functions = 1, decorations = 1]: readonly number[]): Pick<
  Hints,
  'decorated' | 'forbids'
> {
  // With the lowest bit set, the others list what is left out.
  const includes = (bits: number, bit: number): boolean => ((bits & bit) !== 0) !== ((bits & 1) !== 0);
  const names = Object.keys(motifFunctions) as (keyof typeof motifFunctions)[];
  const titleBar = 8;
  return {
    decorated: !(flags & 2) || includes(decorations, titleBar),
    forbids: flags & 1 ? names.filter((name) => !includes(functions, motifFunctions[name])) : [],
  };
}

function parseShadow(words: readonly number[]): Insets {
  const [left = 0, right = 0, top = 0, bottom = Infinity] = words;
  return Math.max(left, right, top, bottom) <= maxShadow ? { top, right, bottom, left } : noInsets;
}

function parseRect([x = 0, y = 0, width = 0, height = Infinity]: readonly number[]): Rect | null {
  const isSane = Math.max(Math.abs(x | 0), Math.abs(y | 0)) <= 0x7fff && Math.max(width, height) <= maxSide;
  return isSane ? { x: x | 0, y: y | 0, width, height } : null;
}
