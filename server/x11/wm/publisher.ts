import { encodeWords } from '../protocol/connection.ts';
import type { AtomName } from '../protocol/atoms.ts';
import type { XServer } from '../protocol/x-server.ts';

/** Keeps properties of one window current. It writes only what changed, since every write wakes whoever watches. */
export class Publisher {
  readonly #x: XServer;
  readonly #window: number;
  readonly #written = new Map<AtomName, Buffer>();

  constructor(x: XServer, window: number) {
    this.#x = x;
    this.#window = window;
  }

  words(property: AtomName, type: AtomName, words: readonly number[]): void {
    this.#write(property, type, encodeWords(words), 32);
  }

  atoms(property: AtomName, names: readonly AtomName[]): void {
    this.words(
      property,
      'ATOM',
      names.map((name) => this.#x.atoms[name]),
    );
  }

  text(property: AtomName, text: string): void {
    this.#write(property, 'UTF8_STRING', Buffer.from(text), 8);
  }

  /** The property as a client has since rewritten it; null if it is gone, or still what was written here. */
  async readBack(property: AtomName): Promise<Buffer | null> {
    const written = this.#written.get(property);
    const value = await this.#x.getProperty(this.#window, property, { maxBytes: 1 << 16 });
    if (value && written?.equals(value.bytes)) return null;
    this.#written.delete(property);
    return value?.bytes ?? null;
  }

  #write(property: AtomName, type: AtomName, bytes: Buffer, format: number): void {
    if (this.#written.get(property)?.equals(bytes)) return;
    this.#written.set(property, bytes);
    this.#x.setBytes(this.#window, property, type, bytes, format);
  }
}
