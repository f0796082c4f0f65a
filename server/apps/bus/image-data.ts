import { encodePng } from '../../base/png.ts';
import type { Image } from '../entries/icons.ts';

/** The hint `image-data`: rows of RGB or RGBA, as in a GdkPixbuf. */
type Pixels = [width: number, height: number, stride: number, alpha: boolean, bits: number, channels: number, Buffer];

/** Twice the size at which a notification shows it. Applications send whole album covers. */
const maxSide = 128;

/** Undefined if the numbers do not fit the bytes. */
export function imageOfPixels([width, height, stride, alpha, bits, channels, bytes]: Pixels): Image | undefined {
  const fits = stride >= width * channels && bytes.length >= stride * (height - 1) + width * channels;
  if (width < 1 || height < 1 || bits !== 8 || channels !== (alpha ? 4 : 3) || !fits) return undefined;

  const step = Math.max(1, width / maxSide, height / maxSide);
  const size = { width: Math.max(1, Math.floor(width / step)), height: Math.max(1, Math.floor(height / step)) };
  const pixels = Buffer.alloc(size.width * size.height * 4);
  for (let y = 0; y < size.height; y++) {
    for (let x = 0; x < size.width; x++) {
      const from = Math.floor(y * step) * stride + Math.floor(x * step) * channels;
      const [red = 0, green = 0, blue = 0, opacity = 255] = bytes.subarray(from, from + channels);
      const premultiplied = [blue, green, red].map((level) => Math.round((level * opacity) / 255));
      pixels.set([...premultiplied, opacity], (y * size.width + x) * 4);
    }
  }
  return { type: 'image/png', bytes: encodePng({ ...size, pixels }) };
}
