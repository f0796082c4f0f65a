import { Emitter } from '../../protocols/common/emitter.ts';
import type { Scope } from '../../protocols/common/scope.ts';
import type { ConfigStore } from '../config/store.ts';

/** Counts the time since a kiosk's visitor last did anything. A kiosk that nobody has touched needs no reset. */
export class IdleReset extends Emitter<{ warning: []; due: [] }> {
  readonly #config: ConfigStore;
  #lastActivity: number | null = null;
  #warning = false;
  #timer: NodeJS.Timeout | undefined;

  constructor({ config, scope }: { config: ConfigStore; scope: Scope }) {
    super();
    this.#config = config;
    scope.own(config.on('change', ({ kiosk }, before) => kiosk !== before.kiosk && this.#check()));
    scope.own(() => clearTimeout(this.#timer));
  }

  /** Milliseconds until the reset, while the warning shows. The event `warning` tells when that begins and ends. */
  get remaining(): number | null {
    return this.#warning ? Math.max(0, Math.round(this.#timeLeft())) : null;
  }

  noteActivity(): void {
    const wasUntouched = this.#lastActivity === null;
    this.#lastActivity = performance.now();
    // This runs for every pointer motion, so a timer that is now too early is left to find that out.
    if (wasUntouched || this.#warning) this.#check();
  }

  #timeLeft(): number {
    const { resetAfter } = this.#config.current.kiosk;
    if (!resetAfter || this.#lastActivity === null) return Infinity;
    return this.#lastActivity + resetAfter * 1000 - performance.now();
  }

  #check(): void {
    const { resetAfter, resetWarning } = this.#config.current.kiosk;
    // A warning as long as the whole wait could never be called off.
    const warningMs = Math.min(resetWarning, resetAfter / 2) * 1000;
    const left = this.#timeLeft();
    const wasWarning = this.#warning;
    this.#warning = left > 0 && left <= warningMs;

    clearTimeout(this.#timer);
    if (left <= 0) this.#lastActivity = null;
    else if (left < Infinity) this.#timer = setTimeout(() => this.#check(), this.#warning ? left : left - warningMs);

    if (this.#warning !== wasWarning) this.emit('warning');
    if (left <= 0) this.emit('due');
  }
}
