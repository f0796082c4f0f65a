// Pictures of the kinds that the stream tells apart, as premultiplied 0xAARRGGBB.
import { Bitmap } from '../../../native/pixels.ts';

function hash(a, b, c) {
  let value = Math.imul(a, 0x9e3779b1) ^ Math.imul(b, 0x85ebca6b) ^ Math.imul(c, 0xc2b2ae35);
  value = Math.imul(value ^ (value >>> 15), 0x2c1b3c6d);
  return (value ^ (value >>> 13)) >>> 0;
}

/** Each gives the pixel at (x, y) of an endless sheet. */
export const art = {
  /** Lines of glyphs from an alphabet of forty, in two inks. */
  text: (seed) => (x, y) => {
    const [column, line] = [x >> 3, Math.floor(y / 18)];
    const glyph = hash(seed, column, line) % 48;
    const inked = glyph < 40 && y - line * 18 < 13 && (x & 7) < 7 && hash(glyph, x & 7, y - line * 18) % 3 === 0;
    return inked ? (line % 3 ? 0xff101010 : 0xffc00000) : 0xffffffff;
  },
  photo: (seed) => (x, y) => {
    const wave = (a, b) => 120 + 100 * Math.sin(x / a + seed / 4) * Math.cos(y / b);
    const grain = hash(seed, x, y) & 3;
    return (0xff000000 | ((wave(61, 47) + grain) << 16) | ((wave(83, 71) + grain) << 8) | wave(37, 97)) >>> 0;
  },
  flat: (seed) => () => (hash(seed, 0, 0) | 0xff000000) >>> 0,
  shadow: (seed) => (x, y) => {
    const alpha = (seed + x + 3 * y) & 0xff;
    return ((alpha << 24) | ((hash(seed, x, y) % (alpha + 1)) << 16) | (alpha >> 1)) >>> 0;
  },
};

/** A client's drawing, in plain memory. */
export class Sheet {
  constructor({ width, height }, paint = art.flat(0)) {
    Object.assign(this, { width, height, pixels: new Uint32Array(width * height) });
    this.paint(this.bounds, paint);
  }

  get bounds() {
    return { x: 0, y: 0, width: this.width, height: this.height };
  }

  get bytes() {
    return new Uint8Array(this.pixels.buffer);
  }

  /** `from` is the place on the endless sheet that lies at the origin. */
  paint({ x, y, width, height }, paint, from = { x: 0, y: 0 }) {
    for (let row = y; row < y + height; row++)
      for (let column = x; column < x + width; column++)
        this.pixels[row * this.width + column] = paint(column + from.x, row + from.y);
    return this;
  }

  /** Moves the content of `pane`, and paints what that uncovers. */
  scroll(pane, dx, dy, paint) {
    const before = this.pixels.slice();
    const inPane = (x, y) => x >= pane.x && y >= pane.y && x < pane.x + pane.width && y < pane.y + pane.height;
    return this.paint(pane, (x, y) => (inPane(x - dx, y - dy) ? before[(y - dy) * this.width + x - dx] : paint(x, y)));
  }

  resized(size, paint) {
    return new Sheet(size, (x, y) =>
      x < this.width && y < this.height ? this.pixels[y * this.width + x] : paint(x, y),
    );
  }

  toBitmap() {
    const bitmap = new Bitmap();
    bitmap.write(this, this.bytes);
    return bitmap;
  }

  /** How many pixels of a viewer's raster (straight RGBA) differ from these, once premultiplied as a canvas does. */
  differences(raster) {
    if (raster?.width !== this.width || raster.height !== this.height) return Infinity;
    let count = 0;
    for (let i = 0; i < this.pixels.length; i++) {
      const rgba = raster.pixels[i];
      const alpha = rgba >>> 24;
      const channel = (shift) => Math.round((((rgba >> shift) & 0xff) * alpha) / 255);
      if (((alpha << 24) | (channel(0) << 16) | (channel(8) << 8) | channel(16)) >>> 0 !== this.pixels[i]) count++;
    }
    return count;
  }
}
