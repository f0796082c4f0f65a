import type { Readable } from 'node:stream';
import { type Content, type Format, formats, maxClipboardBytes } from '../../../protocols/viewer/clipboard-transfer.ts';
import { bestType, normalize, typesOf } from './formats.ts';
import { readFrom, sourceOf } from './pipes.ts';
import type { Source } from './selection.ts';

/** Copied files mean nothing to a browser, but should outlive the file manager. */
const fileTypes = ['text/uri-list', 'x-special/gnome-copied-files', 'application/x-kde-cutselection'];

/** Password managers add this type, and count on the secret going when they go. */
const secretHint = 'x-kde-passwordManagerHint';

type Reading = Promise<Buffer<ArrayBuffer> | undefined>;

/** A copy of what an application put on the clipboard, in the formats that are of use without it. */
export class Snapshot {
  /** Serves the copy to other applications; null if there is nothing to keep. */
  readonly standIn: Source | null;
  /** The formats that came whole. */
  readonly content: Promise<Content>;
  readonly #source: Source;
  readonly #streams: Readable[] = [];
  #bytes = 0;
  #overflowed = false;

  constructor(source: Source) {
    this.#source = source;
    const readings = new Map<Format, Reading>();
    const kept = new Map<string, Reading>();
    for (const format of formats) {
      const type = bestType(format, source.types);
      if (!type) continue;
      const reading = this.#read(type).then((bytes) => bytes && normalize(format, bytes));
      readings.set(format, reading);
      for (const alias of typesOf[format]) kept.set(alias, reading);
    }
    for (const type of fileTypes) if (source.types.includes(type)) kept.set(type, this.#read(type));
    this.standIn = kept.size && !source.types.includes(secretHint) ? sourceOf(kept) : null;
    this.content = gather(readings);
  }

  /** A format was left out for its size. */
  get overflowed(): boolean {
    return this.#overflowed;
  }

  abort(): void {
    for (const stream of this.#streams) stream.destroy();
  }

  async #read(type: string): Reading {
    const chunks: Buffer[] = [];
    let size = 0;
    try {
      const stream = readFrom(this.#source, type);
      this.#streams.push(stream);
      for await (const chunk of stream as AsyncIterable<Buffer>) {
        this.#overflowed ||= this.#bytes + chunk.length > maxClipboardBytes;
        if (this.#bytes + chunk.length > maxClipboardBytes) throw new RangeError('The clipboard is full.');
        chunks.push(chunk);
        size += chunk.length;
        this.#bytes += chunk.length;
      }
      return Buffer.concat(chunks);
    } catch {
      // Half a text or half a picture is worse than none.
      this.#bytes -= size;
      return undefined;
    }
  }
}

async function gather(readings: ReadonlyMap<Format, Reading>): Promise<Content> {
  const content = new Map<Format, Buffer<ArrayBuffer>>();
  for (const [format, reading] of readings) {
    const bytes = await reading;
    if (bytes?.length) content.set(format, bytes);
  }
  return content;
}
