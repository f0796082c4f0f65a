import { Emitter } from '../../../protocols/common/emitter.ts';
import type { Client } from '../core/index.ts';

const patienceMs = 5000;
const minIntervalMs = 1000;

/** Of the clients that can be asked as a whole. */
export const pingers = new WeakMap<Client, Pinger>();

/** Finds out whether a client still reads its events. It asks only when told to, so an idle desktop stays idle. */
export class Pinger extends Emitter<{ change: [responsive: boolean] }> {
  responsive = true;
  readonly #client: Client;
  readonly #send: (serial: number) => void;
  #awaited: number | null = null;
  #askedAt = -Infinity;
  #mark: number | null = null;
  #timer: NodeJS.Timeout | undefined;

  constructor(client: Client, send: (serial: number) => void) {
    super();
    this.#client = client;
    this.#send = send;
  }

  /** Does nothing while a ping is under way, or soon after one unless it is `urgent`. */
  ping(urgent = false): void {
    if (this.#awaited !== null || (!urgent && performance.now() - this.#askedAt < minIntervalMs)) return;
    this.#askedAt = performance.now();
    this.#awaited = this.#client.display.nextSerial();
    this.#timer = setTimeout(() => this.#client.guard(() => this.#become(false)), patienceMs).unref();
    this.#send(this.#awaited);
  }

  /** Puts a mark behind all that the client has been sent. It is `behind` until it has read that far. */
  mark(): void {
    this.#mark = this.#client.display.nextSerial();
    this.#send(this.#mark);
  }

  get behind(): boolean {
    return this.#mark !== null;
  }

  pong(serial: number): void {
    if (serial === this.#mark) this.#mark = null;
    if (serial !== this.#awaited) return;
    this.#awaited = null;
    this.close();
    if (!this.responsive) this.#become(true);
  }

  close(): void {
    clearTimeout(this.#timer);
  }

  #become(responsive: boolean): void {
    this.responsive = responsive;
    this.emit('change', responsive);
  }
}
