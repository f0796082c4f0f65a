import { promisify } from 'node:util';
import { crc32, deflate, deflateSync } from 'node:zlib';
import type { Size } from '../../protocols/common/geometry.ts';

/** Rows of premultiplied bytes B, G, R, A with no gaps between them, as in wl_shm. */
export interface RawImage extends Size {
  readonly pixels: Uint8Array;
}

const signature = Buffer.from([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a]);
const bitDepth = 8;
const truecolourWithAlpha = 6;
const subFilter = 1;

function chunk(type: string, data: Uint8Array): Buffer {
  const bytes = Buffer.alloc(data.length + 12);
  bytes.writeUInt32BE(data.length);
  bytes.write(type, 4, 'latin1');
  bytes.set(data, 8);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), data.length + 8);
  return bytes;
}

/** Straight R, G, B, A, each byte less the one to its left. */
function scanlines({ width, height, pixels }: RawImage): Uint8Array {
  const lines = new Uint8Array(height * (1 + width * 4));
  for (let y = 0, from = 0, to = 0; y < height; y++) {
    lines[to++] = subFilter;
    let [leftRed, leftGreen, leftBlue, leftAlpha] = [0, 0, 0, 0];
    for (let x = 0; x < width; x++, from += 4) {
      const alpha = pixels[from + 3] ?? 0;
      const red = straight(pixels[from + 2] ?? 0, alpha);
      const green = straight(pixels[from + 1] ?? 0, alpha);
      const blue = straight(pixels[from] ?? 0, alpha);
      lines[to++] = red - leftRed;
      lines[to++] = green - leftGreen;
      lines[to++] = blue - leftBlue;
      lines[to++] = alpha - leftAlpha;
      leftRed = red;
      leftGreen = green;
      leftBlue = blue;
      leftAlpha = alpha;
    }
  }
  return lines;
}

const straight = (value: number, alpha: number): number =>
  alpha === 255 || alpha === 0 ? value : Math.min(255, Math.round((value * 255) / alpha));

function assemble({ width, height }: Size, deflated: Uint8Array): Buffer {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, bitDepth, truecolourWithAlpha, 0, 0, 0]);
  header.writeUInt32BE(width, 0);
  header.writeUInt32BE(height, 4);
  return Buffer.concat([signature, chunk('IHDR', header), chunk('IDAT', deflated), chunk('IEND', Buffer.alloc(0))]);
}

/** For small pictures: cursors, icons and shadows. */
export const encodePng = (image: RawImage): Buffer => assemble(image, deflateSync(scanlines(image)));

/** Compresses on a thread. */
export const encodeLargePng = async (image: RawImage): Promise<Buffer> =>
  assemble(image, await promisify(deflate)(scanlines(image), { level: 3 }));
