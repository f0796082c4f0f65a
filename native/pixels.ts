import { type Rect, type Size, type Transform, sameSize, transforms } from '../protocols/common/geometry.ts';
import { addon } from './load.ts';
import type { Mapping } from './memory.ts';

export type PixelFormat = 'argb8888' | 'xrgb8888';

/** Pixels in a client's memory. */
export interface PixelSource extends Size {
  readonly mapping: Mapping;
  readonly offset: number;
  readonly stride: number;
  readonly format: PixelFormat;
}

/** A bitmap, placed on another. */
export interface Layer {
  readonly bitmap: Bitmap;
  /** The part that shows, in the bitmap's own pixels. It may be fractional. */
  readonly source: Rect;
  /** Where that part goes, in whole pixels. */
  readonly target: Rect;
  /** What the client has done to the bitmap, as in `wl_surface.set_buffer_transform`. */
  readonly transform: Transform;
  readonly opacity?: number;
}

/** The addon's side of a bitmap. */
export type Image = { readonly brand: unique symbol };

const native = addon as {
  createImage(): Image;
  assignImage(to: Image, from: Image): void;
  resizeImage(image: Image, size: Size): void;
  updateImage(image: Image, source: PixelSource, damage: readonly Rect[]): Rect[];
  writeImage(image: Image, size: Size, pixels: Uint8Array): Rect[];
  readImage(image: Image, area: Rect): Buffer;
  composeImage(image: Image, layers: object[], areas: readonly Rect[], background: number): void;
  shrinkImage(image: Image, factor: number): Promise<Image>;
};

/**
 * Pixels of our own, as premultiplied bytes B, G, R, A. Bitmaps share what they have in common until one of them
 * changes, so a snapshot costs next to nothing. Work that runs on a thread takes one when it is called.
 */
export class Bitmap implements Size {
  #image = native.createImage();
  #bounds: Rect = { x: 0, y: 0, width: 0, height: 0 };

  /** Transparent. */
  constructor(size?: Size) {
    if (size) this.resize(size);
  }

  get image(): Image {
    return this.#image;
  }

  get bounds(): Rect {
    return this.#bounds;
  }

  get width(): number {
    return this.#bounds.width;
  }

  get height(): number {
    return this.#bounds.height;
  }

  /** Copies `damage` from `source`, or all of it if its size is new. Returns what really changed. */
  update(source: PixelSource, damage: readonly Rect[]): Rect[] {
    const changes = native.updateImage(this.#image, source, damage);
    this.#setSize(source);
    return changes;
  }

  /** As `update`, from rows with no gaps between them. */
  write(size: Size, pixels: Uint8Array): Rect[] {
    const changes = native.writeImage(this.#image, size, pixels);
    this.#setSize(size);
    return changes;
  }

  /** Throws if `area` is empty or reaches outside. */
  read(area: Rect = this.#bounds): Buffer {
    return native.readImage(this.#image, area);
  }

  /** Becomes a snapshot of `other`. */
  assign(other: Bitmap): void {
    native.assignImage(this.#image, other.#image);
    this.#bounds = other.#bounds;
  }

  /** Crops, or pads with transparent pixels, at the right and the bottom. */
  resize(size: Size): void {
    if (sameSize(size, this)) return;
    native.resizeImage(this.#image, size);
    this.#setSize(size);
  }

  /** Replaces `areas` with `layers`, the lowest first, over a `background` of 0xAARRGGBB. */
  compose(layers: readonly Layer[], areas: readonly Rect[], background = 0): void {
    const plain = layers.map(({ bitmap, source, target, transform, opacity = 1 }) => ({
      image: bitmap.#image,
      source,
      target,
      transform: transforms.indexOf(transform),
      opacity,
    }));
    native.composeImage(this.#image, plain, areas, background);
  }

  /** A copy that is a whole `factor` smaller, made on a thread. */
  async shrink(factor: number): Promise<Bitmap> {
    const small = new Bitmap();
    small.#setSize({ width: Math.ceil(this.width / factor), height: Math.ceil(this.height / factor) });
    small.#image = await native.shrinkImage(this.#image, factor);
    return small;
  }

  /** Frees the pixels now: the garbage collector does not know their size, and would take its time. */
  close(): void {
    this.assign(nothing);
  }

  #setSize({ width, height }: Size): void {
    this.#bounds = { x: 0, y: 0, width, height };
  }
}

const nothing = new Bitmap();
