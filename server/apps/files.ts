import { isUtf8 } from 'node:buffer';
import { randomUUID } from 'node:crypto';
import { type Stats, constants, mkdirSync, watch } from 'node:fs';
import { link, lstat, mkdir, open, readdir, rename, rm, statfs, unlink, writeFile } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import { Emitter } from '../../protocols/common/emitter.ts';
import { WaypaneError, errnoOf } from '../../protocols/common/errors.ts';
import type { Cleanup } from '../../protocols/common/scope.ts';
import type { StoredFile } from '../../protocols/viewer/apps.ts';
import { shorten } from '../base/text.ts';

/** What an upload does if its name is taken. */
export type IfExists = 'refuse' | 'replace' | 'rename';

const maxNameBytes = 255;
const maxListed = 10_000;
const maxUploads = 64;
const maxCopies = 1000;
const settleMs = 200;
const draftPrefix = '.waypane-upload-';
/** Desktops may share the folder, so a draft is taken for a dead server's only once it is this old. */
const abandonedAfterMs = 3_600_000;

// A name on disk is bytes, and an unpacked archive may bring some that are not UTF-8. They travel as characters of
// the private use area.
const rawByte = /[\uef80-\uefff]/g;

function nameOf(bytes: Buffer): string {
  if (isUtf8(bytes) && !bytes.toString().match(rawByte)) return bytes.toString();
  return String.fromCharCode(...[...bytes].map((byte) => (byte < 0x80 ? byte : 0xef00 + byte)));
}

function bytesOf(name: string): Buffer {
  const raw = Buffer.from(name, 'latin1');
  return name.match(rawByte) && nameOf(raw) === name ? raw : Buffer.from(name);
}

const quoted = (name: string): string => JSON.stringify(shorten(name, 100));
const describe = (name: string, { size, mtime }: Stats): StoredFile => ({ name, size, modified: mtime.toISOString() });

/** The download folder: its plain files, and nothing that lies or leads outside it. */
export class Files extends Emitter<{ store: [] }> {
  readonly #folder: () => string;
  #uploads = 0;

  constructor(folder: () => string) {
    super();
    this.#folder = folder;
  }

  /** Throws for a name that no file in the folder can have. */
  pathOf(name: string): string {
    if (/^\.{0,2}$|[/\0]/.test(name) || bytesOf(name).length > maxNameBytes) {
      const rule = `A name has 1 to ${maxNameBytes} bytes and no slash.`;
      throw new WaypaneError('invalid', `${quoted(name)} cannot name a file. ${rule}`, { field: 'name' });
    }
    return `${this.#folder()}/${name}`;
  }

