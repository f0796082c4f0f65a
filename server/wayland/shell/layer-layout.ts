// Where the surfaces of wlr-layer-shell go on an output, free of the wire.
import { type Insets, type Rect, type Size, noInsets, shrink } from '../../../protocols/common/geometry.ts';

export type Side = keyof Insets;

export interface LayerRules {
  /** Zero stretches an axis between its two anchors. */
  readonly size: Size;
  readonly anchors: Readonly<Record<Side, boolean>>;
  readonly margin: Insets;
  /** How much to reserve along its edge. Zero only keeps clear of what others reserve; less ignores that too. */
  readonly zone: number;
}

export interface LayerPlace {
  readonly rect: Rect;
  /** What is reserved along the output's edge, up to and including this surface. */
  readonly strut: Insets | null;
}

/** The one edge that a surface lies along; none for a corner, the middle, or two opposite edges. */
function edgeOf({ anchors: { top, right, bottom, left } }: LayerRules): Side | null {
  if (left === right && top !== bottom) return top ? 'top' : 'bottom';
  if (top === bottom && left !== right) return left ? 'left' : 'right';
  return null;
}

function placeIn(area: Rect, { size, anchors, margin }: LayerRules): Rect {
  const along = (start: number, room: number, wanted: number, near: Side, far: Side): [number, number] => {
    const inner = room - margin[near] - margin[far];
    const length = wanted || Math.max(1, inner);
    if (anchors[near] && anchors[far]) return [start + margin[near] + Math.floor((inner - length) / 2), length];
    if (anchors[near]) return [start + margin[near], length];
    if (anchors[far]) return [start + room - margin[far] - length, length];
    return [start + Math.floor((room - length) / 2), length];
  };
  const [x, width] = along(area.x, area.width, size.width, 'left', 'right');
  const [y, height] = along(area.y, area.height, size.height, 'top', 'bottom');
  return { x, y, width, height };
}

/**
 * Lays out the surfaces of one output. Those that reserve room take it from the edge inwards, in the order given and
 * after what is `taken` already; the others share what is left.
 */
export function arrangeLayers<Surface extends { readonly rules: LayerRules }>(
  output: Rect,
  taken: Insets,
  surfaces: readonly Surface[],
): Map<Surface, LayerPlace> {
  const places = new Map<Surface, LayerPlace>();
  for (const surface of surfaces) {
    const { rules } = surface;
    const edge = edgeOf(rules);
    if (!edge || rules.zone <= 0) continue;
    const rect = placeIn(shrink(output, taken), rules);
    taken = { ...taken, [edge]: taken[edge] + Math.max(0, rules.zone + rules.margin[edge]) };
    places.set(surface, { rect, strut: { ...noInsets, [edge]: taken[edge] } });
  }
  for (const surface of surfaces) {
    const area = surface.rules.zone < 0 ? output : shrink(output, taken);
    if (!places.has(surface)) places.set(surface, { rect: placeIn(area, surface.rules), strut: null });
  }
  return places;
}
