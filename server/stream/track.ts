import type { Cleanup } from '../../protocols/common/scope.ts';
import type { Codec, FilmFrame, Packet, SourceId } from '../../protocols/stream/packet.ts';
import { codecFor } from './film-encoder.ts';
import type { Film, Spectator } from './film.ts';
import type { Link } from './link.ts';
import type { Tuning } from './tuning.ts';

/** What a track needs of its viewer's session. */
export interface TrackHost {
  readonly link: Link;
  readonly tuning: Tuning;
  readonly decodesH264: boolean;
  /** How many films share the link. */
  readonly trackCount: number;
  send(packet: Packet): void;
  fail(error: unknown): void;
}

/** Films leave the rest of the link to text, and to the error of its estimate. */
const linkShare = 0.75;
/** Encoding takes about this long, so it may begin before the wire is free. */
export const frameLeadMs = 10;
/** A frame that was encoded for a quicker viewer is taken up to this backlog, since missing it costs a key frame. */
const maxLagMs = 120;

let lastId = 0;

/** One film as one viewer gets it, from a key frame on. */
export class Track implements Spectator {
  readonly id = ++lastId;
  readonly film: Film;
  readonly codec: Codec;
  readonly close: Cleanup;
  /** Of the film, in the last frame that was sent; 0 before the first. */
  version = 0;
  readonly #source: SourceId;
  readonly #host: TrackHost;

  constructor(source: SourceId, film: Film, host: TrackHost) {
    this.film = film;
    this.codec = codecFor(film.rect, host.decodesH264);
    this.#source = source;
    this.#host = host;
    this.close = film.join(this);
  }

  get tuning(): Tuning {
    return this.#host.tuning;
  }

  get budget(): number {
    return (linkShare * this.#host.link.capacity * 1000) / Math.max(1, this.#host.trackCount);
  }

  get ready(): boolean {
    return this.#host.link.allows(frameLeadMs);
  }

  get keepsUp(): boolean {
    return this.codec === 'jpeg' ? this.ready : this.#host.link.lagMs <= maxLagMs;
  }

  show({ codec, key, data }: FilmFrame, version: number): void {
    this.version = version;
    const frame = { type: 'frame', track: this.id, rect: this.film.rect, codec, key, data } as const;
    this.#host.send({ source: this.#source, operations: [frame] });
  }

  fail(error: unknown): void {
    this.#host.fail(error);
  }
}
