// A model of the way to one viewer: a wire of some capacity, then a fixed delay. Packets are sent only when the model
// says that the wire is free, so nothing waits in a router where a key press would have to wait behind it.
//
// Each acknowledgement says when its packet arrived. Less the delay, that is when it left the wire, and so how long it
// was on it. Every packet is thus a measurement, and the capacity is known without ever filling the link.

interface Flight {
  readonly bytes: number;
  readonly sentAt: number;
  /** So small, and sent to so idle a wire, that its whole journey is the fixed delay. */
  readonly bare: boolean;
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
/** A link may have changed while it carried nothing much, so an old estimate is believed only this far. */
const maxStaleCapacity = bytesPerMs(20);
const staleAfterMs = 2000;
const sampleWindowMs = 500;
/** A busy browser makes packets look late far more often than early. */
const sampleQuantile = 0.7;
const bareBytes = 600;
const minSampleBytes = 2000;
const delaysKept = 6;
const probeEveryMs = 150;
const probeAtLeastEveryMs = 1000;
/** An acknowledgement may be this late before the link counts as stuck. */
const patienceMs = 40;
const maxFlights = 512;

function remember(values: number[], value: number): void {
  if (values.push(value) > delaysKept) values.shift();
}

export class Link {
  readonly #now: () => number;
  readonly #flights: Flight[] = [];
  #samples: Sample[] = [];
  /** These include the difference between the two clocks. */
  readonly #delays: number[] = [];
  readonly #roundTrips: number[] = [];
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
    return age > staleAfterMs ? Math.min(this.#capacity, maxStaleCapacity) : this.#capacity;
  }

  /** How long a packet sent now would wait, as far as can be told. */
  get lagMs(): number {
    const { busyMs, lateMs } = this.#forecast();
    return Math.max(busyMs, lateMs);
  }

  /** Whether an empty packet should be sent now, to measure the delay afresh. */
  get wantsProbe(): boolean {
    return this.#now() - this.#lastBareAt > probeEveryMs && this.allows(0);
  }

  /** A wire that is never idle hides a change of delay, which would pass for a loss of capacity. */
  get needsPause(): boolean {
    return this.#now() - this.#lastBareAt > probeAtLeastEveryMs;
  }

  /** The time until the wire is within `leadMs` of being free; Infinity if only an acknowledgement can tell. */
  waitMs(leadMs: number): number {
    const { busyMs, lateMs } = this.#forecast();
    if (lateMs > patienceMs || this.#flights.length >= maxFlights) return Infinity;
    return busyMs - (this.needsPause ? 0 : leadMs);
  }

  allows(leadMs: number): boolean {
    return this.waitMs(leadMs) <= 0;
  }

  sent(bytes: number): void {
    const sentAt = this.#now();
    const bare = bytes <= bareBytes && this.allows(0);
    if (bare) this.#lastBareAt = sentAt;
    this.#flights.push({ bytes, sentAt, bare });
  }

  /** Takes the answer to the oldest packet. Returns whether that was one that measured the delay. */
  acknowledged(arrivedAt: number): boolean {
    const flight = this.#flights.shift();
    if (!flight) throw new RangeError('The viewer acknowledged a packet that was never sent.');
    const { bytes, sentAt, bare } = flight;
    const now = this.#now();
    if (bare || arrivedAt - sentAt < Math.min(...this.#delays)) remember(this.#delays, arrivedAt - sentAt);
    if (bare) remember(this.#roundTrips, now - sentAt);
    const delay = Math.min(...this.#delays);
    const onWireMs = arrivedAt - Math.max(this.#lastArrival, sentAt + delay);
    this.#lastArrival = arrivedAt;
    this.#clearedAt = Math.min(now, arrivedAt - delay);
    if (bytes >= minSampleBytes) this.#estimate({ at: now, bytes, rate: bytes / Math.max(onWireMs, 0.25) });
    return bare;
  }

  /** For how long the wire is still taken, and by how much the oldest acknowledgement is overdue. */
  #forecast(): { busyMs: number; lateMs: number } {
    const [now, capacity] = [this.#now(), this.capacity];
    const roundTrip = this.#roundTrips.length ? Math.min(...this.#roundTrips) : firstRoundTripMs;
    let [freeAt, lateMs] = [this.#clearedAt, 0];
    for (const { bytes, sentAt } of this.#flights) {
      freeAt = Math.max(freeAt, sentAt) + bytes / capacity;
      lateMs = Math.max(lateMs, now - freeAt - roundTrip * 1.25);
    }
    return { busyMs: freeAt - now, lateMs };
  }

  #estimate(sample: Sample): void {
    this.#samples = [...this.#samples.filter(({ at }) => at > sample.at - sampleWindowMs), sample];
    let weight = sampleQuantile * this.#samples.reduce((sum, { bytes }) => sum + bytes, 0);
    const chosen = this.#samples.toSorted((a, b) => a.rate - b.rate).find(({ bytes }) => (weight -= bytes) <= 0);
    this.#capacity = Math.max(minCapacity, (chosen ?? sample).rate);
  }
}
