// _NET_WM_ICON: any number of pictures, each a width, a height and that many words of straight ARGB.
import { type RawImage, encodePng } from '../../base/png.ts';
import type { XServer } from '../protocol/x-server.ts';

/** Enough for the task list and the switcher on a dense screen. Every viewer gets it with the window. */
const wantedSide = 96;
const maxIconSide = 1024;
const maxIcons = 32;

interface Entry {
  readonly width: number;
  readonly height: number;
  readonly offset: number;
}

const sideOf = ({ width, height }: Entry): number => Math.max(width, height);

/** Reads the headers alone, so that a huge property costs no more than a small one. */
async function listIcons(x: XServer, window: number): Promise<Entry[]> {
  const entries: Entry[] = [];
  for (let offset = 0; entries.length < maxIcons && offset < 2 ** 31;) {
    const header = await x.getProperty(window, '_NET_WM_ICON', { offset, maxBytes: 8 });
    if (header?.format !== 32 || !header.truncated) break;
    const [width, height] = [header.bytes.readUInt32LE(0), header.bytes.readUInt32LE(4)];
    if (!width || !height) break;
    entries.push({ width, height, offset: offset + 8 });
    offset += 8 + width * height * 4;
  }
  return entries.filter((entry) => sideOf(entry) <= maxIconSide);
}

/** Averages squares of pixels, premultiplying as it goes. */
function reduce({ width, height }: Entry, argb: Buffer, factor: number): RawImage {
  const size = { width: Math.ceil(width / factor), height: Math.ceil(height / factor) };
  const sums = new Float32Array(size.width * size.height * 4);
  for (let y = 0, from = 0; y < height; y++) {
    for (let x = 0; x < width; x++, from += 4) {
      const to = (Math.floor(y / factor) * size.width + Math.floor(x / factor)) * 4;
      const weight = (argb[from + 3] ?? 0) / 255 / factor ** 2;
      for (let channel = 0; channel < 4; channel++)
        sums[to + channel] = (sums[to + channel] ?? 0) + (channel === 3 ? 255 : (argb[from + channel] ?? 0)) * weight;
    }
  }
  return { ...size, pixels: Uint8Array.from(sums, Math.round) };
}

/** A PNG data URL, or null if the window has no icon that is whole and of a sane size. */
export async function readIcon(x: XServer, window: number): Promise<string | null> {
  const entries = (await listIcons(x, window)).sort((a, b) => sideOf(a) - sideOf(b));
  const large = entries.filter((entry) => sideOf(entry) >= wantedSide);
  const small = entries.filter((entry) => sideOf(entry) < wantedSide).reverse();
  // Only the last one in the property can be cut short, so the second try is the last.
  for (const entry of [...large, ...small].slice(0, 2)) {
    const maxBytes = entry.width * entry.height * 4;
    const pixels = await x.getProperty(window, '_NET_WM_ICON', { offset: entry.offset, maxBytes });
    if (pixels?.bytes.length !== maxBytes) continue;
    const image = reduce(entry, pixels.bytes, Math.max(1, Math.floor(sideOf(entry) / wantedSide)));
    return `data:image/png;base64,${encodePng(image).toString('base64')}`;
  }
  return null;
}
