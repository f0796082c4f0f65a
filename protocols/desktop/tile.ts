import type { Rect } from '../common/geometry.ts';
import type { Edge } from './window.ts';

/** The half or quarter of `area` that a window snaps to, frame included. */
export function tileRect(area: Rect, tile: Edge): Rect {
  const span = (start: number, length: number, first: string, second: string): [number, number] => {
    const half = Math.floor(length / 2);
    if (tile.includes(first)) return [start, half];
    return tile.includes(second) ? [start + half, length - half] : [start, length];
  };
  const [x, width] = span(area.x, area.width, 'left', 'right');
  const [y, height] = span(area.y, area.height, 'top', 'bottom');
  return { x, y, width, height };
}
