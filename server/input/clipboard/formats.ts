// The many names that applications have for the few formats that browsers know.
import type { Format } from '../../../protocols/viewer/clipboard-transfer.ts';

export const utf8Text = 'text/plain;charset=utf-8';

/** The types that each format goes by, the least ambiguous first. */
export const typesOf: Record<Format, readonly string[]> = {
  'text/plain': [utf8Text, 'UTF8_STRING', 'text/plain'],
  'text/html': ['text/html'],
  'image/png': ['image/png'],
};

/** The best type among `offered` for a format. Toolkits disagree on the case of the charset. */
export function bestType(format: Format, offered: readonly string[]): string | undefined {
  for (const type of typesOf[format]) {
    const match = offered.find((candidate) => candidate.toLowerCase() === type.toLowerCase());
    if (match) return match;
  }
  return undefined;
}

/** Mozilla's applications have long offered HTML as UTF-16, marked only by its first two bytes. */
export function normalize(format: Format, bytes: Buffer<ArrayBuffer>): Buffer<ArrayBuffer> {
  const isUtf16 = format === 'text/html' && bytes[0] === 0xff && bytes[1] === 0xfe;
  return isUtf16 ? Buffer.from(bytes.toString('utf16le', 2)) : bytes;
}
