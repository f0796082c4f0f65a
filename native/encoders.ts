// All but the smallest jobs run on a thread. protocols/stream/packet.ts describes the formats.
import type { Rect, Size } from '../protocols/common/geometry.ts';
import { addon, optionalAddon } from './load.ts';
import type { Bitmap, Image } from './pixels.ts';

/** Holds one zstd stream. It takes one job at a time, and all that it returns must be decoded, in order. */
export interface ColumnEncoder {
  /** Codes `rects` in order, and stops early once the data has reached `budget` bytes. */
  encode(image: Image, rects: readonly Rect[], budget: number): Promise<{ strips: Rect[]; data: Uint8Array }>;
  close(): void;
}

/** Holds one H.264 stream. It takes one job at a time. */
export interface H264Encoder {
  /** `area` is of the encoder's size. The quantiser is from 10 to 50, and each six more halve the size. */
  encode(image: Image, area: Rect, quantiser: number, key: boolean): Promise<Uint8Array>;
  close(): void;
}

const native = addon as {
  ColumnEncoder: new () => ColumnEncoder;
  encodeImagePredicted(image: Image, area: Rect): Promise<Uint8Array>;
  encodeImageJpeg(image: Image, area: Rect, quality: number): Promise<Uint8Array>;
};

export const ColumnEncoder = native.ColumnEncoder;

export const encodePredicted = (bitmap: Bitmap, area: Rect): Promise<Uint8Array> =>
  native.encodeImagePredicted(bitmap.image, area);

/** `quality` is libjpeg's, from 1 to 100. */
export const encodeJpeg = (bitmap: Bitmap, area: Rect, quality: number): Promise<Uint8Array> =>
  native.encodeImageJpeg(bitmap.image, area, quality);

/** With `subpixel`, it follows motion by fractions of a pixel, which takes a quarter more time. */
export type H264EncoderClass = new (size: Size, subpixel: boolean) => H264Encoder;
let x264: { H264Encoder?: H264EncoderClass } | undefined;

/** Undefined where x264 is not installed. It is loaded for the first moving picture. */
export function loadH264Encoder(): H264EncoderClass | undefined {
  try {
    x264 ??= optionalAddon('x264') ?? {};
  } catch {
    // The addon was built, but its library has been removed since.
    x264 = {};
  }
  return x264.H264Encoder;
}
