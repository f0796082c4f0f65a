import { type Rect, areaOf, intersect, isEmpty, sameSize, translate } from '../../protocols/common/geometry.ts';
import type { Copy, Operation } from '../../protocols/stream/packet.ts';
import { tilesUnder } from '../../protocols/stream/tiles.ts';
import type { PrintedTile, Step } from './feed.ts';
import { Region } from './region.ts';

/** What a viewer can do with the pixels that it has. Slots are given out only when a store is sent. */
export type Edit = Operation<'copy' | 'freeze'> | { readonly type: 'store'; readonly tiles: readonly PrintedTile[] };

/** A viewer that is further behind than this gets pixels instead. */
const maxEdits = 6;

/** Where the pixels of `region` are after `copy`. */
const carry = (region: Region, { target, dx, dy }: Copy): Region =>
  region.isEmpty ? region : region.minus([target]).plus(region.moved({ x: dx, y: dy }).within(target).rects);

/**
 * What one viewer lacks of one picture. Once it has made `edits`, it has the feed's version exactly, but for `missing`
 * and `lossy`. Steps only ever add to this, so a viewer that is behind skips versions and is sent the newest.
 */
export class Backlog {
  bounds: Rect;
  edits: Edit[] = [];
  missing: Region;
  lossy = Region.empty;

  constructor(bounds: Rect) {
    this.bounds = bounds;
    this.missing = Region.of([bounds]);
  }

  follow({ bounds, leaving, scroll, changes }: Step): void {
    if (!sameSize(bounds, this.bounds)) this.#resize(bounds);
    if (leaving.length) this.#store(leaving);
    if (scroll) this.#scroll(scroll);
    this.lose(changes.rects);
  }

  lose(rects: readonly Rect[]): void {
    this.missing = this.missing.plus(rects).within(this.bounds);
    this.lossy = this.lossy.minus(rects);
  }

  sentExact(rects: readonly Rect[]): void {
    this.missing = this.missing.minus(rects);
    this.lossy = this.lossy.minus(rects);
  }

  sentLossy(rects: readonly Rect[]): void {
    this.missing = this.missing.minus(rects);
    this.lossy = this.lossy.plus(rects).within(this.bounds);
  }

  /** Ends a film that the viewer was shown. Its last frame lands in `rect`. */
  freeze(track: number, rect: Rect, { current }: { current: boolean }): void {
    this.edits.push({ type: 'freeze', track });
    if (current) this.sentLossy([rect]);
    else this.lose([rect]);
  }

  /** The viewer resizes before it edits, so what the edits meant for the old size is void. */
  #resize(bounds: Rect): void {
    const gained = Region.of([bounds]).minus([this.bounds]);
    const uncopied = this.edits.flatMap((edit) => (edit.type === 'copy' ? [edit.target] : []));
    this.edits = this.edits.filter(({ type }) => type === 'freeze');
    this.bounds = bounds;
    this.lossy = this.lossy.within(bounds);
    this.lose([...gained.rects, ...uncopied]);
  }

  #store(leaving: readonly PrintedTile[]): void {
    const inexact = tilesUnder([...this.missing.rects, ...this.lossy.rects]);
    const tiles = leaving.filter(({ tile }) => !inexact.has(tile));
    if (tiles.length && this.edits.length < maxEdits) this.edits.push({ type: 'store', tiles });
  }

  #scroll(copy: Copy): void {
    this.missing = carry(this.missing, copy);
    this.lossy = carry(this.lossy, copy);
    if (this.#extendLastCopy(copy)) return;
    if (this.edits.length < maxEdits) this.edits.push({ type: 'copy', ...copy });
    else this.lose([copy.target]);
  }

  /** Two scrolls of one pane are one longer scroll, unless that would lose pixels that the pair keeps. */
  #extendLastCopy(copy: Copy): boolean {
    const last = this.edits.at(-1);
    if (last?.type !== 'copy') return false;
    const target = intersect(copy.target, translate(last.target, { x: copy.dx, y: copy.dy }));
    const rest = Region.of([last.target, copy.target]).minus([target]);
    if (rest.minus(this.missing.rects).area > areaOf(copy.target) / 50) return false;
    this.edits.pop();
    if (!isEmpty(target)) this.edits.push({ type: 'copy', target, dx: last.dx + copy.dx, dy: last.dy + copy.dy });
    this.lose(rest.rects);
    return true;
  }
}
