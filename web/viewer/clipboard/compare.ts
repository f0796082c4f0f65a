import type { Content } from '../../../protocols/viewer/clipboard-transfer.ts';
import { decode } from './system.ts';

type Bytes = Uint8Array<ArrayBuffer>;

/**
 * Whether `a` stems from the same copy as `b`. On the way through the system's clipboard, line ends may change, HTML is
 * wrapped, pictures are encoded anew and Ctrl+Shift+V keeps only the text, so the bytes alone do not tell.
 */
export async function isSameCopy(a: Content, b: Content): Promise<boolean> {
  if ([...a.keys()].some((format) => !b.has(format))) return false;
  if (a.has('text/plain')) return textOf(a) === textOf(b);
  const [left, right] = [a.get('image/png'), b.get('image/png')];
  if (left && right) return isSamePicture(left, right).catch(() => false);
  return decode(a.get('text/html')) === decode(b.get('text/html'));
}

const textOf = (content: Content): string => decode(content.get('text/plain')).replaceAll('\r\n', '\n');

const sameBytes = (a: Uint8Array | Uint8ClampedArray, b: Uint8Array | Uint8ClampedArray): boolean =>
  a.length === b.length && a.every((byte, index) => byte === b[index]);

async function isSamePicture(a: Bytes, b: Bytes): Promise<boolean> {
  if (sameBytes(a, b)) return true;
  // A PNG begins with its signature, its width and its height.
  if (!sameBytes(a.subarray(0, 24), b.subarray(0, 24))) return false;
  const [left, right] = await Promise.all([pixelsOf(a), pixelsOf(b)]);
  return sameBytes(left, right);
}

async function pixelsOf(png: Bytes): Promise<Uint8ClampedArray> {
  const bitmap = await createImageBitmap(new Blob([png]));
  const { width, height } = bitmap;
  const context = new OffscreenCanvas(width, height).getContext('2d');
  if (!context) throw new Error('The picture is too large for a canvas.');
  context.drawImage(bitmap, 0, 0);
  bitmap.close();
  return context.getImageData(0, 0, width, height).data;
}
