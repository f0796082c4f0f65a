import { type Point, type Rect, bottomOf, containsPoint, rightOf } from '../../protocols/common/geometry.ts';
import type { Output } from '../../protocols/desktop/output.ts';
import { tileRect } from '../../protocols/desktop/tile.ts';
import type { Edge } from '../../protocols/desktop/window.ts';

export type Snap = Edge | 'maximize';

/** How near to an edge the pointer must be. */
const reach = 10;
/** How much of an edge, from each end, counts as the corner. */
const cornerShare = 0.15;

/** What a window becomes when it is dropped at `pointer`. An edge that leads on to another output does not snap. */
export function snapAt(pointer: Point, output: Output, outputs: readonly Output[]): Snap | null {
  const area = output.workArea;
  const leadsOn = (dx: number, dy: number): boolean => {
    const beyond = { x: pointer.x + dx * (reach + 1), y: pointer.y + dy * (reach + 1) };
    return outputs.some((other) => other.name !== output.name && other.enabled && containsPoint(other, beyond));
  };
  const across = (pointer.x - area.x) / area.width;
  const down = (pointer.y - area.y) / area.height;

  const left = pointer.x <= area.x + reach && !leadsOn(-1, 0);
  const right = pointer.x >= rightOf(area) - 1 - reach && !leadsOn(1, 0);
  if (left || right) {
    const side = left ? 'left' : 'right';
    return down < cornerShare ? `top-${side}` : down > 1 - cornerShare ? `bottom-${side}` : side;
  }
  const top = pointer.y <= area.y + reach && !leadsOn(0, -1);
  const bottom = pointer.y >= bottomOf(output) - 1 - reach && !leadsOn(0, 1);
  if (!top && !bottom) return null;
  const end = top ? 'top' : 'bottom';
  if (across < cornerShare) return `${end}-left`;
  if (across > 1 - cornerShare) return `${end}-right`;
  return top ? 'maximize' : 'bottom';
}

/** The part of `area` that a snap fills. */
export const snapRect = (snap: Snap, area: Rect): Rect => (snap === 'maximize' ? area : tileRect(area, snap));
