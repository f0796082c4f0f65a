import { Bitmap } from '../../native/pixels.ts';
import { type Rect, isEmpty, sameSize } from '../../protocols/common/geometry.ts';
import { type Cleanup, Scope } from '../../protocols/common/scope.ts';
import { type Operation, type SourceId, isThumbnail } from '../../protocols/stream/packet.ts';
import { Backlog } from './backlog.ts';
import type { Feed } from './feed.ts';
import type { Film } from './film.ts';
import type { Watcher } from './frame-clock.ts';
import { type Allowance, type Packer, smallArea } from './packer.ts';
import { Region } from './region.ts';
import { Track, type TrackHost } from './track.ts';

/** What a subscription needs of its viewer's session. */
export interface SubscriptionHost extends TrackHost, Watcher {
  /** There may be something new to send. */
  wake(subscription: Subscription): void;
}

/** What a subscription has to send, the most pressing first. */
export const needs = ['small', 'large', 'refinement'] as const;
export type Need = (typeof needs)[number];

/** One viewer's hold on one feed. It outlasts hiding the view, so that showing it again sends only what was missed. */
export class Subscription {
  readonly source: SourceId;
  readonly #feed: Feed;
  readonly #host: SubscriptionHost;
  readonly #backlog: Backlog;
  readonly #tracks = new Map<Film, Track>();
  readonly #scope = new Scope();
  readonly #snapshot = new Bitmap();
  #unwatch: Cleanup | undefined;
  #shape: Operation<'shape'> | undefined;
  #resumeAt = 0;
  /** Lossy parts that have not rested yet. */
  #restless: { rects: Rect[]; until: number }[] = [];
  /** While a packet is being made, the backlog must stay as it was when that began. */
  #deferred: (() => void)[] | undefined;

  constructor(source: SourceId, feed: Feed, host: SubscriptionHost) {
    this.source = source;
    this.#feed = feed;
    this.#host = host;
    this.#backlog = new Backlog(feed.bitmap.bounds);
    this.#scope.own(
      feed.on('step', (step) => {
        this.#change(() => this.#backlog.follow(step));
        this.#followFilms();
      }),
    );
    this.#scope.own(feed.on('films', () => this.#followFilms()));
    this.#scope.own(feed.on('error', (error) => host.fail(error)));
    this.#scope.own(() => this.setWatched(false));
  }

  get watched(): boolean {
    return this.#unwatch !== undefined;
  }

  get tracks(): Track[] {
    return [...this.#tracks.values()];
  }

  /** The viewer has the picture as it is now, if not yet exactly. */
  get upToDate(): boolean {
    return !this.#feed.behind && this.#backlog.missing.isEmpty && !this.#backlog.edits.length;
  }

  get need(): Need | undefined {
    const { bounds, edits } = this.#backlog;
    if (!this.#unwatch || (!this.#shape && isEmpty(bounds))) return undefined;
    const missing = this.#missing;
    if (missing.area > 4 * smallArea) return 'large';
    if (!missing.isEmpty || edits.length || this.#reshaped) return 'small';
    return this.#rested.isEmpty ? undefined : 'refinement';
  }

  /** It has nothing to send, now or later, unless it wakes its host. */
  get idle(): boolean {
    return !this.watched || !(this.#tracks.size || this.restsAt < Infinity || this.need);
  }

  /** When a refinement next falls due by itself. */
  get restsAt(): number {
    if (this.#backlog.lossy.isEmpty) return Infinity;
    return this.#restless.find(({ until }) => until > performance.now())?.until ?? Infinity;
  }

  setWatched(watched: boolean): void {
    if (watched === this.watched) return;
    this.#unwatch?.();
    this.#unwatch = watched ? this.#feed.watch(this.#host) : undefined;
    this.#followFilms();
  }

  /** Has every film start over from a key frame. */
  restartFilms(): void {
    for (const film of this.#tracks.keys()) this.#leave(film);
    this.#followFilms();
  }

  /** The operations of the next packet. */
  async pack(packer: Packer, allowance: Allowance): Promise<Operation[]> {
    const reshape = this.#reshaped ? [(this.#shape = this.#currentShape)] : [];
    const refining = this.#missing.isEmpty;
    const bitmap = this.#snapshot;
    bitmap.assign(this.#feed.bitmap);
    const deferred: (() => void)[] = (this.#deferred = []);
    try {
      const { operations, resumeAt } = await packer.pack(
        {
          bitmap,
          backlog: this.#backlog,
          region: refining ? this.#rested : this.#missing,
          photos: isThumbnail(this.source) ? 'lossy' : refining ? 'exact' : 'as-fits',
          resumeAt: this.#resumeAt,
        },
        allowance,
      );
      this.#resumeAt = resumeAt;
      const rects = operations.flatMap((operation) => (operation.type === 'jpeg' ? [operation.rect] : []));
      this.#restless = this.#restless.filter(({ until }) => until > performance.now());
      if (rects.length) this.#restless.push({ rects, until: performance.now() + allowance.tuning.restMs });
      return [...reshape, ...operations];
    } finally {
      bitmap.close();
      this.#deferred = undefined;
      for (const change of deferred) change();
    }
  }

  close(): void {
    this.#scope.close();
  }

  get #reshaped(): boolean {
    return this.#shape?.opaque !== this.#feed.opaque || !sameSize(this.#shape, this.#backlog.bounds);
  }

  get #currentShape(): Operation<'shape'> {
    const { width, height } = this.#backlog.bounds;
    return { type: 'shape', width, height, opaque: this.#feed.opaque };
  }

  get #underFilms(): Rect[] {
    return [...this.#tracks.keys()].map(({ rect }) => rect);
  }

  get #missing(): Region {
    return this.#tracks.size ? this.#backlog.missing.minus(this.#underFilms) : this.#backlog.missing;
  }

  get #rested(): Region {
    if (this.#backlog.lossy.isEmpty || isThumbnail(this.source)) return Region.empty;
    const restless = this.#restless.flatMap(({ rects, until }) => (until > performance.now() ? rects : []));
    return this.#backlog.lossy.minus([...restless, ...this.#underFilms]);
  }

  #change(change: () => void): void {
    if (this.#deferred) this.#deferred.push(change);
    else change();
  }

  #followFilms(): void {
    const films = this.#unwatch ? this.#feed.films : [];
    for (const film of this.#tracks.keys()) if (!films.includes(film)) this.#leave(film);
    for (const film of films)
      if (!this.#tracks.has(film)) this.#tracks.set(film, new Track(this.source, film, this.#host));
    this.#host.wake(this);
  }

  #leave(film: Film): void {
    const track = this.#tracks.get(film);
    this.#tracks.delete(film);
    track?.close();
    if (!track?.version) return;
    const current = track.version === film.version;
    this.#change(() => this.#backlog.freeze(track.id, film.rect, { current }));
  }
}
