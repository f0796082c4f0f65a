// No browser offers zstd to scripts yet, so this is the reference decoder, as WebAssembly.
import { ZSTDDecoder } from 'zstddec/stream';

const decoder = new ZSTDDecoder();

export const loadZstd = (): Promise<void> => decoder.init();

/** One whole frame. */
export function decompress(frame: Uint8Array, length: number): Uint8Array {
  const bytes = decoder.decode(frame, length);
  if (bytes.length !== length) throw new Error('A zstd frame is not of the length that it should be.');
  return bytes;
}

/** The library gives output only when it is given input. A block of no bytes changes nothing else. */
const emptyBlock = new Uint8Array(3);

/** One frame without end, which arrives in flushed parts. */
export class ZstdStream {
  #input: Uint8Array[] = [];
  #closed = false;
  #output: Uint8Array = new Uint8Array(0);
  readonly #chunks = decoder.decodeStreaming(this.#inputs());

  push(part: Uint8Array): void {
    this.#input.push(part);
  }

  /** Fills `target`, or throws if the parts so far do not hold that much. */
  read(target: Uint8Array): void {
    for (let filled = 0, barren = 0; filled < target.length;) {
      if (!this.#output.length) this.#output = this.#chunks.next().value ?? this.#output;
      if (!this.#output.length && ++barren > 3) throw new Error('The zstd stream is damaged or cut short.');
      const piece = this.#output.subarray(0, target.length - filled);
      target.set(piece, filled);
      filled += piece.length;
      this.#output = this.#output.subarray(piece.length);
    }
  }

  /** Gives the window's 8 MB back to the WebAssembly heap, which the library cannot do after damaged data. */
  close(): void {
    this.#closed = true;
    try {
      for (let turns = 0; turns < 3; turns++) this.#chunks.next();
    } catch {
      // The library frees its memory, and then objects that the frame has no end.
    }
  }

  *#inputs(): Generator<Uint8Array> {
    while (!this.#closed) yield this.#input.shift() ?? emptyBlock;
  }
}
