import { type Point, type Rect, areaOf, boundsOf, isEmpty } from '../../../protocols/common/geometry.ts';
import type { Cleanup } from '../../../protocols/common/scope.ts';
import type { ClientBuffer } from './buffer.ts';
import { origin } from './projection.ts';

/** Names one piece of double-buffered state. Any protocol can give surfaces its own. */
export class SurfaceProperty<Value> {
  readonly initial: Value;

  constructor(initial: Value) {
    this.initial = initial;
  }
}

/** Past this many rectangles, comparing everything between them is quicker than visiting each. */
const maxDamageRects = 256;

export function addDamage(damage: Rect[], rect: Rect): void {
  if (!isEmpty(rect) && damage.push(rect) > maxDamageRects) damage.splice(0, Infinity, boundsOf(damage));
}

/** However `damage` overlaps itself, the result has no more pixels than its bounds. */
export function simplifyDamage(damage: readonly Rect[]): readonly Rect[] {
  if (damage.length < 2) return damage;
  const bounds = boundsOf(damage);
  return damage.reduce((sum, rect) => sum + areaOf(rect), 0) < areaOf(bounds) ? damage : [bounds];
}

/** Changes to a surface that do not show yet. */
export class Commit {
  /** Undefined keeps the present content; null removes it. */
  buffer: ClientBuffer | null | undefined;
  offset: Point = origin;
  readonly surfaceDamage: Rect[] = [];
  readonly bufferDamage: Rect[] = [];
  readonly values = new Map<SurfaceProperty<unknown>, unknown>();
  readonly effects = new Map<unknown, () => void>();
  #letGo: Cleanup | undefined;

  attach(buffer: ClientBuffer | null | undefined): void {
    const letGo = this.#letGo;
    this.buffer = buffer;
    this.#letGo = buffer?.hold();
    letGo?.();
  }

  /** Hands the buffer back to the client. */
  release(): void {
    this.buffer?.resource.release();
    this.attach(undefined);
  }

  /** Takes over the changes of a later commit. */
  absorb(later: Commit): void {
    if (later.buffer !== undefined) {
      if (later.buffer !== this.buffer) this.release();
      this.attach(later.buffer);
      later.attach(undefined);
    }
    this.offset = { x: this.offset.x + later.offset.x, y: this.offset.y + later.offset.y };
    for (const rect of later.surfaceDamage) addDamage(this.surfaceDamage, rect);
    for (const rect of later.bufferDamage) addDamage(this.bufferDamage, rect);
    for (const [property, value] of later.values) this.values.set(property, value);
    for (const [key, effect] of later.effects) this.effects.set(key, effect);
  }
}
