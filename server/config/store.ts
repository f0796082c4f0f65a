import { readFile, realpath, stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { Emitter } from '../../protocols/common/emitter.ts';
import { equal } from '../../protocols/common/equal.ts';
import { WaypaneError, errnoOf, messageOf } from '../../protocols/common/errors.ts';
import type { Scope } from '../../protocols/common/scope.ts';
import { type Config, configVersion } from '../../protocols/config/index.ts';
import type { Changes } from '../../protocols/config/settings.ts';
import { writeAtomically } from '../base/atomic-file.ts';
import type { Log } from '../base/log.ts';
import { encodeText } from '../base/text.ts';
import { editConfig } from './edit.ts';
import { configJsonSchema } from './json-schema.ts';
import { type ConfigFile, maxConfigBytes, parseConfig } from './parse.ts';
import { watchFile } from './watch.ts';

interface Events {
  /** A section that did not change keeps its identity, so `config.rules !== before.rules` is a fair test. */
  change: [config: Config, before: Config];
  /** The file has a mistake. The last good config stays in force. */
  error: [error: WaypaneError];
}

interface Source {
  readonly path: string;
  readonly required: boolean;
}

const schemaName = 'config.schema.json';
const noBytes = Buffer.alloc(0);
const firstText = `{\n  "$schema": "./${schemaName}",\n  "version": ${configVersion}\n}\n`;

/** The config in force. It follows its file. */
export class ConfigStore extends Emitter<Events> {
  readonly #source: Source | null;
  #file: ConfigFile;
  #error: WaypaneError | null = null;
  /** Reads and writes take turns, so that none undoes another. */
  #queue: Promise<unknown> = Promise.resolve();

  /**
   * Reads the file and follows it until `scope` closes. A mistake throws: there is no last good config yet, and the
   * defaults may allow what the file forbids. A file that is missing means the defaults, unless it is `required`.
   */
  static async open(options: { file: string; required?: boolean; scope: Scope; log: Log }): Promise<ConfigStore> {
    const { required = false, scope, log } = options;
    const source = { path: resolve(options.file), required };
    const store = new ConfigStore({}, source);
    const reload = (): void => void store.#inTurn(() => store.#reload(source));
    scope.own(watchFile(source.path, reload, (err) => log.warn({ err }, 'Changes to the config will need a restart.')));
    await store.#inTurn(async () => store.#accept(parseConfig((await read(source)) ?? noBytes, source.path)));
    store.on('error', ({ message }) => log.error(message));
    return store;
  }

  /** A config that has no file: the defaults, with `changes`. */
  constructor(changes: Changes<Config> = {}, source: Source | null = null) {
    super();
    this.#source = source;
    this.#file = parseConfig(Buffer.from(JSON.stringify(changes)), 'config');
  }

  get current(): Config {
    return this.#file.config;
  }

  /** What is wrong with the file at present. */
  get error(): WaypaneError | null {
    return this.#error;
  }

  /** Applies a JSON merge patch and saves it, whole or not at all. */
  update(changes: Changes<Config>): Promise<Config> {
    return this.#inTurn(async () => {
      const source = this.#source;
      // The user's own edit may be newer than what the watcher has reported.
      const before = source ? await this.#readAgain(source).catch(refuseToOverwrite) : this.#file;
      const bytes = encodeText(editConfig(before.text || firstText, changes), before.encoding);
      const after = parseChanged(bytes);
      if (source) await save(source.path, bytes, after.text.includes(schemaName));
      this.#accept(after);
      return this.current;
    });
  }

  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#queue.then(work);
    this.#queue = result.catch(() => undefined);
    return result;
  }

  async #readAgain(source: Source): Promise<ConfigFile> {
    const bytes = await read(source);
    // This is what a save leaves on a full disk. Taking it for the defaults would lift every policy.
    if (bytes?.length === 0 && this.#file.text)
      throw new WaypaneError('invalid', `${source.path} is empty. For the defaults, write {} in it.`);
    return parseConfig(bytes ?? noBytes, source.path);
  }

  async #reload(source: Source): Promise<void> {
    try {
      this.#accept(await this.#readAgain(source));
    } catch (cause) {
      const error = cause instanceof WaypaneError ? cause : new WaypaneError('invalid', messageOf(cause), { cause });
      if (error.message === this.#error?.message) return;
      this.#error = error;
      this.emit('error', error);
    }
  }

  #accept(file: ConfigFile): void {
    const before = this.current;
    const sections = Object.entries(file.config).map(([key, section]) => {
      const old = before[key as keyof Config];
      return [key, equal(old, section) ? old : section];
    });
    const config = equal(before, file.config) ? before : (Object.fromEntries(sections) as Config);
    this.#file = { ...file, config };
    this.#error = null;
    if (config !== before) this.emit('change', config, before);
  }
}

/** Null if there is no file. */
async function read({ path, required }: Source): Promise<Buffer | null> {
  try {
    const stats = await stat(path);
    if (!stats.isFile()) throw new Error('it is not a file');
    if (stats.size > maxConfigBytes) throw new Error('it is larger than 1 MB');
    return await readFile(path);
  } catch (cause) {
    const missing = errnoOf(cause) === 'ENOENT' || errnoOf(cause) === 'ENOTDIR';
    if (missing && !required) return null;
    const reason = missing ? 'there is no such file' : (errnoOf(cause) ?? messageOf(cause));
    throw new WaypaneError('invalid', `Cannot read ${path}: ${reason}.`, { cause });
  }
}

function refuseToOverwrite(cause: unknown): never {
  throw new WaypaneError('conflict', `${messageOf(cause)} Correct the file first.`, { cause });
}

/** The line of a mistake would be in a file that is never written, so only its key is named. */
function parseChanged(bytes: Buffer): ConfigFile {
  try {
    return parseConfig(bytes, 'The config');
  } catch (cause) {
    if (!(cause instanceof WaypaneError)) throw cause;
    throw new WaypaneError(cause.code, cause.message.replace(/^The config, line \d+: /, ''), { field: cause.field });
  }
}

async function save(path: string, bytes: Buffer, withSchema: boolean): Promise<void> {
  try {
    // A link into a folder of dotfiles stays a link.
    const target = await realpath(path).catch(() => path);
    const stats = await stat(target).catch(() => undefined);
    if (withSchema) await writeAtomically(join(dirname(path), schemaName), configJsonSchema());
    await writeAtomically(target, bytes, stats && stats.mode & 0o777);
  } catch (cause) {
    const code = errnoOf(cause) === 'ENOSPC' ? 'no-space' : 'unavailable';
    throw new WaypaneError(code, `Cannot save ${path} (${errnoOf(cause)}). Nothing was changed.`, { cause });
  }
}
