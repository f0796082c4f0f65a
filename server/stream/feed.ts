import { Bitmap } from '../../native/pixels.ts';
import { type Comparison, compare, fingerprint, isOpaque } from '../../native/survey.ts';
import { Emitter } from '../../protocols/common/emitter.ts';
import { type Rect, sameSize, translate } from '../../protocols/common/geometry.ts';
import { type Cleanup, Scope } from '../../protocols/common/scope.ts';
import type { Copy } from '../../protocols/stream/packet.ts';
import { type Tile, tileRect, tileSide, tilesUnder } from '../../protocols/stream/tiles.ts';
import { Cinema } from './cinema.ts';
import type { Film } from './film.ts';
import type { Watcher } from './frame-clock.ts';
import type { Picture } from './picture.ts';
import { Region } from './region.ts';

export interface PrintedTile {
  readonly tile: Tile;
  readonly print: number;
}

/** The way from one version of a picture to the next, in the order of its fields. */
export interface Step {
  readonly bounds: Rect;
  /** Tiles that are about to be replaced and may well come back, as when a page is turned. */
  readonly leaving: readonly PrintedTile[];
  readonly scroll: Copy | undefined;
  readonly changes: Region;
}

/** What was on show for less time than this is not worth a place in a cache. */
const glanceMs = 50;
const minLeavingArea = 8 * tileSide ** 2;

const scrolledArea = ({ target, dx, dy }: Copy): Region => Region.of([target, translate(target, { x: -dx, y: -dy })]);

/**
 * Follows one picture for all of its viewers, and does once what they would all need: it compares versions, finds
 * scrolling and spots films. While nobody watches it only collects damage.
 */
export class Feed extends Emitter<{ step: [Step]; films: []; error: [unknown] }> {
  /** The version that the last step led to. */
  readonly bitmap = new Bitmap();
  /** Nothing has shown through since the picture took its size. */
  opaque = true;
  readonly #picture: Picture;
  readonly #cinema: Cinema | undefined;
  readonly #scope = new Scope();
  /** The versions that are being compared. */
  readonly #pair = [new Bitmap(), new Bitmap()] as const;
  #damage: Region;
  #watchers = 0;
  #working = false;
  #changedAt = -Infinity;

  constructor(picture: Picture, { films }: { films: boolean }) {
    super();
    this.#picture = picture;
    this.#cinema = films ? new Cinema(this.bitmap, () => this.emit('films')) : undefined;
    this.#damage = Region.of([picture.bitmap.bounds]);
    this.#scope.own(
      picture.on('damage', (rects) => {
        this.#damage = this.#damage.plus(rects);
        this.#work();
      }),
    );
  }

  get films(): Film[] {
    return this.#cinema?.films ?? [];
  }

  /** The picture has changed since the last step. */
  get behind(): boolean {
    return this.#working || !this.#damage.isEmpty;
  }

  watch(watcher: Watcher): Cleanup {
    const leave = this.#picture.clock.audience.join(watcher);
    this.#watchers++;
    this.#work();
    return () => {
      leave();
      this.#watchers--;
    };
  }

  close(): void {
    this.#scope.close();
    this.#cinema?.clear();
    this.bitmap.close();
  }

  #work(): void {
    if (this.#working || !this.#watchers || this.#damage.isEmpty || this.#scope.closed) return;
    const [before, after] = this.#pair;
    before.assign(this.bitmap);
    after.assign(this.#picture.bitmap);
    const damage = this.#damage.within(after.bounds);
    this.#damage = Region.empty;
    this.#working = true;
    this.#step(before, after, damage)
      .catch((error: unknown) => this.emit('error', error))
      .finally(() => {
        before.close();
        after.close();
        this.#working = false;
        this.#work();
      });
  }

  async #step(before: Bitmap, after: Bitmap, damage: Region): Promise<void> {
    const resized = !sameSize(before, after);
    if (resized) this.#cinema?.clear();
    before.resize(after);
    const { comparison, films } = await this.#compare(before, after, damage);
    const stills = Region.around(comparison.changes);
    const leaving = resized ? [] : await this.#leaving(before, stills, comparison);
    if (this.#scope.closed) return;

    this.bitmap.assign(after);
    this.opaque = resized ? isOpaque(after) : this.opaque && comparison.opaque;
    if (!resized) this.#cinema?.follow(before, after, films, comparison);
    const changes = stills.plus(films.map(({ rect }) => rect));
    this.emit('step', { bounds: after.bounds, leaving, scroll: comparison.scroll, changes });
  }

  /** Leaves out the films that are damaged, and returns them: they have changed all over. */
  async #compare(before: Bitmap, after: Bitmap, damage: Region): Promise<{ comparison: Comparison; films: Film[] }> {
    const films = this.films.filter(({ rect }) => damage.overlaps(rect));
    const rest = damage.minus(films.map(({ rect }) => rect));
    // A film that pans must not pass for a page that scrolls, which would change much around it too.
    const comparison = await compare(before, after, rest.rects, { findScroll: rest.area > damage.area / 4 });
    if (!comparison.scroll) return { comparison, films };
    const scrolled = scrolledArea(comparison.scroll);
    const swept = ({ rect }: Film): boolean => scrolled.overlaps(rect);
    this.#cinema?.end(this.films.filter(swept));
    return films.some(swept) ? this.#compare(before, after, damage) : { comparison, films };
  }

  async #leaving(before: Bitmap, changes: Region, { scroll }: Comparison): Promise<PrintedTile[]> {
    if (changes.area < minLeavingArea && !scroll) return [];
    const rested = performance.now() - this.#changedAt >= glanceMs;
    this.#changedAt = performance.now();
    const replaced = changes.plus(scroll ? [scroll.target] : []);
    if (!rested || changes.area < Math.max(minLeavingArea, replaced.area / 5)) return [];
    const tiles = [...tilesUnder(replaced.rects).keys()];
    const prints = await fingerprint(
      before,
      tiles.map((tile) => tileRect(tile, before)),
    );
    return tiles.map((tile, i) => ({ tile, print: prints[i] ?? 0 })).filter(({ print }) => print);
  }
}
