import type { Point, Rect, Size } from '../../protocols/common/geometry.ts';

/** How a part of the desktop lies in the page: desktop point `p` is at `p * zoom + origin`, in CSS pixels. */
export interface Framing {
  readonly zoom: number;
  readonly origin: Point;
  /** Device pixels to a CSS pixel. */
  readonly ratio: number;
}

const toDevicePixel = (length: number, ratio: number): number => Math.round(length * ratio) / ratio;

/** Centres `region` in `room`. It shrinks to fit but never grows, because that would blur it. */
export function frame(region: Rect, room: Size, ratio: number): Framing {
  // An output that follows this browser differs from it by rounding alone.
  const slack = (length: number, available: number): number => (Math.abs(available - length) <= 1 ? length : available);
  const [width, height] = [slack(region.width, room.width), slack(region.height, room.height)];
  const zoom = Math.min(1, width / region.width, height / region.height);
  const origin = {
    x: toDevicePixel((width - region.width * zoom) / 2 - region.x * zoom, ratio),
    y: toDevicePixel((height - region.height * zoom) / 2 - region.y * zoom, ratio),
  };
  return { zoom, origin, ratio };
}

export const toDesktop = ({ zoom, origin }: Framing, { x, y }: Point): Point => ({
  x: (x - origin.x) / zoom,
  y: (y - origin.y) / zoom,
});

export const toPage = ({ zoom, origin }: Framing, { x, y }: Point): Point => ({
  x: x * zoom + origin.x,
  y: y * zoom + origin.y,
});

/** Position and size are rounded apart, as clients round their buffers: one buffer pixel then is one device pixel. */
export function snap({ x, y, width, height }: Rect, ratio: number): Rect {
  const whole = (length: number): number => toDevicePixel(length, ratio);
  return { x: whole(x), y: whole(y), width: whole(width), height: whole(height) };
}

/** The style that lays an absolutely positioned element over `rect`. */
export const over = ({ x, y, width, height }: Rect): string =>
  `left:${x}px;top:${y}px;width:${width}px;height:${height}px`;
