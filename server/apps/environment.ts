import type { Paths } from '../base/paths.ts';

/** Variables to set, or with null to remove. */
export type EnvironmentChanges = Readonly<Record<string, string | null>>;

/** Where applications find the desktop. Null stands for a service that it lacks. */
export interface Addresses {
  readonly waylandSocket: string;
  readonly x11Display: string | null;
  readonly x11Authority: string | null;
  readonly dbusAddress: string | null;
  readonly pulseServer: string | null;
}

/** Whatever would lead an application to the session in which the server was started. */
const hostSession = `
  WAYLAND_SOCKET WINDOWID SESSION_MANAGER XDG_ACTIVATION_TOKEN DESKTOP_STARTUP_ID AT_SPI_BUS_ADDRESS
  DBUS_SESSION_BUS_PID DBUS_SESSION_BUS_WINDOWID DBUS_STARTER_ADDRESS DBUS_STARTER_BUS_TYPE
  DESKTOP_SESSION XDG_SESSION_DESKTOP XDG_SEAT XDG_VTNR KDE_FULL_SESSION KDE_SESSION_VERSION GNOME_DESKTOP_SESSION_ID
  GNOME_SETUP_DISPLAY GNOME_TERMINAL_SCREEN GNOME_TERMINAL_SERVICE SWAYSOCK I3SOCK NIRI_SOCKET
  HYPRLAND_INSTANCE_SIGNATURE GTK_IM_MODULE QT_IM_MODULE XMODIFIERS PULSE_SINK PULSE_SOURCE PULSE_COOKIE
  PULSE_RUNTIME_PATH PIPEWIRE_REMOTE PIPEWIRE_RUNTIME_DIR TMUX TMUX_PANE STY NOTIFY_SOCKET LISTEN_FDS LISTEN_PID`
  .trim()
  .split(/\s+/);

/** The server's own settings, the token among them, and what `npm start` adds. */
const serverOnly = /^(WAYPANE_|npm_)/;

/** Each holds unless whoever started the server chose otherwise. */
const toolkitDefaults = {
  QT_QPA_PLATFORM: 'wayland;xcb',
  MOZ_ENABLE_WAYLAND: '1',
  ELECTRON_OZONE_PLATFORM_HINT: 'auto',
  // Buffers are shared memory. GTK 4 draws far quicker with cairo than with OpenGL on the processor.
  LIBGL_ALWAYS_SOFTWARE: '1',
  GSK_RENDERER: 'cairo',
  WEBKIT_DISABLE_DMABUF_RENDERER: '1',
  // The accessibility bus is three more daemons, and the browser's screen reader cannot reach it.
  NO_AT_BRIDGE: '1',
  GTK_A11Y: 'none',
};

/** How an application's environment differs from the server's own, `inherited`. */
export function desktopEnvironment(paths: Paths, addresses: Addresses, inherited = process.env): EnvironmentChanges {
  const removed = [...hostSession, ...Object.keys(inherited).filter((name) => serverOnly.test(name))];
  const hasLocale = inherited.LC_ALL || inherited.LC_CTYPE || inherited.LANG;
  return {
    ...Object.fromEntries(removed.map((name) => [name, null])),
    ...Object.fromEntries(Object.entries(toolkitDefaults).map(([name, value]) => [name, inherited[name] ?? value])),
    ...(!hasLocale && { LANG: 'C.UTF-8' }),
    // A folder of its own hides the sockets that libraries fall back on: the host's bus, display and sound.
    XDG_RUNTIME_DIR: paths.runtime,
    WAYPANE_NAME: paths.name,
    XDG_SESSION_TYPE: 'wayland',
    XDG_CURRENT_DESKTOP: 'waypane',
    // GnuPG hands this, but not XDG_RUNTIME_DIR, to an agent that may run outside. A bare name would be the host's display.
    WAYLAND_DISPLAY: addresses.waylandSocket,
    DISPLAY: addresses.x11Display,
    XAUTHORITY: addresses.x11Authority,
    DBUS_SESSION_BUS_ADDRESS: addresses.dbusAddress,
    PULSE_SERVER: addresses.pulseServer,
  };
}

export function applyEnvironment(base: NodeJS.ProcessEnv, changes: EnvironmentChanges): NodeJS.ProcessEnv {
  const entries = Object.entries({ ...base, ...changes });
  return Object.fromEntries(entries.filter((entry): entry is [string, string] => typeof entry[1] === 'string'));
}
