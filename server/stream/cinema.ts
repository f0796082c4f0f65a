import type { Bitmap } from '../../native/pixels.ts';
import { type Comparison, changedBounds, movesLikeFilm } from '../../native/survey.ts';
import {
  type Rect,
  areaOf,
  boundsOf,
  intersect,
  isEmpty,
  overlaps,
  translate,
} from '../../protocols/common/geometry.ts';
import type { Copy } from '../../protocols/stream/packet.ts';
import { FilmSpotter, filmPauseMs, isFilmSized } from './film-spotter.ts';
import { Film } from './film.ts';
import { Region } from './region.ts';

interface Showing {
  /** Ends the film once it has stopped moving. */
  readonly timer: NodeJS.Timeout;
  readonly startedAt: number;
  /** The part that has moved since `watchedSince`. */
  moved: Rect[];
  watchedSince: number;
}

const maxFilms = 4;
/** Each change of a film's size costs a key frame. */
const growAfterMs = 700;
const shrinkAfterMs = 1500;
/** A still margin narrower than this cannot hold a line of text. */
const minMargin = 12;

const fills = (moved: Rect, rect: Rect): boolean =>
  moved.width > rect.width - minMargin && moved.height > rect.height - minMargin;

/** A scroll's target may take in the strip that it uncovers, where a copy does no harm. This never does. */
const coreOf = ({ target, dx, dy }: Copy): Rect => intersect(target, translate(target, { x: dx, y: dy }));

/** Starts and ends the films of one picture, and keeps each to the part that really moves. */
export class Cinema {
  readonly #bitmap: Bitmap;
  readonly #onEnd: () => void;
  #spotter = new FilmSpotter();
  readonly #showings = new Map<Film, Showing>();

  constructor(bitmap: Bitmap, onEnd: () => void) {
    this.#bitmap = bitmap;
    this.#onEnd = onEnd;
  }

  get films(): Film[] {
    return [...this.#showings.keys()];
  }

  /** Takes in a new version of the picture. `damaged` are the films that `comparison` leaves out. */
  follow(before: Bitmap, after: Bitmap, damaged: readonly Film[], { scroll, changes }: Comparison): void {
    for (const film of damaged) this.#followFilm(film, before, after);
    // What a scroll uncovers changes in every frame, and is no film. One that pans is, if the scroll explains too little.
    const suspicious = scroll ? Region.around(changes).within(coreOf(scroll)).rects : changes;
    if (scroll && !suspicious.some(isFilmSized)) return;
    const playing = this.films.map(({ rect }) => rect);
    for (const rect of this.#spotter.look(before, after, suspicious, playing)) {
      if (!scroll || areaOf(intersect(rect, scroll.target)) > 0.6 * areaOf(scroll.target)) this.#replace(rect);
    }
  }

  /** Ends every film and forgets every suspect, as when the picture changes its size. */
  clear(): void {
    this.#spotter = new FilmSpotter();
    this.end(this.films);
  }

  end(films: readonly Film[]): void {
    for (const film of films) {
      clearTimeout(this.#showings.get(film)?.timer);
      this.#showings.delete(film);
    }
    if (films.length) this.#onEnd();
  }

  #followFilm(film: Film, before: Bitmap, after: Bitmap): void {
    const showing = this.#showings.get(film);
    if (!showing) return;
    film.changed();
    if (movesLikeFilm(before, after, film.rect)) showing.timer.refresh();
    if (!fills(boundsOf(showing.moved), film.rect)) {
      const changed = changedBounds(before, after, film.rect);
      if (!isEmpty(changed)) showing.moved = [boundsOf([...showing.moved, changed])];
    }
    if (performance.now() - showing.watchedSince < shrinkAfterMs) return;
    const moved = boundsOf(showing.moved.splice(0));
    showing.watchedSince = performance.now();
    if (fills(moved, film.rect)) return;
    this.end([film]);
    if (isFilmSized(moved)) this.#start(moved);
  }

  #replace(rect: Rect): void {
    const within = [...this.#showings].filter(([film]) => overlaps(film.rect, rect));
    const stays = ([film, { startedAt }]: [Film, Showing]): boolean =>
      areaOf(film.rect) === areaOf(rect) || performance.now() - startedAt < growAfterMs;
    if (within.some(stays)) return;
    this.end(within.map(([film]) => film));
    if (this.#showings.size < maxFilms) this.#start(rect);
  }

  #start(rect: Rect): void {
    const film = new Film(this.#bitmap, rect);
    const timer = setTimeout(() => this.end([film]), filmPauseMs);
    this.#showings.set(film, { timer, startedAt: performance.now(), moved: [], watchedSince: performance.now() });
  }
}
