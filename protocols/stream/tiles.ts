// The viewer's cache holds squares of a fixed grid. The server alone decides what goes into which slot.
import { type Rect, type Size, bottomOf, rightOf } from '../common/geometry.ts';

export const tileSide = 64;
/** At most 64 MB in the browser: two screens at 4K, or eight at 1080p. */
export const cacheSlots = 4096;

/** A place in the grid, as one number. No picture is more than 512 tiles wide. */
export type Tile = number;

export interface SlottedTile {
  readonly tile: Tile;
  readonly slot: number;
}

/** Tiles along the right and bottom edge are cut off. */
export function tileRect(tile: Tile, picture: Size): Rect {
  const [x, y] = [(tile & 0x1ff) * tileSide, (tile >> 9) * tileSide];
  return { x, y, width: Math.min(tileSide, picture.width - x), height: Math.min(tileSide, picture.height - y) };
}

/** The tiles that `rects` touch, each with the number of its pixels that they cover. */
export function tilesUnder(rects: readonly Rect[]): Map<Tile, number> {
  const tiles = new Map<Tile, number>();
  for (const rect of rects) {
    for (let y = rect.y - (rect.y % tileSide); y < bottomOf(rect); y += tileSide) {
      const height = Math.min(y + tileSide, bottomOf(rect)) - Math.max(y, rect.y);
      for (let x = rect.x - (rect.x % tileSide); x < rightOf(rect); x += tileSide) {
        const width = Math.min(x + tileSide, rightOf(rect)) - Math.max(x, rect.x);
        const tile = ((y / tileSide) << 9) | (x / tileSide);
        tiles.set(tile, (tiles.get(tile) ?? 0) + width * height);
      }
    }
  }
  return tiles;
}
