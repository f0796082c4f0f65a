import type { Size } from '../../../protocols/common/geometry.ts';
import { Raster } from './raster.ts';
import { decompress } from './zstd.ts';

/** Turns one plane's residuals into samples, in place. */
function unpredict(plane: Uint8Array, width: number): void {
  for (let x = 1; x < width; x++) plane[x] = (plane[x] as number) + (plane[x - 1] as number);
  for (let row = width; row < plane.length; row += width) {
    for (let i = row, left = 0, corner = 0; i < row + width; i++) {
      const above = plane[i - width] as number;
      // The smaller, the larger and the clamp between them, without branches: on noise, half would be mispredicted.
      const gap = (left - above) & ((left - above) >> 31);
      const low = above + gap;
      const high = left - gap;
      let guess = left + above - corner;
      guess -= (guess - low) & ((guess - low) >> 31);
      guess += (high - guess) & ((high - guess) >> 31);
      plane[i] = left = ((plane[i] as number) + guess) & 0xff;
      corner = above;
    }
  }
}

/** Decodes the data of a `predicted` operation. */
export function decodePredicted(size: Size, data: Uint8Array): Raster {
  const count = size.width * size.height;
  const planes = data[0] === 4 ? 4 : 3;
  const samples = decompress(data.subarray(1), planes * count);
  for (let plane = 0; plane < planes; plane++)
    unpredict(samples.subarray(plane * count, (plane + 1) * count), size.width);
  const raster = new Raster(size);
  const { pixels } = raster;
  for (let i = 0; i < count; i++) {
    const green = samples[i] as number;
    const red = ((samples[count + i] as number) + green - 128) & 0xff;
    const blue = ((samples[2 * count + i] as number) + green - 128) & 0xff;
    const alpha = planes === 4 ? (samples[3 * count + i] as number) : 0xff;
    pixels[i] = (alpha << 24) | (blue << 16) | (green << 8) | red;
  }
  return raster;
}
