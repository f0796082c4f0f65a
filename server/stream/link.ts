// A model of the way to one viewer: a wire of some capacity, then a fixed delay. Packets are sent only when the model
// says that the wire is free, so nothing waits in a router where a key press would have to wait behind it.
//
// Each acknowledgement says when its packet arrived. Less the delay, that is when it left the wire, and so how long it
// was on it. Every packet is thus a measurement, and the capacity is known without ever filling the link.
import { clamp } from '../../protocols/common/geometry.ts';

interface Flight {
  readonly bytes: number;
  readonly sentAt: number;
  /** The estimate when it was sent. */
  readonly capacity: number;
  /** So small, and sent to so idle a wire, that its whole journey is the fixed delay. */
  readonly bare: boolean;
  /** Nothing else was on its way, so the wire was idle whatever the model said. */
  readonly alone: boolean;
}

interface Sample {
  readonly at: number;
  readonly bytes: number;
  readonly rate: number;
}

const bytesPerMs = (megabitsPerSecond: number): number => megabitsPerSecond * 125;

const firstCapacity = bytesPerMs(4);
const firstRoundTripMs = 100;
const minCapacity = bytesPerMs(0.1);
/**
 * A link may have changed while it carried nothing much, so an old estimate is believed only within these. A very low
 * one would keep a film's frames too small ever to correct it.
 */
const minStaleCapacity = bytesPerMs(1);
const maxStaleCapacity = bytesPerMs(20);
const staleAfterMs = 2000;
const sampleWindowMs = 500;
/** A busy browser makes packets look late far more often than early. */
const sampleQuantile = 0.7;
/**
 * One that it sees late makes the next seem to take no time. So beyond what its round trip proves, a packet is
 * believed only up to this multiple of the estimate that it was sent under.
 */
const maxGrowth = 2;
const bareBytes = 600;
const minSampleBytes = 2000;
const delayWindowMs = 700;
const delayToleranceMs = 5;
const probeEveryMs = 150;
const probeAtLeastEveryMs = 400;
/** An acknowledgement may be this late before the link counts as stuck. */
const patienceMs = 40;
const maxFlights = 512;

function sampleOf({ bytes, sentAt, capacity }: Flight, onWireMs: number, now: number): Sample {
  const credible = Math.max(maxGrowth * capacity, bytes / (now - sentAt));
  return { at: now, bytes, rate: Math.min(bytes / Math.max(onWireMs, 0.25), credible) };
}

/** The least of the latest measurements. They age only as new ones come, so a quiet link forgets nothing. */
class RecentMinimum {
  value = Infinity;
  #entries: { at: number; value: number }[] = [];

  add(at: number, value: number): void {
    // Only an entry that is less than all later ones can ever be the least.
    this.#entries = [...this.#entries.filter((old) => old.at > at - delayWindowMs && old.value < value), { at, value }];
    this.value = this.#entries[0]?.value ?? value;
  }
}

export class Link {
  readonly #now: () => number;
  readonly #flights: Flight[] = [];
  #samples: Sample[] = [];
  /** It includes the difference between the two clocks. */
  #delay = Infinity;
  readonly #bareJourney = new RecentMinimum();
  /** Bare packets take longer than they did. Only emptying the link can tell a longer way from a standing queue. */
  #draining = false;
  readonly #roundTrip = new RecentMinimum();
  #capacity = firstCapacity;
  #lastArrival = -Infinity;
  #lastBareAt = -Infinity;
  /** When the newest acknowledged packet left the wire. */
  #clearedAt = -Infinity;

  constructor(now = () => performance.now()) {
    this.#now = now;
  }

