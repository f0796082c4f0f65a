import { Emitter } from '../../protocols/common/emitter.ts';
import type { Cleanup } from '../../protocols/common/scope.ts';

/** Gets the time in whole milliseconds, as `wl_callback.done` sends it. */
export type FrameCallback = (ms: number) => void;

export interface Watcher {
  /** Its link or its browser is too far behind to make use of another frame. */
  readonly stalled: boolean;
}

const unseenIntervalMs = 1000;
/** A client that waits for a frame callback cannot answer a key either, so a stall never holds it for long. */
const stalledIntervalMs = 50;
/** Toolkits need a few frames to lay out a new window, before any viewer has heard of it. */
const openingFrames = 10;

/** Those who see a picture. */
export class Audience extends Emitter<{ join: [] }> {
  readonly watchers = new Set<Watcher>();

  join(watcher: Watcher): Cleanup {
    this.watchers.add(watcher);
    this.emit('join');
    return () => this.watchers.delete(watcher);
  }
}

/** Paces one picture's frame callbacks by its output and its quickest viewer. */
export class FrameClock {
  readonly audience = new Audience();
  /** In hertz. */
  refreshRate = 60;
  readonly #everyone: Audience;
  readonly #leave: Cleanup;
  #callbacks: FrameCallback[] = [];
  #cancel: Cleanup | undefined;
  #lastTick = -Infinity;
  #ticks = 0;

  constructor(everyone: Audience) {
    this.#everyone = everyone;
    this.audience.on('join', () => this.#schedule());
    this.#leave = everyone.on('join', () => this.#schedule());
  }

  request(callback: FrameCallback): void {
    if (this.#callbacks.push(callback) === 1) this.#schedule();
  }

  /** Answers what is still asked, or the client would wait for ever. */
  close(): void {
    this.#leave();
    this.#cancel?.();
    this.#answer();
  }

  get #interval(): number {
    const watchers = [...this.audience.watchers, ...this.#everyone.watchers];
    const refresh = 1000 / this.refreshRate;
    if (this.#ticks < openingFrames || watchers.some(({ stalled }) => !stalled)) return refresh;
    return Math.max(refresh, watchers.length ? stalledIntervalMs : unseenIntervalMs);
  }

  #schedule(): void {
    this.#cancel?.();
    if (!this.#callbacks.length) return;
    const interval = this.#interval;
    const due = this.#lastTick + interval;
    const tick = (): void => {
      // Counting from when the tick was due keeps the rate exact, however late timers and clients are.
      this.#lastTick = Math.max(Math.min(due, performance.now() + 1), performance.now() - 1000 / this.refreshRate);
      this.#ticks++;
      this.#answer();
    };
    if (due > performance.now()) {
      const timer = setTimeout(tick, due - performance.now());
      this.#cancel = () => clearTimeout(timer);
    } else {
      const immediate = setImmediate(tick);
      this.#cancel = () => clearImmediate(immediate);
    }
  }

  #answer(): void {
    const now = Number(process.hrtime.bigint() / 1_000_000n) >>> 0;
    for (const callback of this.#callbacks.splice(0)) callback(now);
  }
}
