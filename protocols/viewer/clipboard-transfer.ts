// How clipboard content crosses a viewer's socket, in either direction.
import { Channel } from './channel.ts';

/** What browsers can copy and paste. Both kinds of text are UTF-8. */
export const formats = ['text/plain', 'text/html', 'image/png'] as const;
export type Format = (typeof formats)[number];

export type Content = ReadonlyMap<Format, Uint8Array<ArrayBuffer>>;

export interface Part {
  readonly format: Format;
  readonly size: number;
}

/** For all formats of one copy together. */
export const maxClipboardBytes = 32 << 20;
export const tooLarge = `The clipboard holds more than ${maxClipboardBytes >> 20} MB. Transfer it as a file instead.`;

const chunkBytes = 32 << 10;

export const partsOf = (content: Content): Part[] =>
  [...content].map(([format, { length }]) => ({ format, size: length }));

export const sizeOf = (parts: readonly Part[]): number => parts.reduce((sum, { size }) => sum + size, 0);

export function* packetsOf(content: Content): Generator<Uint8Array<ArrayBuffer>, void> {
  for (const bytes of content.values()) {
    for (let offset = 0; offset < bytes.length; offset += chunkBytes) {
      const chunk = bytes.subarray(offset, offset + chunkBytes);
      const packet = new Uint8Array(1 + chunk.length);
      packet[0] = Channel.clipboard;
      packet.set(chunk, 1);
      yield packet;
    }
  }
}

/** Puts packets together again. */
export class Assembly {
  readonly #parts: readonly Part[];
  readonly #bytes: Uint8Array<ArrayBuffer>;
  #filled = 0;

  constructor(parts: readonly Part[]) {
    this.#parts = parts;
    this.#bytes = new Uint8Array(sizeOf(parts));
  }

  /** Returns the content once the last packet is in. */
  add(packet: Uint8Array): Content | undefined {
    const chunk = packet.subarray(1);
    if (this.#filled + chunk.length > this.#bytes.length)
      throw new RangeError('More clipboard data came than was announced.');
    this.#bytes.set(chunk, this.#filled);
    this.#filled += chunk.length;
    if (this.#filled < this.#bytes.length) return undefined;
    let end = 0;
    return new Map(this.#parts.map(({ format, size }) => [format, this.#bytes.subarray(end, (end += size))]));
  }
}
