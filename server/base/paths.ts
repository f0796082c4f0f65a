import { createHash } from 'node:crypto';
import { accessSync, chmodSync, constants, lstatSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { WaypaneError, errnoOf } from '../../protocols/common/errors.ts';

/** Where one desktop keeps its things. Only `runtime` and `home` are sure to exist. */
export interface Paths {
  /** The desktop's name. */
  readonly name: string;
  /** The applications' home: the user's own, or a private folder where that cannot be written. */
  readonly home: string;
  /** The folder of the config file, shared by all desktops. */
  readonly config: string;
  readonly configFile: string;
  readonly state: string;
  /** Private to the user, short, and never in need of quoting. It is the applications' XDG_RUNTIME_DIR. */
  readonly runtime: string;
  readonly downloads: string;
}

type Environment = NodeJS.ProcessEnv;

const namePattern = /^[A-Za-z0-9][A-Za-z0-9._-]{0,31}$/;

// A socket's path holds 107 bytes, which leaves 32 for names. And this path goes into D-Bus addresses, search paths
// and PulseAudio's arguments, each of which gives other characters a meaning.
const usableRuntime = /^[\w./-]{1,75}$/;

const uid = process.getuid?.() ?? 0;

/** The base directory specification has relative and empty values ignored. */
const absolute = (path: string | undefined): string | undefined =>
  path && isAbsolute(path) ? resolve(path) : undefined;

/**
 * Finds the folders of the desktop `name`, and makes the private ones. Without a name, that is the desktop in which
 * the caller runs, else the default one. Every process of a user gets the same answer, so the CLI finds the server.
 */
export function resolvePaths(name?: string, env: Environment = process.env): Paths {
  name ??= env.WAYPANE_NAME || 'default';
  if (!namePattern.test(name)) {
    const rule = 'Use up to 32 letters, digits, dots, dashes and underscores, starting with a letter or digit.';
    throw new WaypaneError('invalid', `${JSON.stringify(name)} cannot name a desktop. ${rule}`, { field: 'name' });
  }
  const root = makePrivate(runtimeRoot(name, env));
  const ownHome = absolute(env.HOME);
  const home = ownHome && isWritableFolder(ownHome) ? ownHome : makePrivate(join(root, '.home'));
  const configHome = absolute(env.XDG_CONFIG_HOME) ?? join(ownHome ?? home, '.config');
  const config = join(configHome, 'waypane');
  return {
    name,
    home,
    config,
    configFile: join(config, 'config.json'),
    state: join(absolute(env.XDG_STATE_HOME) ?? join(home, '.local/state'), 'waypane', name),
    runtime: makePrivate(join(root, name)),
    downloads: downloadFolder(configHome, home),
  };
}

/** The folder that holds the runtime folders of all desktops of this user. */
function runtimeRoot(name: string, env: Environment): string {
  const given = absolute(env.XDG_RUNTIME_DIR);
  const insideDesktop = given !== undefined && basename(given) === env.WAYPANE_NAME;
  const root = insideDesktop
    ? dirname(given)
    : given && isWritableFolder(given) && (uid !== 0 || statSync(given).uid === 0)
      ? join(given, 'waypane')
      : join(absolute(env.TMPDIR) ?? tmpdir(), `waypane-${uid}`);
  if (usableRuntime.test(join(root, name))) return root;
  return `/tmp/waypane-${uid}-${createHash('sha256').update(root).digest('hex').slice(0, 12)}`;
}

function isWritableFolder(path: string): boolean {
  try {
    accessSync(path, constants.W_OK | constants.X_OK);
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** In /tmp, another user may have taken the name first, or left a link under it. */
function makePrivate(path: string): string {
  const wayOut = 'Set XDG_RUNTIME_DIR to a folder of your own.';
  try {
    mkdirSync(path, { recursive: true, mode: 0o700 });
  } catch (cause) {
    throw new WaypaneError('unavailable', `Cannot make the folder ${path} (${errnoOf(cause)}). ${wayOut}`, { cause });
  }
  const stats = lstatSync(path);
  if (!stats.isDirectory() || stats.uid !== uid)
    throw new WaypaneError('forbidden', `${path} is not a folder that belongs to you. ${wayOut}`);
  if (stats.mode & 0o077) chmodSync(path, 0o700);
  return path;
}

/** xdg-user-dirs gives the folder a name in the user's language. It points at the home itself to mean "none". */
function downloadFolder(configHome: string, home: string): string {
  const fallback = join(home, 'Downloads');
  try {
    const value = /^XDG_DOWNLOAD_DIR="(.*)"/m.exec(readFileSync(join(configHome, 'user-dirs.dirs'), 'utf8'))?.[1];
    const folder = absolute(value?.replace(/\\(.)/g, '$1').replace(/^\$HOME/, () => home));
    return folder && folder !== home ? folder : fallback;
  } catch {
    return fallback;
  }
}
