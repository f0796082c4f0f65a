import type { Bitmap } from '../../native/pixels.ts';
import { type Rect, clamp } from '../../protocols/common/geometry.ts';
import type { Cleanup } from '../../protocols/common/scope.ts';
import type { Codec, FilmFrame } from '../../protocols/stream/packet.ts';
import { type FilmEncoder, createFilmEncoder } from './film-encoder.ts';
import type { Tuning } from './tuning.ts';

/** One viewer of a film. */
export interface Spectator {
  readonly codec: Codec;
  readonly tuning: Tuning;
  /** The share of its link that this film may take, in bytes a second. */
  readonly budget: number;
  /** It would like a frame now. */
  readonly ready: boolean;
  /** It could take a frame that was made for another. */
  readonly keepsUp: boolean;
  show(frame: FilmFrame, version: number): void;
  fail(error: unknown): void;
}

const regroupEveryMs = 1000;
/** A newcomer costs the others a key frame, so newcomers are let in together. */
const admitAfterMs = 200;
const maxTiersPerCodec = 3;
/** Spectators share an encoder while the poorest can take this much of what the richest can use. */
const tierSpread = 0.5;

const blend = (mean: number, value: number): number => (mean ? mean + (value - mean) / 8 : value);

/** One encoder, and the spectators who all get its frames. */
class Tier {
  readonly spectators = new Set<Spectator>();
  /** Those who have every frame since a key frame. */
  readonly following = new Set<Spectator>();
  readonly encoder: FilmEncoder;
  version = 0;
  busy = false;
  keyDue = false;

  constructor(encoder: FilmEncoder) {
    this.encoder = encoder;
  }
}

/** A part of a picture that keeps changing like a video. It is encoded once for all viewers with similar links. */
export class Film {
  readonly rect: Rect;
  /** Counts the changes to the film's pixels. */
  version = 1;
  readonly #bitmap: Bitmap;
  readonly #spectators = new Set<Spectator>();
  #tiers: Tier[] = [];
  #regroupedAt = -Infinity;
  #regroupAfterMs = regroupEveryMs;
  #changedAt = performance.now();
  #intervalMs = 0;
  #wantedFrameBytes = 0;

  constructor(bitmap: Bitmap, rect: Rect) {
    this.#bitmap = bitmap;
    this.rect = rect;
  }

  get #frameRate(): number {
    return clamp(1000 / (this.#intervalMs || 33), 5, 60);
  }

  /** The first frame comes with the next `advance` that finds the spectator ready. */
  join(spectator: Spectator): Cleanup {
    this.#spectators.add(spectator);
    this.#regroupAfterMs = admitAfterMs;
    return () => {
      this.#spectators.delete(spectator);
      for (const tier of this.#tiers) {
        tier.spectators.delete(spectator);
        tier.following.delete(spectator);
      }
      this.#keep(this.#tiers.filter(({ spectators }) => spectators.size));
    };
  }

  changed(): void {
    const now = performance.now();
    this.#intervalMs = blend(this.#intervalMs, now - this.#changedAt);
    this.#changedAt = now;
    this.version++;
  }

  /** Encodes the newest picture wherever somebody is ready for it. */
  advance(): void {
    if (performance.now() - this.#regroupedAt >= this.#regroupAfterMs) this.#regroup();
    for (const tier of this.#tiers) {
      const ready = [...tier.spectators].filter((spectator) => spectator.ready);
      // Those who follow pay for a key frame too, so one who fell behind waits for the next regrouping.
      const key = (tier.keyDue || !tier.following.size) && ready.some((spectator) => !tier.following.has(spectator));
      const next = tier.version < this.version && ready.some((spectator) => tier.following.has(spectator));
      if (tier.busy || !(key || next)) continue;
      this.#encode(tier, key, ready).catch((error: unknown) => {
        for (const spectator of [...tier.spectators]) spectator.fail(error);
      });
    }
  }

  /** What a spectator can make use of, in bytes a second: more than the film wants is no better. */
  #use({ budget }: Spectator): number {
    return Math.min(budget, 1.5 * this.#wantedFrameBytes * this.#frameRate || Infinity);
  }

  async #encode(tier: Tier, key: boolean, ready: readonly Spectator[]): Promise<void> {
    const spectators = [...tier.spectators];
    const [{ tuning }] = spectators as [Spectator];
    const poorest = Math.min(...spectators.map(({ budget }) => budget));
    const budget = Math.max(poorest, tierSpread * Math.max(...spectators.map((spectator) => this.#use(spectator))));
    const frameBytes = budget / Math.min(this.#frameRate, tuning.keptFrameRate);
    const { version } = this;
    tier.busy = true;
    tier.keyDue &&= !key;
    const frame = await tier.encoder.encode(this.#bitmap, { tuning, frameBytes, key });
    tier.busy = false;
    tier.version = version;
    if (!frame.key || frame.codec === 'jpeg') this.#wantedFrameBytes = blend(this.#wantedFrameBytes, frame.wantedBytes);
    for (const spectator of tier.spectators) {
      const takes = (frame.key || tier.following.has(spectator)) && (ready.includes(spectator) || spectator.keepsUp);
      if (takes) spectator.show(frame, version);
      tier.following[takes ? 'add' : 'delete'](spectator);
    }
    this.advance();
  }

  #regroup(): void {
    this.#regroupedAt = performance.now();
    this.#regroupAfterMs = regroupEveryMs;
    const groups: [Spectator, ...Spectator[]][] = [];
    for (const spectator of [...this.#spectators].sort((a, b) => this.#use(b) - this.#use(a))) {
      const alike = groups.filter(([first]) => first.codec === spectator.codec);
      const last = alike.at(-1);
      const fits =
        last && (alike.length === maxTiersPerCodec || this.#use(spectator) >= tierSpread * this.#use(last[0]));
      if (fits) last.push(spectator);
      else groups.push([spectator]);
    }
    const spare = new Set(this.#tiers);
    const tiers = groups.map((group) => {
      const tier =
        [...spare].find(({ spectators }) => group.some((spectator) => spectators.has(spectator))) ??
        new Tier(createFilmEncoder(group[0].codec, this.rect));
      spare.delete(tier);
      tier.spectators.clear();
      for (const spectator of group) tier.spectators.add(spectator);
      for (const spectator of tier.following) if (!group.includes(spectator)) tier.following.delete(spectator);
      tier.keyDue = tier.following.size < group.length;
      return tier;
    });
    this.#keep(tiers);
  }

  #keep(tiers: Tier[]): void {
    for (const tier of this.#tiers.filter((old) => !tiers.includes(old))) {
      tier.spectators.clear();
      tier.encoder.close();
    }
    this.#tiers = tiers;
  }
}
