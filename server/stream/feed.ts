import { Bitmap } from '../../native/pixels.ts';
import { type Comparison, compare, fingerprint, isOpaque, movesLikeFilm } from '../../native/survey.ts';
import { Emitter } from '../../protocols/common/emitter.ts';
import { type Rect, containsRect, overlaps, sameSize, translate } from '../../protocols/common/geometry.ts';
import { type Cleanup, Scope } from '../../protocols/common/scope.ts';
import type { Copy } from '../../protocols/stream/packet.ts';
import { type Tile, tileRect, tileSide, tilesUnder } from '../../protocols/stream/tiles.ts';
import { FilmSpotter, filmPauseMs } from './film-spotter.ts';
import { Film } from './film.ts';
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
const maxFilms = 4;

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
  readonly #spotter: FilmSpotter | undefined;
  /** Each with the timer that ends it. */
  readonly #films = new Map<Film, NodeJS.Timeout>();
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
    this.#spotter = films ? new FilmSpotter() : undefined;
    this.#damage = Region.of([picture.bitmap.bounds]);
    this.#scope.own(
      picture.on('damage', (rects) => {
        this.#damage = this.#damage.plus(rects);
        this.#work();
      }),
    );
  }

  get films(): Film[] {
    return [...this.#films.keys()];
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
    this.#endFilms(this.films);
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
    if (resized) this.#interruptFilms(this.films);
    before.resize(after);

    // Films are not compared: they have changed all over.
    let films = this.films.filter(({ rect }) => damage.overlaps(rect));
    let comparison = await compare(before, after, damage.minus(films.map(({ rect }) => rect)).rects);
    const scrolled = comparison.scroll && scrolledArea(comparison.scroll);
    if (scrolled) this.#interruptFilms(this.films.filter(({ rect }) => scrolled.overlaps(rect)));
    if (scrolled && films.some((film) => !this.#films.has(film))) {
      this.#interruptFilms(this.films);
      [films, comparison] = [[], await compare(before, after, damage.rects)];
    }
    const stills = Region.around(comparison.changes);
    const leaving = resized ? [] : await this.#leaving(before, stills, comparison);
    if (this.#scope.closed) return;

    this.bitmap.assign(after);
    this.opaque = resized ? isOpaque(after) : this.opaque && comparison.opaque;
    for (const film of films) {
      film.changed();
      if (movesLikeFilm(before, after, film.rect)) this.#films.get(film)?.refresh();
    }
    if (!resized && !comparison.scroll) this.#spotFilms(before, after, stills);
    const changes = stills.plus(films.map(({ rect }) => rect));
    this.emit('step', { bounds: after.bounds, leaving, scroll: comparison.scroll, changes });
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

  #spotFilms(before: Bitmap, after: Bitmap, changes: Region): void {
    const playing = this.films.map(({ rect }) => rect);
    for (const rect of this.#spotter?.look(before, after, changes.rects, playing) ?? []) {
      if (playing.some((other) => containsRect(other, rect))) continue;
      this.#endFilms(this.films.filter((film) => overlaps(film.rect, rect)));
      if (this.#films.size === maxFilms) return;
      const film = new Film(this.bitmap, rect);
      this.#films.set(
        film,
        setTimeout(() => this.#endFilms([film]), filmPauseMs),
      );
    }
  }

  #interruptFilms(films: Film[]): void {
    this.#spotter?.reset();
    this.#endFilms(films);
  }

  #endFilms(films: Film[]): void {
    for (const film of films) {
      clearTimeout(this.#films.get(film));
      this.#films.delete(film);
    }
    if (films.length) this.emit('films');
  }
}
