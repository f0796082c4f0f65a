import { Bitmap, type Layer } from '../../../../native/pixels.ts';
import { type Insets, clamp, noInsets } from '../../../../protocols/common/geometry.ts';
import type { Cleanup } from '../../../../protocols/common/scope.ts';
import type { Shape } from '../../../../protocols/desktop/window.ts';
import { type OrgKdeKwinShadow, OrgKdeKwinShadowManager, type WlBuffer } from '../../../../protocols/wayland/index.ts';
import { encodePng } from '../../../base/png.ts';
import type { Display, Resource } from '../../core/index.ts';
import { type ClientBuffer, bufferOf } from '../../surface/buffer.ts';
import { type Surface, surfaceOf } from '../../surface/surface.ts';
import { shadow as shadowProperty } from '../shape.ts';

/** A shadow with a larger tile, or a larger PNG, is not drawn. It travels to every viewer as part of the state. */
const maxTileSide = 384;
const maxImageBytes = 128 * 1024;

/** One of the eight pieces, in a grid of three by three. */
interface Tile {
  readonly column: number;
  readonly row: number;
  readonly buffer: ClientBuffer;
  readonly letGo: Cleanup;
}

/** org_kde_kwin_shadow_manager: has the browser draw a shadow around a surface, from tiles that the client gives. */
export function shadow(display: Display): void {
  display.addGlobal(OrgKdeKwinShadowManager, { version: 2 }, () => ({
    create: (resource, wlSurface) => serveShadow(resource, surfaceOf(wlSurface)),
    unset: (wlSurface) => surfaceOf(wlSurface).stage(shadowProperty, null),
  }));
}

function serveShadow(resource: Resource<OrgKdeKwinShadow>, surface: Surface): void {
  const tiles = new Map<number, Tile>();
  const committed = new WeakSet<object>();
  let extents = noInsets;
  const attach = (column: number, row: number) => (wlBuffer: Resource<WlBuffer>) => {
    const buffer = bufferOf(wlBuffer);
    const letGo = resource.own(buffer.hold());
    tiles.get(row * 3 + column)?.letGo();
    tiles.set(row * 3 + column, { column, row, buffer, letGo });
  };
  const extend = (side: keyof Insets) => (offset: number) => {
    extents = { ...extents, [side]: clamp(offset, 0, maxTileSide) };
  };
  resource.handle({
    attachTopLeft: attach(0, 0),
    attachTop: attach(1, 0),
    attachTopRight: attach(2, 0),
    attachLeft: attach(0, 1),
    attachRight: attach(2, 1),
    attachBottomLeft: attach(0, 2),
    attachBottom: attach(1, 2),
    attachBottomRight: attach(2, 2),
    setTopOffset: extend('top'),
    setRightOffset: extend('right'),
    setBottomOffset: extend('bottom'),
    setLeftOffset: extend('left'),
    commit() {
      const assembled = assemble([...tiles.values()], extents);
      if (assembled) committed.add(assembled);
      surface.stage(shadowProperty, assembled);
    },
    destroy: () => surface.revoke(shadowProperty, (it) => it !== null && committed.has(it)),
  });
}

/** Lays the tiles out as one image that CSS can slice: each against its outer edges, the sides filling the middle. */
function assemble(tiles: readonly Tile[], extents: Insets): Shape['shadow'] {
  if (!tiles.length || tiles.some(({ buffer }) => Math.max(buffer.width, buffer.height) > maxTileSide)) return null;
  const lengths = (line: 'column' | 'row', extent: 'width' | 'height') => {
    const longest = (index: number): number =>
      Math.max(index % 2, ...tiles.filter((it) => it[line] === index).map((it) => it.buffer[extent]));
    return { first: longest(0), middle: longest(1), last: longest(2) };
  };
  const [across, down] = [lengths('column', 'width'), lengths('row', 'height')];
  const span = ({ first, middle, last }: typeof across, index: number, length: number): [number, number] =>
    index === 1 ? [first, middle] : [index === 0 ? 0 : first + middle + last - length, length];

  const layers = tiles.map(({ column, row, buffer }): Layer => {
    const bitmap = new Bitmap();
    buffer.copyTo(bitmap, []);
    const [[x, width], [y, height]] = [span(across, column, buffer.width), span(down, row, buffer.height)];
    return { bitmap, source: bitmap.bounds, target: { x, y, width, height }, transform: 'normal' };
  });
  const size = { width: across.first + across.middle + across.last, height: down.first + down.middle + down.last };
  const image = new Bitmap(size);
  image.compose(layers, [image.bounds]);
  const png = encodePng({ ...size, pixels: image.read() });
  for (const { bitmap } of [...layers, { bitmap: image }]) bitmap.close();

  if (png.length > maxImageBytes) return null;
  const slices = { top: down.first, right: across.last, bottom: down.last, left: across.first };
  return { extents, slices, image: `data:image/png;base64,${png.toString('base64')}` };
}
