import {
  type Point,
  type Rect,
  areaOf,
  bottomOf,
  boundsOf,
  containsRect,
  intersect,
  isEmpty,
  overlaps,
  rightOf,
  translate,
} from '../../protocols/common/geometry.ts';

type Rule = (inFirst: boolean, inSecond: boolean) => boolean;

/** Work on regions grows with the square of their rectangles. */
const maxRects = 192;

const touch = (a: Rect, b: Rect): boolean =>
  a.x <= rightOf(b) && b.x <= rightOf(a) && a.y <= bottomOf(b) && b.y <= bottomOf(a);

const ascending = (values: number[]): number[] => [...new Set(values)].sort((a, b) => a - b);

/** The stretches of row `y` that `rule` keeps, as left and right edges. */
function spansAt(y: number, first: readonly Rect[], second: readonly Rect[], rule: Rule): [number, number][] {
  const edges: { x: number; first: number; second: number }[] = [];
  for (const rects of [first, second]) {
    const [a, b] = rects === first ? [1, 0] : [0, 1];
    for (const rect of rects) {
      if (rect.y > y || bottomOf(rect) <= y) continue;
      edges.push({ x: rect.x, first: a, second: b }, { x: rightOf(rect), first: -a, second: -b });
    }
  }
  edges.sort((a, b) => a.x - b.x);
  const spans: [number, number][] = [];
  let [inFirst, inSecond, left] = [0, 0, 0];
  for (const edge of edges) {
    if (edge.x > left && rule(inFirst > 0, inSecond > 0)) {
      const last = spans.at(-1);
      if (last?.[1] === left) last[1] = edge.x;
      else spans.push([left, edge.x]);
    }
    inFirst += edge.first;
    inSecond += edge.second;
    left = edge.x;
  }
  return spans;
}

/** Sweeps downwards. A rectangle grows for as long as its span recurs. */
function combine(first: readonly Rect[], second: readonly Rect[], rule: Rule): Rect[] {
  const rects: { x: number; y: number; width: number; height: number }[] = [];
  const others = [...second];
  let open: typeof rects = [];
  let top: number | undefined;
  for (const bottom of ascending([...first, ...second].flatMap((rect) => [rect.y, bottomOf(rect)]))) {
    const y = top ?? bottom;
    const above = open;
    open = (top === undefined ? [] : spansAt(y, first, others, rule)).map(([x, right]) => {
      let rect = above.find((other) => other.x === x && rightOf(other) === right);
      if (!rect) rects.push((rect = { x, y, width: right - x, height: 0 }));
      rect.height = bottom - rect.y;
      return rect;
    });
    top = bottom;
  }
  return rects;
}

/** A set of pixels. Immutable. */
export class Region {
  static readonly empty = new Region([]);
  /** Disjoint, by top edge. */
  readonly rects: readonly Rect[];

  private constructor(rects: readonly Rect[]) {
    this.rects = rects;
  }

  static of(rects: readonly Rect[]): Region {
    if (!rects.length) return Region.empty;
    const solid = rects.filter((rect) => !isEmpty(rect));
    const apart = solid.every((rect, i) => solid.every((other, j) => j <= i || !touch(rect, other)));
    return new Region(apart ? solid.sort((a, b) => a.y - b.y) : combine(solid, [], (inside) => inside));
  }

  /** At least the pixels of `rects`, and more if they are too many to keep apart. */
  static around(rects: readonly Rect[]): Region {
    if (rects.length <= maxRects) return Region.of(rects);
    const sorted = rects.toSorted((a, b) => a.y - b.y);
    const size = Math.ceil((2 * rects.length) / maxRects);
    const groups = Array.from({ length: Math.ceil(rects.length / size) }, (_, i) =>
      sorted.slice(i * size, (i + 1) * size),
    );
    return Region.of(groups.map(boundsOf));
  }

  get isEmpty(): boolean {
    return !this.rects.length;
  }

  get area(): number {
    return this.rects.reduce((sum, rect) => sum + areaOf(rect), 0);
  }

  overlaps(rect: Rect): boolean {
    return this.rects.some((own) => overlaps(own, rect));
  }

  /** As `around`: the result may hold more than both. */
  plus(rects: readonly Rect[]): Region {
    const added = rects.filter((rect) => !this.rects.some((own) => containsRect(own, rect)));
    return added.length ? Region.around([...this.rects, ...added]) : this;
  }

  minus(rects: readonly Rect[]): Region {
    if (this.isEmpty || !rects.length) return this;
    const holes = rects.filter((rect) => this.overlaps(rect));
    if (!holes.length) return this;
    if (this.rects.every((own) => holes.some((hole) => containsRect(hole, own)))) return Region.empty;
    return new Region(combine(this.rects, holes, (own, other) => own && !other));
  }

  within(bounds: Rect): Region {
    if (this.rects.every((rect) => containsRect(bounds, rect))) return this;
    return new Region(this.rects.map((rect) => intersect(rect, bounds)).filter((rect) => !isEmpty(rect)));
  }

  moved(by: Point): Region {
    return new Region(this.rects.map((rect) => translate(rect, by)));
  }
}

/** Boxes around rectangles that touch. No two boxes touch. */
export function clustersOf(rects: readonly Rect[]): Rect[] {
  let boxes: Rect[] = [];
  for (let box of rects) {
    for (let count = Infinity; boxes.length < count;) {
      count = boxes.length;
      const near = boxes.filter((other) => touch(other, box));
      boxes = boxes.filter((other) => !near.includes(other));
      box = boundsOf([box, ...near]);
    }
    boxes.push(box);
  }
  return boxes;
}
