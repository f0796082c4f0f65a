import { PNG } from 'pngjs';

/** Decodes a PNG to `{ width, height, data }` in RGBA, with `at(x, y)` for one pixel's `[r, g, b]`. */
export function decodePng(bytes) {
  const { width, height, data } = PNG.sync.read(Buffer.from(bytes));
  const at = (x, y) => [...data.subarray((y * width + x) * 4, (y * width + x) * 4 + 3)];
  return { width, height, data, at };
}

/** What a page or an element shows, in device pixels. */
export const pixelsOf = async (target, options) => decodePng(await target.screenshot(options));

/** The box around all pixels within `tolerance` of `color`, and their count; undefined if there are none. */
export function findColor({ width, height, data }, color, tolerance = 0) {
  let [left, top, right, bottom, count] = [width, height, 0, 0, 0];
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++, i += 4) {
      if (color.some((level, channel) => Math.abs(data[i + channel] - level) > tolerance)) continue;
      [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), Math.max(bottom, y)];
      count++;
    }
  }
  return count ? { x: left, y: top, width: right - left + 1, height: bottom - top + 1, count } : undefined;
}
