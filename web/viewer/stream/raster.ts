import { type Rect, type Size, containsRect, intersect, translate } from '../../../protocols/common/geometry.ts';
import type { Copy } from '../../../protocols/stream/packet.ts';

/** A view's pixels in memory, as straight RGBA. Scrolling them here is far quicker than drawing a canvas onto itself. */
export class Raster implements Size {
  readonly width: number;
  readonly height: number;
  readonly pixels: Uint32Array<ArrayBuffer>;

  constructor({ width, height }: Size) {
    this.width = width;
    this.height = height;
    this.pixels = new Uint32Array(width * height);
  }

  get bounds(): Rect {
    return { x: 0, y: 0, width: this.width, height: this.height };
  }

  resized(size: Size): Raster {
    const raster = new Raster(size);
    raster.paste(this, { x: 0, y: 0 });
    return raster;
  }

  cut(rect: Rect): Raster {
    this.#check(rect);
    const piece = new Raster(rect);
    piece.paste(this, { x: -rect.x, y: -rect.y });
    return piece;
  }

  /** Whatever would fall outside is left out. Returns where the rest went. */
  paste(other: Size & { pixels: Uint32Array }, at: { x: number; y: number }): Rect {
    const rect = intersect(this.bounds, { x: at.x, y: at.y, width: other.width, height: other.height });
    for (let y = rect.y; y < rect.y + rect.height && rect.width; y++) {
      const from = (y - at.y) * other.width + rect.x - at.x;
      this.pixels.set(other.pixels.subarray(from, from + rect.width), y * this.width + rect.x);
    }
    return rect;
  }

  copy({ target, dx, dy }: Copy): void {
    this.#check(target);
    this.#check(translate(target, { x: -dx, y: -dy }));
    const distance = dy * this.width + dx;
    for (let i = 0; i < target.height; i++) {
      // Rows must be read before they are overwritten.
      const to = (dy > 0 ? target.y + target.height - 1 - i : target.y + i) * this.width + target.x;
      this.pixels.copyWithin(to, to - distance, to - distance + target.width);
    }
  }

  writeColumns(strip: Rect, columns: Uint32Array): void {
    this.#check(strip);
    const { pixels } = this;
    const { width, height } = strip;
    for (let y = 0; y < height; y++) {
      const row = (strip.y + y) * this.width + strip.x;
      for (let x = 0; x < width; x++) pixels[row + x] = columns[x * height + y] as number;
    }
  }

  #check(rect: Rect): void {
    if (!containsRect(this.bounds, rect)) throw new RangeError('A stream packet reaches outside its picture.');
  }
}
