import { sampleRate } from '../../../protocols/viewer/sound-packet.ts';

const ms = sampleRate / 1000;

/** How far ahead of the speakers we keep, to ride out the link's jitter. All of this counts in samples. */
const wantedLead = 45 * ms;
const tolerance = 5 * ms;
const maxLead = 100 * ms;

/** Sound that is put any closer to the present may miss it. */
const minLead = 3 * ms;

/** Far more than two clocks differ by, and too little to hear as a change of pitch. */
const correction = 0.004;

/** Decides when each packet plays, so that the sound neither breaks up nor falls behind. */
export class Playout {
  /** Where the sound that is placed so far ends. */
  #end = -Infinity;
  #usualLead = wantedLead;

  /** Where a packet that arrives `now` starts, and how long it is to be stretched to. Null drops it. */
  place(now: number, length: number): { start: number; length: number } | null {
    // After a stall, the link delivers all that it held back. Playing it would make everything later as late.
    if (this.#end - now > maxLead) return null;
    if (this.#end - now < minLead) {
      this.#end = Math.round(now) + wantedLead;
      this.#usualLead = wantedLead;
    }
    const start = this.#end;
    this.#usualLead += (start - now - this.#usualLead) / 50;
    const excess = this.#usualLead - wantedLead;
    if (Math.abs(excess) > tolerance) length -= Math.sign(excess) * Math.round(length * correction);
    this.#end += length;
    return { start, length };
  }
}

/** The same sound in `length` samples. Its first and last sample stay, so that packets still join without a click. */
export function stretch(samples: Float32Array<ArrayBuffer>, length: number): Float32Array<ArrayBuffer> {
  if (length === samples.length) return samples;
  return new Float32Array(length).map((_, index) => {
    const position = (index * (samples.length - 1)) / (length - 1);
    const [before = 0, after = 0] = [samples[Math.floor(position)], samples[Math.ceil(position)]];
    return before + (after - before) * (position % 1);
  });
}
