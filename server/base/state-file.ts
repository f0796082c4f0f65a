import { readFile, rename } from 'node:fs/promises';
import type { Static, TSchema } from '@sinclair/typebox';
import { WaypaneError, errnoOf, messageOf } from '../../protocols/common/errors.ts';
import { firstMistake } from '../../protocols/common/mistake.ts';
import { writeAtomically } from './atomic-file.ts';
import type { Log } from './log.ts';
import { decodeText } from './text.ts';

/** Its owner may have mended it in any editor. */
function parse(bytes: Buffer): unknown {
  const { text, damagedAt } = decodeText(bytes);
  if (damagedAt !== null) throw new WaypaneError('invalid', 'The file is neither UTF-8 nor UTF-16.');
  return JSON.parse(text);
}

/** Keeps a damaged file under another name, where its owner can still mend it. */
export async function setAside(path: string, reason: string, log: Log): Promise<void> {
  const aside = `${path}.damaged-${new Date().toISOString().replaceAll(':', '-')}`;
  await rename(path, aside);
  log.warn({ reason }, `${path} is damaged, and was set aside as ${aside}.`);
}

/** A JSON file that the server keeps for itself across restarts. Its schema holds its format version. */
export class StateFile<Schema extends TSchema> {
  readonly path: string;
  readonly #schema: Schema;
  readonly #log: Log;
  /** Why a damaged file that could not be moved must not be written either. */
  #obstacle: unknown;
  #latest: Static<Schema> | undefined;
  #waiting: Promise<void> | undefined;
  #settled: Promise<void> = Promise.resolve();

  constructor(path: string, schema: Schema, log: Log) {
    this.path = path;
    this.#schema = schema;
    this.#log = log;
  }

  /** Gives nothing for a file that is missing, or that is damaged and has been set aside. */
  async load(): Promise<Static<Schema> | undefined> {
    try {
      const content: unknown = parse(await readFile(this.path));
      const mistake = firstMistake(this.#schema, content, 'The file');
      if (!mistake) return content;
      await this.setAside(mistake.message);
    } catch (error) {
      if (errnoOf(error) !== 'ENOENT') await this.setAside(messageOf(error));
    }
    return undefined;
  }

  async setAside(reason: string): Promise<void> {
    await setAside(this.path, reason, this.#log).catch((error: unknown) => {
      this.#obstacle = error;
      this.#log.warn({ reason }, `${this.path} cannot be used or set aside. Changes will not be saved.`);
    });
  }

  /** Writes never overlap, and a burst of them becomes one. A failure is logged, so the result may be ignored. */
  save(content: Static<Schema>): Promise<void> {
    this.#latest = content;
    if (this.#waiting) return this.#waiting;
    const writing = this.#settled.then(() => this.#write());
    this.#settled = writing.catch((error: unknown) => this.#log.error(messageOf(error)));
    return (this.#waiting = writing);
  }

  /** Waits until all that was saved is on the disk, or has failed. */
  flush(): Promise<void> {
    return this.#settled;
  }

  async #write(): Promise<void> {
    this.#waiting = undefined;
    try {
      if (this.#obstacle) throw this.#obstacle;
      await writeAtomically(this.path, `${JSON.stringify(this.#latest, null, 2)}\n`);
    } catch (cause) {
      const code = errnoOf(cause) === 'ENOSPC' ? 'no-space' : 'unavailable';
      throw new WaypaneError(code, `${this.path} cannot be saved: ${messageOf(cause)}.`, { cause });
    }
  }
}
