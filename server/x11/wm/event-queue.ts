import type { XEvent } from '../protocol/events.ts';
import type { XServer } from '../protocol/x-server.ts';

/** With this many waiting, requests of clients are dropped. News of what has happened never is. */
const maxWaiting = 20_000;
/** Other clients and viewers get their turn at least this often. */
const sliceMs = 4;

const propertyKey = (event: XEvent): string | null =>
  event.type === 'property-notify' ? `${event.window} ${event.property}` : null;

/** Handles events one at a time and in order, though a handler may have to wait for the server's replies. */
export class EventQueue {
  readonly #handle: (event: XEvent) => unknown;
  readonly #x: XServer;
  /** A property is read when its turn comes, so a client that keeps changing one needs only one place in the queue. */
  readonly #properties = new Set<string | null>();
  #waiting: XEvent[] = [];
  #running: Promise<void> | null = null;

  constructor(x: XServer, handle: (event: XEvent) => unknown) {
    this.#handle = handle;
    this.#x = x;
  }

  push(event: XEvent): void {
    const key = propertyKey(event);
    const isRequest = event.type === 'client-message' || event.type === 'configure-request';
    if (key ? this.#properties.has(key) : isRequest && this.#waiting.length >= maxWaiting) return;
    if (key) this.#properties.add(key);
    this.#waiting.push(event);
    this.#running ??= this.#run();
  }

  holds(type: XEvent['type'], window: number): boolean {
    return this.#waiting.some((event) => event.type === type && event.window === window);
  }

  /** Drops what waits, and lets the handler that is under way finish. */
  async drain(): Promise<void> {
    this.#waiting = [];
    await this.#running;
  }

  async #run(): Promise<void> {
    let until = performance.now() + sliceMs;
    for (let event = this.#waiting.shift(); event; event = this.#waiting.shift()) {
      this.#properties.delete(propertyKey(event));
      await Promise.resolve(event)
        .then(this.#handle)
        .catch((error: unknown) => this.#x.emit('error', error));
      if (performance.now() < until) continue;
      await new Promise(setImmediate);
      until = performance.now() + sliceMs;
    }
    this.#running = null;
  }
}