  /** In bytes a millisecond. */
  get capacity(): number {
    const age = this.#now() - (this.#samples.at(-1)?.at ?? -Infinity);
    return age > staleAfterMs ? clamp(this.#capacity, minStaleCapacity, maxStaleCapacity) : this.#capacity;
  }

  /** How long a packet sent now would wait, as far as can be told. */
  get lagMs(): number {
    const { busyMs, lateMs } = this.#forecast();
    return Math.max(busyMs, lateMs);
  }

  /** Whether an empty packet should be sent now, to measure the delay afresh. */
  get wantsProbe(): boolean {
    return (this.#draining || this.#now() - this.#lastBareAt > probeEveryMs) && this.allows(0);
  }

  /** A wire that is never idle hides a change of delay, which would pass for a loss of capacity. */
  get needsPause(): boolean {
    return this.#draining || this.#now() - this.#lastBareAt > probeAtLeastEveryMs;
  }

  /** The time until the wire is within `leadMs` of being free; Infinity if only an acknowledgement can tell. */
  waitMs(leadMs: number): number {
    const { busyMs, lateMs } = this.#forecast();
    if (lateMs > patienceMs || this.#flights.length >= (this.#draining ? 1 : maxFlights)) return Infinity;
    return busyMs - (this.needsPause ? 0 : leadMs);
  }

  allows(leadMs: number): boolean {
    return this.waitMs(leadMs) <= 0;
  }

  sent(bytes: number): void {
    const sentAt = this.#now();
    const bare = bytes <= bareBytes && this.allows(0);
    if (bare) this.#lastBareAt = sentAt;
    const alone = !this.#flights.length;
    if (bare && alone) this.#draining = false;
    this.#flights.push({ bytes, sentAt, capacity: this.capacity, bare, alone });
  }

  /** Takes the answer to the oldest packet. Returns whether that was one that measured the delay. */
  acknowledged(arrivedAt: number): boolean {
    const flight = this.#flights.shift();
    if (!flight) throw new RangeError('The viewer acknowledged a packet that was never sent.');
    const { bytes, sentAt, bare } = flight;
    const now = this.#now();
    const journey = arrivedAt - sentAt;
    // A journey that is itself the new measure of the delay says nothing of the time on the wire.
    const telling = bytes >= minSampleBytes && journey > this.#delay;
    this.#measureDelay(flight, journey, now);
    const delay = this.#delay;
    const onWireMs = arrivedAt - Math.max(this.#lastArrival, sentAt + delay);
    this.#lastArrival = arrivedAt;
    this.#clearedAt = Math.min(now, arrivedAt - delay);
    if (telling) this.#estimate(sampleOf(flight, onWireMs, now));
    return bare;
  }

  /** For how long the wire is still taken, and by how much the oldest acknowledgement is overdue. */
  #forecast(): { busyMs: number; lateMs: number } {
    const [now, capacity] = [this.#now(), this.capacity];
    const roundTrip = this.#roundTrip.value < Infinity ? this.#roundTrip.value : firstRoundTripMs;
    let [freeAt, lateMs] = [this.#clearedAt, 0];
    for (const { bytes, sentAt } of this.#flights) {
      freeAt = Math.max(freeAt, sentAt) + bytes / capacity;
      lateMs = Math.max(lateMs, now - freeAt - roundTrip * 1.25);
    }
    return { busyMs: freeAt - now, lateMs };
  }

  #measureDelay({ sentAt, bare, alone }: Flight, journey: number, now: number): void {
    this.#delay = Math.min(this.#delay, journey);
    if (!bare) return;
    this.#roundTrip.add(now, now - sentAt);
    this.#bareJourney.add(now, journey);
    if (alone) this.#delay = this.#bareJourney.value;
    else this.#draining ||= this.#bareJourney.value > this.#delay + delayToleranceMs;
  }

  #estimate(sample: Sample): void {
    this.#samples = [...this.#samples.filter(({ at }) => at > sample.at - sampleWindowMs), sample];
    let weight = sampleQuantile * this.#samples.reduce((sum, { bytes }) => sum + bytes, 0);
    const chosen = this.#samples.toSorted((a, b) => a.rate - b.rate).find(({ bytes }) => (weight -= bytes) <= 0);
    this.#capacity = Math.max(minCapacity, (chosen ?? sample).rate);
  }
}
