import type { Cleanup } from '../../protocols/common/scope.ts';

export interface IdleListener {
  idle(): void;
  /** Follows each `idle`, at the next activity. */
  resume?(): void;
}

export interface IdleTimeout {
  /** Counts as activity for this timeout alone. */
  restart(): void;
  close(): void;
}

interface Countdown {
  readonly ms: number;
  readonly listener: IdleListener;
  startedAt: number;
  timer?: NodeJS.Timeout;
}

/** Node's timers overflow beyond this. */
const longestTimerMs = 2 ** 31 - 1;

/**
 * Tells when the user has done nothing for a while. Activity only notes the time, and a timer that finds it has come
 * too early is set again, so a moving pointer costs nothing here.
 */
export class Idle {
  readonly #running = new Set<Countdown>();
  readonly #expired = new Set<Countdown>();
  readonly #inhibitors = new Set<symbol>();
  #activeAt = -Infinity;

  activity(): void {
    this.#activeAt = performance.now();
    for (const countdown of this.#expired) this.#start(countdown);
  }

  /** Holds every timeout off that has not yet expired. They start afresh when the last inhibitor ends. */
  inhibit(): Cleanup {
    const inhibitor = Symbol();
    this.#inhibitors.add(inhibitor);
    return () => {
      if (!this.#inhibitors.delete(inhibitor) || this.#inhibitors.size) return;
      for (const countdown of this.#running) this.#start(countdown);
    };
  }

  /** Counts from now. */
  after(ms: number, listener: IdleListener): IdleTimeout {
    const countdown: Countdown = { ms, listener, startedAt: 0 };
    this.#start(countdown);
    return {
      restart: () => {
        if (this.#running.has(countdown) || this.#expired.has(countdown)) this.#start(countdown);
      },
      close: () => {
        clearTimeout(countdown.timer);
        this.#running.delete(countdown);
        this.#expired.delete(countdown);
      },
    };
  }

  #start(countdown: Countdown): void {
    countdown.startedAt = performance.now();
    this.#running.add(countdown);
    this.#wait(countdown, countdown.ms);
    if (this.#expired.delete(countdown)) countdown.listener.resume?.();
  }

  #wait(countdown: Countdown, ms: number): void {
    clearTimeout(countdown.timer);
    countdown.timer = setTimeout(() => this.#check(countdown), Math.min(Math.ceil(ms), longestTimerMs)).unref();
  }

  #check(countdown: Countdown): void {
    if (this.#inhibitors.size) return;
    const left = Math.max(countdown.startedAt, this.#activeAt) + countdown.ms - performance.now();
    if (left > 0) return this.#wait(countdown, left);
    this.#running.delete(countdown);
    this.#expired.add(countdown);
    countdown.listener.idle();
  }
}
