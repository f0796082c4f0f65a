import type { Stats } from 'node:fs';
import { readFile, readdir, realpath, stat } from 'node:fs/promises';
import { isAbsolute, join } from 'node:path';
import { WaypaneError, messageOf } from '../../../protocols/common/errors.ts';
import type { Application } from '../../../protocols/viewer/apps.ts';
import type { Log } from '../../base/log.ts';
import { findProgram } from '../../base/programs.ts';
import { type Entry, describeEntry, isShownIn, parseEntry } from './entry.ts';
import { localesOf } from './locale.ts';

const maxEntries = 5000;
const maxEntryBytes = 256 * 1024;
/** Wine's menus are the deepest in use. */
const maxDepth = 5;

export const defaultDataDirs = '/usr/local/share:/usr/share';

/** The base directories for data, the most important first. */
export const dataFolders = (env: NodeJS.ProcessEnv): string[] =>
  [env.XDG_DATA_HOME || `${env.HOME}/.local/share`, ...(env.XDG_DATA_DIRS || defaultDataDirs).split(':')].filter(
    (folder) => isAbsolute(folder),
  );

/** The installed applications. It looks at the folders when asked, and reads only the files that have changed. */
export class Catalog {
  readonly #env: () => NodeJS.ProcessEnv;
  readonly #log: Log;
  #files = new Map<string, { stamp: string; entry: Entry | null }>();
  #lastScan: Promise<unknown> = Promise.resolve();
  #nextScan: Promise<Entry[]> | null = null;

  constructor({ env, log }: { env: () => NodeJS.ProcessEnv; log: Log }) {
    this.#env = env;
    this.#log = log;
  }

  /** What a launcher shows, by name. */
  async list(acceptLanguage?: string): Promise<Application[]> {
    const env = this.#env();
    const locales = localesOf(env, acceptLanguage);
    const desktops = env.XDG_CURRENT_DESKTOP?.split(':') ?? [];
    return (await this.#entries())
      .filter((entry) => isShownIn(desktops, entry) && isInstalled(entry, env))
      .map((entry) => describeEntry(entry, locales))
      .sort((a, b) => a.name.localeCompare(b.name));
  }

  async get(id: string): Promise<Entry> {
    const entry = (await this.#entries()).find((other) => other.id === id || `${other.id}.desktop` === id);
    if (!entry) throw new WaypaneError('not-found', `No application ${JSON.stringify(id)} is installed.`);
    return entry;
  }

  /** The entry that a window with this application id most likely belongs to. */
  async forAppId(appId: string): Promise<Entry | undefined> {
    const wanted = appId.toLowerCase();
    const entries = await this.#entries();
    return entries.find(({ appIds }) => appIds[0] === wanted) ?? entries.find(({ appIds }) => appIds.includes(wanted));
  }

  /** The entries that open a MIME type. */
  async handling(type: string): Promise<Entry[]> {
    const env = this.#env();
    return (await this.#entries()).filter(
      (entry) => entry.keys.list('MimeType').includes(type) && isInstalled(entry, env),
    );
  }

  /** A scan that is under way may have passed what was just installed, so all who ask meanwhile share the next. */
  #entries(): Promise<Entry[]> {
    const scan = (): Promise<Entry[]> => {
      this.#nextScan = null;
      return this.#read();
    };
    return (this.#lastScan = this.#nextScan ??= this.#lastScan.then(scan, scan));
  }

  async #read(): Promise<Entry[]> {
    const found = new Map<string, Found>();
    const visited = new Set<string>();
    for (const folder of dataFolders(this.#env())) await collect(join(folder, 'applications'), [], found, visited);
    const files = new Map<string, { stamp: string; entry: Entry | null }>();
    for (const [id, { path, stats }] of found) {
      const stamp = `${id} ${stats.ino} ${stats.size} ${stats.ctimeMs}`;
      const known = this.#files.get(path);
      files.set(path, known?.stamp === stamp ? known : { stamp, entry: await this.#load(id, path, stats) });
    }
    this.#files = files;
    return [...files.values()].flatMap(({ entry }) => entry ?? []);
  }

  async #load(id: string, path: string, { size }: Stats): Promise<Entry | null> {
    try {
      if (size > maxEntryBytes) throw new Error('it is larger than 256 kB');
      return parseEntry(id, path, await readFile(path));
    } catch (error) {
      this.#log.warn(`Skipped ${path}: ${messageOf(error)}.`);
      return null;
    }
  }
}

const isInstalled = ({ keys }: Entry, env: NodeJS.ProcessEnv): boolean =>
  !keys.text('TryExec') || findProgram(keys.text('TryExec'), env.PATH) !== undefined;

interface Found {
  readonly path: string;
  readonly stats: Stats;
}

/** The first file with an id stands for it, even if all it says is that it is hidden. */
async function collect(folder: string, parents: readonly string[], found: Map<string, Found>, visited: Set<string>) {
  // Links can lead to a folder twice, or in a circle.
  const real = await realpath(folder).catch(() => undefined);
  if (real === undefined || visited.has(real)) return;
  visited.add(real);
  const names = (await readdir(folder).catch(() => [])).sort().slice(0, maxEntries);
  const statsOfAll = await Promise.all(names.map((name) => stat(join(folder, name)).catch(() => undefined)));
  for (const [index, name] of names.entries()) {
    const [path, stats] = [join(folder, name), statsOfAll[index]];
    if (found.size >= maxEntries) return;
    if (stats?.isDirectory() && parents.length < maxDepth) await collect(path, [...parents, name], found, visited);
    if (!stats?.isFile() || !name.endsWith('.desktop')) continue;
    const id = [...parents, name.slice(0, -'.desktop'.length)].join('-');
    if (!found.has(id)) found.set(id, { path, stats });
  }
}