  /** The newest first. */
  async list(): Promise<StoredFile[]> {
    const names = (await this.#names()).filter((name) => !name.startsWith(draftPrefix)).slice(0, maxListed);
    const stats = await Promise.all(names.map((name) => this.#stat(name)));
    return names
      .flatMap((name, index) => (stats[index]?.isFile() ? describe(name, stats[index]) : []))
      .sort((a, b) => b.modified.localeCompare(a.modified));
  }

  /** Tells whether the present folder holds a file: soon, and again after each change. Throws if it cannot. */
  watch(listener: (hasFiles: boolean) => void): Cleanup {
    const look = async (): Promise<void> => listener((await this.list().catch(() => [])).length > 0);
    mkdirSync(this.#folder(), { recursive: true });
    const watcher = watch(this.#folder(), { persistent: false }, (event) => event === 'rename' && timer.refresh());
    const timer = setTimeout(() => void look(), settleMs).unref();
    watcher.on('error', () => watcher.close());
    return () => {
      watcher.close();
      clearTimeout(timer);
    };
  }

  async read(name: string): Promise<{ size: number; content: Readable | Buffer }> {
    // Without O_NONBLOCK, opening a named pipe would wait for a writer.
    const flags = constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK;
    const file = await open(this.#path(name), flags).catch((error: unknown) => refuse(error, name));
    const stats = await file.stat();
    // The file may still be growing, and the answer must be as long as it says.
    if (stats.isFile() && stats.size)
      return { size: stats.size, content: file.createReadStream({ end: stats.size - 1 }) };
    await file.close();
    if (!stats.isFile()) throw noSuchFile(name);
    return { size: 0, content: Buffer.alloc(0) };
  }

  async remove(name: string): Promise<void> {
    if (!(await this.#stat(name))?.isFile()) throw noSuchFile(name);
    await unlink(this.#path(name)).catch((error: unknown) => refuse(error, name));
  }

  /** The file appears whole or not at all. `size`, if known, lets a file that cannot fit be refused at once. */
  async store(name: string, content: AsyncIterable<Uint8Array>, ifExists: IfExists, size = 0): Promise<StoredFile> {
    if ((await this.#stat(name)) && ifExists === 'refuse') throw nameTaken(name);
    if (this.#uploads >= maxUploads) throw new WaypaneError('too-many', `At most ${maxUploads} uploads run at once.`);
    this.#uploads++;
    const draft = this.pathOf(draftPrefix + randomUUID());
    try {
      await this.#makeRoom(name, size);
      await writeFile(draft, content, { flag: 'wx', flush: true });
      const stats = await lstat(draft);
      const stored = describe(await this.#publish(draft, name, ifExists), stats);
      this.emit('store');
      return stored;
    } catch (error) {
      return refuse(error, name);
    } finally {
      this.#uploads--;
      await unlink(draft).catch(() => undefined);
    }
  }

  async #makeRoom(name: string, size: number): Promise<void> {
    await mkdir(this.#folder(), { recursive: true });
    for (const draft of (await this.#names()).filter((other) => other.startsWith(draftPrefix))) {
      const stats = await this.#stat(draft);
      if (stats?.isFile() && Date.now() - stats.mtimeMs > abandonedAfterMs)
        await rm(this.#path(draft), { force: true });
    }
    const { bavail, bsize, blocks } = await statfs(this.#folder());
    if (blocks && size > bavail * bsize) throw diskFull(name);
  }

  /** Returns the name that the draft got. */
  async #publish(draft: string, name: string, ifExists: IfExists): Promise<string> {
    if (ifExists === 'replace') return rename(draft, this.#path(name)).then(() => name);
    for (let copy = 1; copy <= (ifExists === 'rename' ? maxCopies : 1); copy++) {
      const candidate = copy === 1 ? name : numbered(name, copy);
      if (await claim(draft, this.#path(candidate))) return candidate;
    }
    throw nameTaken(name);
  }

  #path(name: string): Buffer {
    const folder = this.pathOf(name).slice(0, -name.length);
    return Buffer.concat([Buffer.from(folder), bytesOf(name)]);
  }

  #stat(name: string): Promise<Stats | undefined> {
    return lstat(this.#path(name)).catch(() => undefined);
  }

  async #names(): Promise<string[]> {
    try {
      return (await readdir(this.#folder(), { encoding: 'buffer' })).map(nameOf);
    } catch (cause) {
      if (errnoOf(cause) === 'ENOENT') return [];
      throw new WaypaneError('unavailable', `Cannot read the download folder (${errnoOf(cause)}).`, { cause });
    }
  }
}

/** Gives the draft a name that nothing else has. Unlike a rename, a link never replaces. */
async function claim(draft: string, path: Buffer): Promise<boolean> {
  try {
    await link(draft, path).catch(async (error: unknown) => {
      if (!['EPERM', 'ENOTSUP', 'ENOSYS'].includes(errnoOf(error) ?? '')) throw error;
      // FAT and many network file systems have no links.
      await writeFile(path, '', { flag: 'wx' });
      await rename(draft, path);
    });
    return true;
  } catch (error) {
    if (errnoOf(error) === 'EEXIST') return false;
    throw error;
  }
}

/** `notes.tar.gz` becomes `notes (2).tar.gz`. */
function numbered(name: string, copy: number): string {
  const extension = /(?<=.)(\.tar)?\.[^.]{1,16}$/.exec(name)?.[0] ?? '';
  const stem = [...name.slice(0, name.length - extension.length)];
  const join = (): string => `${stem.join('')} (${copy})${extension}`;
  while (bytesOf(join()).length > maxNameBytes) stem.pop();
  return join();
}

const noSuchFile = (name: string) => new WaypaneError('not-found', `The download folder has no file ${quoted(name)}.`);
const diskFull = (name: string) => new WaypaneError('no-space', `The desktop’s disk has no room for ${quoted(name)}.`);
const nameTaken = (name: string) =>
  new WaypaneError('conflict', `${quoted(name)} exists already. Choose another name, or add ?ifExists=replace.`);

function refuse(cause: unknown, name: string): never {
  const code = errnoOf(cause) ?? '';
  if (cause instanceof WaypaneError) throw cause;
  if (['ENOENT', 'ELOOP', 'ENXIO'].includes(code)) throw noSuchFile(name);
  if (['ENOSPC', 'EDQUOT', 'EFBIG'].includes(code)) throw diskFull(name);
  if (code === 'EISDIR') throw new WaypaneError('conflict', `${quoted(name)} is a folder. Choose another name.`);
  if (code === 'ECONNRESET') throw new WaypaneError('invalid', `The upload of ${quoted(name)} was cut off.`);
  throw new WaypaneError('unavailable', `The download folder refused ${quoted(name)} (${code}).`, { cause });
}
