import { type Packet, decodeAck, encodePacket } from '../../protocols/stream/packet.ts';
import { Link } from './link.ts';
import { Packer } from './packer.ts';
import { type Need, type Subscription, type SubscriptionHost, needs } from './subscription.ts';
import { frameLeadMs } from './track.ts';
import type { Tuning } from './tuning.ts';

export interface SenderOptions {
  transmit(packet: Uint8Array<ArrayBuffer>): void;
  fail(error: unknown): void;
  tuning(): Tuning;
}

/** For how long the wire may still be taken when work on a packet begins, in milliseconds. */
const leadMs: Record<Need, number> = { small: 40, large: 4, refinement: 2 };
/** Past this, clients are asked to draw less often. */
const stalledMs = 100;
const refreshMs = 1000 / 60;

/** Decides what goes to one viewer next, and when: only what its link can take now. */
export class Sender implements SubscriptionHost {
  readonly link = new Link();
  readonly fail: (error: unknown) => void;
  decodesH264 = false;
  /** Packets that fall within one refresh of a screen count as one frame. */
  framesSent = 0;
  readonly #options: SenderOptions;
  /** Those that may have something to send, the one served longest ago first. Idle windows cost nothing. */
  readonly #active = new Set<Subscription>();
  #packer: Packer | undefined;
  /** The subscription whose packet is being made, and whether its source is to be dropped after that. */
  #packing: { subscription: Subscription; dropped: boolean } | undefined;
  #woken = false;
  #lastRefresh = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(options: SenderOptions) {
    this.#options = options;
    this.fail = options.fail;
  }

  get tuning(): Tuning {
    return this.#options.tuning();
  }

  get stalled(): boolean {
    return this.link.lagMs > stalledMs;
  }

  get trackCount(): number {
    return [...this.#active].reduce((sum, { tracks }) => sum + tracks.length, 0);
  }

  send(packet: Packet): void {
    const bytes = encodePacket(packet);
    this.link.sent(bytes.length);
    this.#options.transmit(bytes);
    const refresh = Math.floor(performance.now() / refreshMs);
    if (packet.operations.length && refresh !== this.#lastRefresh)
      [this.#lastRefresh, this.framesSent] = [refresh, this.framesSent + 1];
  }

  acknowledge(bytes: Uint8Array): void {
    const measuredDelay = this.link.acknowledged(decodeAck(bytes).arrivedAt);
    if (!measuredDelay) this.#probe();
    this.wake();
  }

  /** Has the viewer forget a source. A packet under way goes first, since the zstd stream has moved on. */
  drop(subscription: Subscription): void {
    if (this.#packing?.subscription === subscription) this.#packing.dropped = true;
    else this.send({ source: subscription.source, operations: [{ type: 'drop' }] });
  }

  /** Starts afresh with a new cache and zstd stream. The subscriptions must be new as well. */
  restart(): void {
    this.close();
    this.send({ source: 0, operations: [{ type: 'restart' }] });
  }

  wake(subscription?: Subscription): void {
    if (subscription) this.#active.add(subscription);
    if (this.#woken) return;
    this.#woken = true;
    queueMicrotask(() => {
      this.#woken = false;
      try {
        this.#pump();
      } catch (error) {
        this.fail(error);
      }
    });
  }

  close(): void {
    clearTimeout(this.#timer);
    this.#packer?.close();
    this.#packer = undefined;
  }

  #probe(): void {
    if (this.link.wantsProbe) this.send({ source: 0, operations: [] });
  }

  #pump(): void {
    clearTimeout(this.#timer);
    for (const subscription of this.#active) if (subscription.idle) this.#active.delete(subscription);
    const subscriptions = [...this.#active];
    const waiting = subscriptions.flatMap(({ tracks }) => tracks).filter(({ film, version }) => version < film.version);
    // Before the needs, or a rest that ended in between would show in neither.
    const restsAt = Math.min(...subscriptions.map((subscription) => subscription.restsAt));
    const next = this.#packing ? undefined : mostPressing(subscriptions);
    if (this.link.needsPause && (waiting.length || (next && next.need !== 'small'))) this.#probe();

    for (const { film } of waiting) film.advance();
    const waits = waiting.filter(({ ready }) => !ready).map(() => this.link.waitMs(frameLeadMs));
    if (next && this.link.allows(leadMs[next.need])) this.#serve(next.subscription).catch(this.fail);
    else if (next) waits.push(this.link.waitMs(leadMs[next.need]));
    else if (!this.#packing) waits.push(restsAt - performance.now());

    const wait = Math.min(...waits);
    if (wait < Infinity) this.#timer = setTimeout(() => this.wake(), Math.max(1, wait));
  }

  async #serve(subscription: Subscription): Promise<void> {
    const packer = (this.#packer ??= new Packer());
    this.#active.delete(subscription);
    this.#active.add(subscription);
    const packing = (this.#packing = { subscription, dropped: false });
    try {
      const operations = await subscription.pack(packer, { capacity: this.link.capacity, tuning: this.tuning });
      // After a restart, the packet would not fit the viewer's new cache and stream.
      if (packer === this.#packer) this.send({ source: subscription.source, operations });
    } catch (error) {
      if (packer === this.#packer) throw error;
    } finally {
      this.#packing = undefined;
      if (packing.dropped) this.drop(subscription);
      this.wake(subscription);
    }
  }
}

function mostPressing(subscriptions: Subscription[]): { subscription: Subscription; need: Need } | undefined {
  let best: { subscription: Subscription; need: Need } | undefined;
  for (const subscription of subscriptions) {
    const { need } = subscription;
    if (need && (!best || needs.indexOf(need) < needs.indexOf(best.need))) best = { subscription, need };
  }
  return best;
}
