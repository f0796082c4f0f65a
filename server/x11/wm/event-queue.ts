import type { XEvent } from '../protocol/events.ts';
import type { XServer } from '../protocol/x-server.ts';

/** With this many events waiting, further requests are dropped. News of what has happened never is. */
const maxWaiting = 20_000;
const maxWaitingPerWindow = 500;
/** Other clients and viewers get their turn at least this often. */
const sliceMs = 4;

/**
 * Handles events one at a time and in order, though a handler may have to wait for the server's replies. A client that
 * keeps changing a property or moving a window takes only one place in the queue, so it holds nobody up.
 */
export class EventQueue {
  readonly #x: XServer;
  readonly #handle: (event: XEvent) => unknown;
  readonly #waiting = new Set<XEvent>();
  readonly #byWindow = new Map<number, XEvent[]>();
  #running: Promise<void> | null = null;

  constructor(x: XServer, handle: (event: XEvent) => unknown) {
    this.#x = x;
    this.#handle = handle;
  }

  push(event: XEvent): void {
    const earlier = this.#byWindow.get(event.window) ?? [];
    if (event.type === 'property-notify') {
      // A property is read when its turn comes.
      if (earlier.some((it) => it.type === event.type && it.property === event.property)) return;
    } else if (event.type === 'shape-notify') {
      if (this.holds(event.type, event.window)) return;
    } else if (event.type === 'configure-request' || event.type === 'configure-notify') {
      const last = earlier.findLast((it) => it.type !== 'property-notify' && it.type !== 'shape-notify');
      if (last?.type === event.type) this.#remove(last);
      if (last?.type === 'configure-request' && event.type === last.type)
        return this.#add({ ...event, changes: { ...last.changes, ...event.changes } });
    }
    const isRequest = event.type === 'client-message' || event.type === 'configure-request';
    if (!isRequest || (earlier.length < maxWaitingPerWindow && this.#waiting.size < maxWaiting)) this.#add(event);
  }

  holds(type: XEvent['type'], window: number): boolean {
    return this.#byWindow.get(window)?.some((event) => event.type === type) ?? false;
  }

  /** Drops what waits, and lets the handler that is under way finish. */
  async drain(): Promise<void> {
    this.#waiting.clear();
    this.#byWindow.clear();
    await this.#running;
  }

  #add(event: XEvent): void {
    const earlier = this.#byWindow.get(event.window);
    if (earlier) earlier.push(event);
    else this.#byWindow.set(event.window, [event]);
    this.#waiting.add(event);
    this.#running ??= this.#run();
  }

  #remove(event: XEvent): void {
    const events = this.#byWindow.get(event.window) ?? [];
    events.splice(events.indexOf(event), 1);
    if (!events.length) this.#byWindow.delete(event.window);
    this.#waiting.delete(event);
  }

  async #run(): Promise<void> {
    let until = performance.now() + sliceMs;
    for (const event of this.#waiting) {
      this.#remove(event);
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
