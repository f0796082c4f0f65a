import { isUtf8 } from 'node:buffer';

/** How a text file was saved, so that it can be saved the same way again. */
export interface Encoding {
  readonly charset: 'utf-8' | 'utf-16le' | 'utf-16be';
  readonly byteOrderMark: boolean;
}

export interface DecodedText {
  /** Without the byte-order mark. */
  readonly text: string;
  readonly encoding: Encoding;
  /** Where the first bytes lie that the encoding does not allow, as an index into `text`. */
  readonly damagedAt: number | null;
}

/** Our formats all begin with an ASCII character, whose zero byte gives UTF-16 away even without a mark. */
function charsetOf([first, second]: Uint8Array): Encoding['charset'] {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return 'utf-8';
}

/** Reads a text file as editors on any system save it. */
export function decodeText(bytes: Buffer): DecodedText {
  const charset = charsetOf(bytes);
  const marked = new TextDecoder(charset, { ignoreBOM: true }).decode(bytes);
  const text = marked.replace(/^\ufeff+/, '');
  const damagedAt = charset === 'utf-8' && !isUtf8(bytes) ? text.indexOf('\ufffd') : text.indexOf('\0');
  return { text, encoding: { charset, byteOrderMark: text !== marked }, damagedAt: damagedAt < 0 ? null : damagedAt };
}

export function encodeText(text: string, { charset, byteOrderMark }: Encoding): Buffer {
  const bytes = Buffer.from(byteOrderMark ? `\ufeff${text}` : text, charset === 'utf-8' ? 'utf8' : 'utf16le');
  return charset === 'utf-16be' ? bytes.swap16() : bytes;
}

/** Cuts a text that is too long, never inside a surrogate pair. */
export const shorten = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…` : text;
