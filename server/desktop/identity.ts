// What makes a virtual output look like a monitor to the tools that configure monitors.
import type { Output } from '../../protocols/desktop/output.ts';

/** FNV-1a. */
function hash(text: string): number {
  let value = 0x811c9dc5;
  for (const letter of text) value = Math.imul(value ^ letter.charCodeAt(0), 0x01000193);
  return value >>> 0;
}

/** A version 8 UUID that follows from the name, so that it is the same after every restart. */
export function uuidOf(name: string): string {
  const digits = [1, 2, 3, 4].map((salt) => hash(`${salt}${name}${salt}`).toString(16).padStart(8, '0')).join('');
  return digits.replace(/^(.{8})(.{4}).(.{3}).(.{3})/, '$1-$2-8$3-8$4-');
}

const littleEndian = (value: number, length: number): number[] =>
  Array.from({ length }, (_, index) => (value >>> (8 * index)) & 0xff);

function textDescriptor(tag: number, text: string): number[] {
  const padded = `${text.replace(/[^ -~]/g, '?')}\n`.padEnd(13).slice(0, 13);
  return [0, 0, 0, tag, 0, ...[...padded].map((letter) => letter.charCodeAt(0))];
}

const emptyDescriptor = [0, 0, 0, 0x10, ...Array<number>(14).fill(0)];

/** An EDID 1.4 base block, in Base64. It holds no timings: they would change it whenever a browser is resized. */
export function edidOf(output: Pick<Output, 'name' | 'uuid' | 'model' | 'physicalWidth' | 'physicalHeight'>): string {
  const vendor = [...'WPN'].reduce((code, letter) => (code << 5) | (letter.charCodeAt(0) - 64), 0);
  const centimetres = (millimetres: number): number => Math.min(255, Math.round(millimetres / 10));
  const bytes = [
    [0, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0],
    littleEndian(vendor, 2).reverse(),
    littleEndian(1, 2), // product
    littleEndian(hash(output.uuid), 4), // serial number
    [0, 2026 - 1990, 1, 4], // week, year, version
    [0xa0, centimetres(output.physicalWidth), centimetres(output.physicalHeight)], // digital, 8 bits a colour
    [120, 0xe4], // gamma 2.2; all power modes; sRGB
    [0xee, 0x91, 0xa3, 0x54, 0x4c, 0x99, 0x26, 0x0f, 0x50, 0x54], // the sRGB primaries and white point
    [0, 0, 0, ...Array<number>(16).fill(1)], // no established or standard timings
    textDescriptor(0xfc, output.model),
    textDescriptor(0xff, output.name),
    emptyDescriptor,
    emptyDescriptor,
    [0], // no extensions
  ].flat();
  const checksum = -bytes.reduce((sum, byte) => sum + byte) & 0xff;
  return btoa(String.fromCharCode(...bytes, checksum));
}
