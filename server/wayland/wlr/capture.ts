// An output's pixels as a monitor would be sent them: at its mode's size, and turned by its transform.
import { Bitmap, type PixelSource } from '../../../native/pixels.ts';
import { type Rect, type Size, type Transform, transformSize, translate } from '../../../protocols/common/geometry.ts';
import type { Output } from '../../../protocols/desktop/output.ts';
import type { DesktopState } from '../../../protocols/desktop/state.ts';
import type { RawImage } from '../../base/png.ts';
import type { Pictures } from '../../stream/picture.ts';
import { screenshot } from '../../stream/screenshot.ts';

const inverses: Partial<Record<Transform, Transform>> = { 90: '270', 270: '90' };

/** In desktop coordinates. The output's own size is rounded, so all of it is measured from its mode instead. */
function areaOf(output: Output, region: Rect | null): Rect {
  if (region) return translate(region, output);
  const { width, height } = transformSize(output.mode, output.transform);
  return { x: output.x, y: output.y, width: width / output.scale, height: height / output.scale };
}

export function captureSize(output: Output, region: Rect | null): Size {
  const { width, height } = areaOf(output, region);
  const upright = { width: Math.round(width * output.scale), height: Math.round(height * output.scale) };
  return transformSize(upright, output.transform);
}

export function capture(state: DesktopState, pictures: Pictures, output: Output, region: Rect | null): RawImage {
  const image = screenshot(state, pictures, { output: output.name, area: areaOf(output, region) });
  if (output.transform === 'normal') return image;
  const [upright, turned] = [new Bitmap(), new Bitmap(transformSize(image, output.transform))];
  upright.write(image, image.pixels);
  // A layer's transform is undone in drawing it.
  const transform = inverses[output.transform] ?? output.transform;
  turned.compose([{ bitmap: upright, source: upright.bounds, target: turned.bounds, transform }], [turned.bounds]);
  const result = { width: turned.width, height: turned.height, pixels: turned.read() };
  upright.close();
  turned.close();
  return result;
}

/** False if the client's memory is read-only, or shorter than it said. */
export function writeImage({ width, height, pixels }: RawImage, { mapping, offset, stride }: PixelSource): boolean {
  if (!mapping.writable) return false;
  const row = width * 4;
  if (stride === row) mapping.write(offset, pixels);
  else for (let y = 0; y < height; y++) mapping.write(offset + y * stride, pixels.subarray(y * row, (y + 1) * row));
  return !mapping.faulted;
}
