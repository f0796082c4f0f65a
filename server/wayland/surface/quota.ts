import type { Cleanup } from '../../../protocols/common/scope.ts';
import type { Client } from '../core/index.ts';

/** So many of something for each client, so that one cannot use up what the desktop has for all. */
export class Quota {
  readonly #what: string;
  readonly #limit: number;
  readonly #used = new WeakMap<Client, number>();

  constructor(what: string, limit: number) {
    this.#what = what;
    this.#limit = limit;
  }

  /** Takes some, or throws. The result gives them back. */
  take(client: Client, amount = 1): Cleanup {
    const add = (count: number): void => void this.#used.set(client, (this.#used.get(client) ?? 0) + count);
    if ((this.#used.get(client) ?? 0) + amount > this.#limit)
      throw client.error('noMemory', `over the limit: a client may have ${this.#limit} ${this.#what}`);
    add(amount);
    return () => add(-amount);
  }
}
