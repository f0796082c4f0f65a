import { type Point, type Rect, type Size, bottomOf, clamp } from '../../protocols/common/geometry.ts';

const margin = 8;

/** Where a popover goes: below its anchor if there is room, else above it, and always within the page. */
export function placeBeside(anchor: Rect, size: Size, page: Size): Point {
  const gap = anchor.height > 0 ? margin + 4 : 0;
  const below = bottomOf(anchor) + gap;
  const y = below + size.height + margin <= page.height ? below : anchor.y - gap - size.height;
  return {
    x: Math.round(clamp(anchor.x, margin, page.width - size.width - margin)),
    y: Math.round(clamp(y, margin, page.height - size.height - margin)),
  };
}

export const anchorAt = ({ clientX, clientY }: MouseEvent): Rect => ({ x: clientX, y: clientY, width: 0, height: 0 });

/** The element whose handler is running. */
export const anchorOf = ({ currentTarget }: { currentTarget: Element }): Rect => currentTarget.getBoundingClientRect();
