import { type SlottedTile, cacheSlots } from '../../protocols/stream/tiles.ts';
import type { PrintedTile } from './feed.ts';

/** Knows what one viewer's cache holds. The tile that was used longest ago makes room. */
export class TileCache {
  /** From fingerprint to slot, in order of use. */
  readonly #slots = new Map<number, number>();

  get isEmpty(): boolean {
    return !this.#slots.size;
  }

  /** Those of `tiles` that the viewer has. */
  recall(tiles: readonly PrintedTile[]): SlottedTile[] {
    return tiles.flatMap(({ tile, print }) => {
      const slot = this.#use(print);
      return slot === undefined ? [] : [{ tile, slot }];
    });
  }

  /** Finds slots for those of `tiles` that the viewer does not have. */
  store(tiles: readonly PrintedTile[]): SlottedTile[] {
    return tiles.flatMap(({ tile, print }) => {
      if (this.#use(print) !== undefined) return [];
      const slot = this.#freeSlot();
      this.#slots.set(print, slot);
      return [{ tile, slot }];
    });
  }

  #use(print: number): number | undefined {
    const slot = this.#slots.get(print);
    if (slot !== undefined && this.#slots.delete(print)) this.#slots.set(print, slot);
    return slot;
  }

  #freeSlot(): number {
    const [oldest] = this.#slots;
    if (!oldest || this.#slots.size < cacheSlots) return this.#slots.size;
    this.#slots.delete(oldest[0]);
    return oldest[1];
  }
}
