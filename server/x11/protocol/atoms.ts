const words = <const Words extends readonly string[]>(...list: Words): Words => list;

const prefixed = <const Prefix extends string, const Word extends string>(prefix: Prefix, ...list: Word[]) =>
  list.map((word) => `${prefix}${word}` as const);

const types = words('ATOM', 'ATOM_PAIR', 'CARDINAL', 'COMPOUND_TEXT', 'INTEGER', 'STRING', 'UTF8_STRING', 'WINDOW');

const icccm = [
  ...prefixed('WM_', 'CHANGE_STATE', 'CLASS', 'CLIENT_MACHINE', 'DELETE_WINDOW', 'HINTS', 'NAME', 'NORMAL_HINTS'),
  ...prefixed('WM_', 'PROTOCOLS', 'S0', 'STATE', 'TAKE_FOCUS', 'TRANSIENT_FOR', 'WINDOW_ROLE'),
  ...words('MANAGER', '_MOTIF_WM_HINTS'),
];

const selections = [
  ...words('CLIPBOARD', 'CLIPBOARD_MANAGER', 'PRIMARY', 'INCR', 'NULL'),
  ...words('DELETE', 'MULTIPLE', 'SAVE_TARGETS', 'TARGETS', 'TEXT', 'TIMESTAMP', 'VERSION'),
  ...prefixed('Xdnd', 'Aware', 'Proxy', 'Selection', 'TypeList', 'ActionList', 'ActionCopy', 'ActionMove', 'ActionAsk'),
  ...prefixed('Xdnd', 'Enter', 'Position', 'Status', 'Leave', 'Drop', 'Finished'),
];

/** What `_NET_SUPPORTED` lists. Each one has an effect. */
export const supportedHints = [
  ...prefixed('_NET_', 'SUPPORTED', 'SUPPORTING_WM_CHECK', 'CLIENT_LIST', 'CLIENT_LIST_STACKING', 'ACTIVE_WINDOW'),
  ...prefixed('_NET_', 'NUMBER_OF_DESKTOPS', 'CURRENT_DESKTOP', 'WORKAREA', 'SHOWING_DESKTOP'),
  ...prefixed('_NET_DESKTOP_', 'NAMES', 'LAYOUT', 'GEOMETRY', 'VIEWPORT'),
  ...prefixed('_NET_', 'CLOSE_WINDOW', 'MOVERESIZE_WINDOW', 'RESTACK_WINDOW', 'REQUEST_FRAME_EXTENTS'),
  ...prefixed('_NET_', 'FRAME_EXTENTS', 'STARTUP_ID'),
  ...prefixed('_NET_WM_', 'MOVERESIZE', 'PING', 'NAME', 'VISIBLE_NAME', 'DESKTOP', 'STRUT', 'STRUT_PARTIAL'),
  ...prefixed('_NET_WM_', 'ICON', 'ICON_GEOMETRY', 'WINDOW_OPACITY', 'PID', 'USER_TIME', 'FULLSCREEN_MONITORS'),
  ...prefixed('_NET_WM_', 'WINDOW_TYPE', 'STATE', 'ALLOWED_ACTIONS'),
  ...prefixed('_NET_WM_WINDOW_TYPE_', 'NORMAL', 'DIALOG', 'UTILITY', 'TOOLBAR', 'MENU', 'SPLASH', 'DOCK', 'DESKTOP'),
  ...prefixed('_NET_WM_WINDOW_TYPE_', 'NOTIFICATION', 'DROPDOWN_MENU', 'POPUP_MENU', 'COMBO', 'TOOLTIP', 'DND'),
  ...prefixed('_NET_WM_STATE_', 'MODAL', 'STICKY', 'MAXIMIZED_VERT', 'MAXIMIZED_HORZ', 'SHADED', 'HIDDEN', 'FOCUSED'),
  ...prefixed('_NET_WM_STATE_', 'SKIP_TASKBAR', 'SKIP_PAGER', 'FULLSCREEN', 'ABOVE', 'BELOW', 'DEMANDS_ATTENTION'),
  ...prefixed('_NET_WM_ACTION_', 'MOVE', 'RESIZE', 'MINIMIZE', 'SHADE', 'STICK', 'MAXIMIZE_HORZ', 'MAXIMIZE_VERT'),
  ...prefixed('_NET_WM_ACTION_', 'FULLSCREEN', 'CHANGE_DESKTOP', 'CLOSE', 'ABOVE', 'BELOW'),
  ...words('_GTK_FRAME_EXTENTS', '_GTK_SHOW_WINDOW_MENU', '_KDE_NET_WM_STATE_SKIP_SWITCHER'),
];

/** The atoms that are interned once, at the start, so that using one takes no round trip. */
export const atomNames = [
  ...types,
  ...icccm,
  ...selections,
  ...supportedHints,
  ...words('_NET_WM_CM_S0', '_NET_STARTUP_INFO', '_NET_STARTUP_INFO_BEGIN'),
  ...words('WL_SURFACE_ID', '_WAYPANE_CLOCK', '_WAYPANE_DATA'),
];

export type AtomName = (typeof atomNames)[number];
