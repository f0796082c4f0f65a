import { Scope } from '../../../protocols/common/scope.ts';
import { type Coding, soundPacket } from '../../../protocols/viewer/sound-packet.ts';
import type { Log } from '../../base/log.ts';
import { findFfmpeg } from '../../base/programs.ts';
import type { Viewer } from '../../desktop/viewer.ts';
import { OpusEncoder } from './opus.ts';
import { frameBytes } from './pulse.ts';

const silence = Buffer.alloc(frameBytes);

/** Silent frames that are still sent: they flush the encoder, and keep the beat through a short pause. */
const hangOver = 10;

/** The encoder takes over once it is no more than this many frames behind. */
const caughtUp = 2;

/** ffmpeg is large, so it leaves when there has been no sound for this long. */
const encoderIdleMs = 30_000;
const retryAfterMs = 5000;

/** Sound that has to wait behind this much would come too late to be played. */
const maxQueuedBytes = 256 * 1024;

/** Sends what the applications play to the viewers that listen. */
export class Speakers {
  readonly #log: Log;
  readonly #listeners = new Map<Viewer, { coding: Coding; lastSent: number }>();
  #frame = 0;
  #silentFrames = hangOver;
  #opus: { encoder: OpusEncoder; idle: NodeJS.Timeout; scope: Scope; ready: boolean } | null = null;
  #retryAt = 0;

  constructor({ log, scope }: { log: Log; scope: Scope }) {
    this.#log = log;
    scope.own(() => this.#opus?.scope.close());
  }

  attach(viewer: Viewer): void {
    viewer.receive('listen', ({ coding }) => {
      if (coding) this.#listeners.set(viewer, { coding, lastSent: this.#frame });
      else this.#listeners.delete(viewer);
    });
    viewer.own(() => this.#listeners.delete(viewer));
  }

  play(frame: Buffer): void {
    this.#silentFrames = frame.equals(silence) ? this.#silentFrames + 1 : 0;
    if (this.#silentFrames > hangOver) return;
    this.#frame++;

    const wantsOpus = [...this.#listeners].some(([{ access }, { coding }]) => coding === 'opus' && access.can('sound'));
    if (!wantsOpus) this.#opus?.scope.close();
    else if (!this.#opus && performance.now() >= this.#retryAt) this.#startEncoder();
    this.#opus?.idle.refresh();
    this.#opus?.encoder.encode(frame);

    // While ffmpeg starts, or where there is none, all get the samples as they are. So no sound waits for it.
    const opusReady = this.#opus?.ready ?? false;
    this.#send(this.#frame, 'pcm', frame, (coding) => coding === 'pcm' || !opusReady);
  }

  #startEncoder(): void {
    const ffmpeg = findFfmpeg();
    if (!ffmpeg) {
      this.#retryAt = Infinity;
      return this.#log.warn('Sound goes uncompressed. Install ffmpeg to have Opus.');
    }
    const scope = new Scope();
    const encoder = new OpusEncoder(ffmpeg, this.#log);
    const opus = { encoder, scope, idle: setTimeout(() => scope.close(), encoderIdleMs), ready: false };
    this.#opus = opus;
    scope.own(() => {
      this.#opus = null;
      clearTimeout(opus.idle);
      encoder.close();
    });
    scope.own(
      encoder.on('packet', (packet) => {
        opus.ready ||= encoder.backlog <= caughtUp;
        this.#send(this.#frame - encoder.backlog, 'opus', packet, (coding) => coding === 'opus');
      }),
    );
    scope.own(
      encoder.on('end', () => {
        this.#retryAt = performance.now() + retryAfterMs;
        scope.close();
      }),
    );
  }

  /** No viewer gets a frame twice, whichever coding it came in first. */
  #send(frame: number, coding: Coding, payload: Buffer, isFor: (wanted: Coding) => boolean): void {
    let packet: Uint8Array<ArrayBuffer> | undefined;
    for (const [viewer, listener] of this.#listeners) {
      if (frame <= listener.lastSent || !isFor(listener.coding)) continue;
      listener.lastSent = frame;
      if (viewer.access.can('sound') && viewer.bufferedAmount <= maxQueuedBytes)
        viewer.sendPacket((packet ??= soundPacket(coding, payload)));
    }
  }
}
