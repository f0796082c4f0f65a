import type { Rect } from '../common/geometry.ts';

/** Writes integers in seven-bit groups, the lowest first, and copies everything once, at the end. */
export class ByteWriter {
  readonly #parts: ArrayLike<number>[] = [];
  #small: number[] = [];

  unsigned(...values: number[]): void {
    for (let value of values) {
      for (; value >= 0x80; value = Math.floor(value / 0x80)) this.#small.push((value % 0x80) | 0x80);
      this.#small.push(value);
    }
  }

  signed(value: number): void {
    this.unsigned(value < 0 ? -2 * value - 1 : 2 * value);
  }

  rect({ x, y, width, height }: Rect): void {
    this.unsigned(x, y, width, height);
  }

  bytes(data: Uint8Array): void {
    this.unsigned(data.length);
    this.#parts.push(this.#small, data);
    this.#small = [];
  }

  list<Item>(items: readonly Item[], write: (item: Item) => void): void {
    this.unsigned(items.length);
    for (const item of items) write(item);
  }

  finish(): Uint8Array<ArrayBuffer> {
    const parts = [...this.#parts, this.#small];
    const all = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
    let offset = 0;
    for (const part of parts) {
      all.set(part, offset);
      offset += part.length;
    }
    return all;
  }
}

/** Reads what a `ByteWriter` wrote. Throws rather than read past the end. */
export class ByteReader {
  readonly #data: Uint8Array;
  #offset = 0;

  constructor(data: Uint8Array) {
    this.#data = data;
  }

  get done(): boolean {
    return this.#offset === this.#data.length;
  }

  unsigned(): number {
    for (let value = 0, weight = 1; weight < 2 ** 53; weight *= 0x80) {
      const byte = this.#data[this.#offset++];
      if (byte === undefined) break;
      value += (byte & 0x7f) * weight;
      if (byte < 0x80) return value;
    }
    throw new RangeError('A number in a stream packet does not end.');
  }

  signed(): number {
    const value = this.unsigned();
    return value % 2 ? (-value - 1) / 2 : value / 2;
  }

  rect(): Rect {
    return { x: this.unsigned(), y: this.unsigned(), width: this.unsigned(), height: this.unsigned() };
  }

  bytes(): Uint8Array {
    const length = this.unsigned();
    if (length > this.#data.length - this.#offset) throw new RangeError('A stream packet is cut short.');
    return this.#data.subarray(this.#offset, (this.#offset += length));
  }

  list<Item>(read: () => Item): Item[] {
    const items: Item[] = [];
    for (let count = this.unsigned(); count > 0; count--) items.push(read());
    return items;
  }
}
