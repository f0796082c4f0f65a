import { Emitter } from '../../../protocols/common/emitter.ts';
import { sampleRate } from '../../../protocols/viewer/sound-packet.ts';
import type { Samples } from './decoder.ts';
import { Playout, stretch } from './playout.ts';

/** A running context costs processor time, and keeps the sound card awake. */
const sleepAfterMs = 10_000;

/** A context that may start does so well within this. */
const startWithinMs = 500;

/** Plays packets as a chain of buffers. An AudioWorklet would do as well, but a plain HTTP page has none. */
export class Player extends Emitter<{ change: [] }> {
  /** There is sound, and the browser wants a click or a key before it plays any. */
  blocked = false;

  #audio: { context: AudioContext; gain: GainNode } | undefined;
  readonly #playout = new Playout();
  #volume = 1;
  #sleep: ReturnType<typeof setTimeout> | undefined;
  #waitingSince: number | undefined;

  setVolume(volume: number): void {
    // Loudness is heard on a curve, so a straight one would crowd all of the change into the slider's start.
    this.#volume = volume ** 2;
    this.#audio?.gain.gain.setTargetAtTime(this.#volume, 0, 0.02);
  }

  play(samples: Samples): void {
    const { context, gain } = (this.#audio ??= this.#open());
    clearTimeout(this.#sleep);
    this.#sleep = setTimeout(() => void context.suspend(), sleepAfterMs);
    if (context.state !== 'running') this.#wake(context);

    // A suspended context's clock stands still: the first packets wait for it, and the rest are dropped.
    const place = this.#playout.place(context.currentTime * sampleRate, samples[0]?.length ?? 0);
    if (!place?.length) return;
    const buffer = new AudioBuffer({ sampleRate, length: place.length, numberOfChannels: samples.length });
    samples.forEach((channel, index) => buffer.copyToChannel(stretch(channel, place.length), index));
    const source = new AudioBufferSourceNode(context, { buffer });
    source.connect(gain);
    source.start(place.start / sampleRate);
  }

  /** Call this from a click or a key. */
  unblock(): void {
    if (this.#waitingSince !== undefined) void this.#audio?.context.resume();
  }

  close(): void {
    clearTimeout(this.#sleep);
    void this.#audio?.context.close();
  }

  #open(): { context: AudioContext; gain: GainNode } {
    const context = new AudioContext({ sampleRate, latencyHint: 'interactive' });
    const gain = new GainNode(context, { gain: this.#volume });
    gain.connect(context.destination);
    context.onstatechange = () => {
      this.#waitingSince = undefined;
      this.#setBlocked(false);
    };
    return { context, gain };
  }

  #wake(context: AudioContext): void {
    if (this.#waitingSince === undefined) void context.resume();
    this.#waitingSince ??= performance.now();
    if (performance.now() - this.#waitingSince > startWithinMs) this.#setBlocked(true);
  }

  #setBlocked(blocked: boolean): void {
    if (blocked === this.blocked) return;
    this.blocked = blocked;
    this.emit('change');
  }
}
