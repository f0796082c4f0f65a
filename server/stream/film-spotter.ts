import type { Bitmap } from '../../native/pixels.ts';
import { findPhotos, movesLikeFilm, traceMotion } from '../../native/survey.ts';
import { type Rect, areaOf, boundsOf, isEmpty, overlaps } from '../../protocols/common/geometry.ts';
import { clustersOf } from './region.ts';

interface Suspect {
  readonly rect: Rect;
  readonly sightings: number;
  readonly seenAt: number;
}

/** Anything smaller is cheap enough to send exactly. */
const minFilmArea = 128 * 96;
const minFilmSide = 32;
const sightingsNeeded = 3;
/** A film has frames at least this close together. */
export const filmPauseMs = 250;

export const isFilmSized = (rect: Rect): boolean =>
  areaOf(rect) >= minFilmArea && Math.min(rect.width, rect.height) >= minFilmSide;

/** Watches changes for parts that behave like a video. */
export class FilmSpotter {
  #suspects: Suspect[] = [];

  /**
   * Returns where films should be that are not among `playing`. Each takes in the playing ones that it touches, as when
   * a dark corner of a video begins to move.
   */
  look(before: Bitmap, after: Bitmap, changes: readonly Rect[], playing: readonly Rect[]): Rect[] {
    const seenAt = performance.now();
    const moving = clustersOf(changes.flatMap((rect) => findPhotos(after, rect)))
      .map((seed) => traceMotion(before, after, seed))
      .filter((rect) => !isEmpty(rect) && movesLikeFilm(before, after, rect));
    this.#suspects = this.#suspects.filter((suspect) => seenAt - suspect.seenAt < filmPauseMs);
    for (const rect of clustersOf(moving)) {
      const earlier = this.#suspects.filter((suspect) => overlaps(suspect.rect, rect));
      const sightings = Math.max(1, ...earlier.map((suspect) => suspect.sightings + Number(suspect.seenAt < seenAt)));
      this.#suspects = this.#suspects.filter((suspect) => !earlier.includes(suspect));
      this.#suspects.push({ rect: boundsOf([rect, ...earlier.map((suspect) => suspect.rect)]), sightings, seenAt });
    }
    const proven = this.#suspects.filter(({ sightings }) => sightings >= sightingsNeeded).map(({ rect }) => rect);
    this.#suspects = this.#suspects.filter(({ sightings }) => sightings < sightingsNeeded);
    const boxes = clustersOf([...playing, ...proven]);
    return boxes.filter((box) => isFilmSized(box) && proven.some((rect) => overlaps(rect, box)));
  }
}
