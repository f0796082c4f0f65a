import { addon } from './load.ts';

/** A compiled keymap. Keys are named by their Linux codes. */
export interface XkbKeymap {
  /** The keymap as text that includes no other file. */
  serialize(): string;
  /** The name that XKB sources use for a key, such as `AD01`. */
  nameOf(code: number): string | undefined;
  /** The keysym that a key gives under a mask of modifiers; 0 for none. */
  symbolOf(code: number, modifiers: number, group?: number): number;
  close(): void;
}

/** Each function gives 0 where there is no answer. */
export const { XkbKeymap, keysymNamed, keysymOfCodePoint, codePointOfKeysym } = addon as {
  /** Throws if `source` does not compile. */
  XkbKeymap: new (source: string) => XkbKeymap;
  keysymNamed(name: string): number;
  keysymOfCodePoint(codePoint: number): number;
  codePointOfKeysym(keysym: number): number;
};
