// Turns a tree of surfaces into the layers of one picture.
import type { Layer } from '../../../native/pixels.ts';
import {
  type Rect,
  type Size,
  boundsOf,
  grow,
  intersect,
  isEmpty,
  sameRect,
  sameSize,
  transformSize,
  translate,
} from '../../../protocols/common/geometry.ts';
import { bufferToSurface, origin, remap, roundOut, transformRect } from '../surface/projection.ts';
import { type Placed, hides } from '../surface/tree.ts';

export interface Scene {
  /** In pixels. */
  readonly size: Size;
  /** One for each surface of the tree. */
  readonly layers: readonly Layer[];
}

const densityOf = ({ projection, width }: Placed): number => projection.crop.width / width;
const isDrawnFor = ({ projection, width }: Placed, scale: number): boolean =>
  Math.abs(projection.crop.width - width * scale) < 1 && width > 1;

/** Pixels of the picture per desktop unit: as fine as the finest surface, but no finer than the output can use. */
function chooseDensity(tree: readonly Placed[], outputScale: number): number {
  if (tree.some((placed) => isDrawnFor(placed, outputScale))) return outputScale;
  return Math.min(
    Math.ceil(outputScale),
    tree.reduce((finest, placed) => Math.max(finest, densityOf(placed)), 1),
  );
}

function layerOf({ bitmap, projection: { buffer, crop, transform } }: Placed, target: Rect): Layer {
  return { bitmap, source: transformRect(crop, transformSize(buffer, transform), transform), target, transform };
}

/** Leaves out what lies under a surface that hides everything, as a browser's page does with its empty frame. */
export function unhidden(tree: readonly Placed[]): readonly Placed[] {
  const bounds = boundsOf(tree);
  const cover = tree.findLastIndex((placed, index) => index > 0 && hides(placed, bounds));
  return cover < 0 ? tree : tree.slice(cover);
}

export function sceneOf(tree: readonly Placed[], outputScale: number): Scene {
  const [only] = tree;
  if (only && tree.length === 1) {
    // A lone surface is streamed as it was drawn. If it is to be stretched, the browser does that.
    const { width, height } = only.projection.crop;
    const size = { width: Math.ceil(width), height: Math.ceil(height) };
    return { size, layers: [layerOf(only, { ...origin, ...size })] };
  }
  const density = chooseDensity(tree, outputScale);
  // Position and size are rounded apart, as clients do for fractional scales; so their pixels are never resampled.
  const pixels = (units: number): number => Math.round(units * density);
  const placed = tree.map((it) => {
    const [width, height] = [pixels(it.width) || 1, pixels(it.height) || 1];
    return layerOf(it, { x: pixels(it.x), y: pixels(it.y), width, height });
  });
  const { x, y, ...size } = boundsOf(placed.map(({ target }) => target));
  return { size, layers: placed.map((layer) => ({ ...layer, target: translate(layer.target, { x: -x, y: -y }) })) };
}

const sameLayer = (a: Layer, b: Layer | undefined): boolean =>
  a.bitmap === b?.bitmap && a.transform === b.transform && sameRect(a.source, b.source) && sameRect(a.target, b.target);

/** Where layers have come, gone, moved or changed places. */
export function rearranged(before: Scene, after: Scene): Rect[] {
  const missing = (from: Scene, to: Scene): Layer[] => from.layers.filter((it, i) => !sameLayer(it, to.layers[i]));
  return [...missing(before, after), ...missing(after, before)].map(({ target }) => target);
}

const filterReach = { top: 1, right: 1, bottom: 1, left: 1 };

/** Where `damage` of a surface's bitmap shows in the picture. */
export function damageOf({ projection }: Placed, layer: Layer, damage: readonly Rect[]): readonly Rect[] {
  const { bitmap, source, target, transform } = layer;
  if (transform === 'normal' && sameRect(source, bitmap.bounds) && sameSize(source, target))
    return damage.map((rect) => translate(rect, target));
  const surface = { ...origin, ...projection.size };
  return damage
    .map((rect) => roundOut(remap(bufferToSurface(grow(rect, filterReach), projection), surface, target)))
    .map((rect) => intersect(rect, target))
    .filter((rect) => !isEmpty(rect));
}
