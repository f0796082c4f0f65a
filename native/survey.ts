// Questions about pixels. Bitmaps that are compared must be of one size, and rectangles must lie within them.
import type { Rect } from '../protocols/common/geometry.ts';
import { addon } from './load.ts';
import type { Bitmap, Image } from './pixels.ts';

/** Applying `scroll` to the old bitmap and then replacing `changes` gives the new one. */
export interface Comparison {
  readonly scroll?: { readonly target: Rect; readonly dx: number; readonly dy: number };
  /** Few rather than tight, and they may overlap. */
  readonly changes: readonly Rect[];
  /** Nothing shows through the changes. */
  readonly opaque: boolean;
}

const native = addon as {
  compareImages(before: Image, after: Image, damage: readonly Rect[], findScroll: boolean): Promise<Comparison>;
  changedImageBounds(before: Image, after: Image, area: Rect): Rect;
  isImageOpaque(image: Image): boolean;
  findImagePhotos(image: Image, area: Rect): Rect[];
  imageMovesLikeFilm(before: Image, after: Image, area: Rect): boolean;
  traceImageMotion(before: Image, after: Image, seed: Rect): Rect;
  fingerprintImage(image: Image, tiles: readonly Rect[]): Promise<Float64Array>;
};

/** Outside `damage` the bitmaps are taken to be the same. */
export const compare = (
  before: Bitmap,
  after: Bitmap,
  damage: readonly Rect[],
  { findScroll }: { findScroll: boolean },
): Promise<Comparison> => native.compareImages(before.image, after.image, damage, findScroll);

/** The smallest rectangle around what changed in `area`. */
export const changedBounds = (before: Bitmap, after: Bitmap, area: Rect): Rect =>
  native.changedImageBounds(before.image, after.image, area);

export const isOpaque = (bitmap: Bitmap): boolean => native.isImageOpaque(bitmap.image);

/** The opaque parts of `area` that look like a photograph rather than text or a drawing. It only takes samples. */
export const findPhotos = (bitmap: Bitmap, area: Rect): Rect[] => native.findImagePhotos(bitmap.image, area);

/** Whether `area` changed in many pixels, which look like a photograph. It only takes samples. */
export const movesLikeFilm = (before: Bitmap, after: Bitmap, area: Rect): boolean =>
  native.imageMovesLikeFilm(before.image, after.image, area);

/** The block of changed pixels that `seed` is part of, to the pixel. */
export const traceMotion = (before: Bitmap, after: Bitmap, seed: Rect): Rect =>
  native.traceImageMotion(before.image, after.image, seed);

/** For each tile, a number that stands for its size and pixels; 0 if it is all of one colour. */
export const fingerprint = (bitmap: Bitmap, tiles: readonly Rect[]): Promise<Float64Array> =>
  native.fingerprintImage(bitmap.image, tiles);
