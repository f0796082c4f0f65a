import type { Cleanup } from './scope.ts';

type Listener<Args> = (...args: Args extends unknown[] ? Args : never) => void;

/** Typed events, for server and browser alike. `Events` maps each name to its arguments. */
export class Emitter<Events extends Record<keyof Events, unknown[]>> {
  // An entry for each subscription, so that one function can be subscribed twice.
  readonly #listeners: { [Name in keyof Events]?: Set<{ listener: Listener<Events[Name]> }> } = {};

  on<Name extends keyof Events>(name: Name, listener: Listener<Events[Name]>): Cleanup {
    const entry = { listener };
    const entries = (this.#listeners[name] ??= new Set()).add(entry);
    return () => void entries.delete(entry);
  }

  /** A listener that subscribes during an event does not hear it, and neither does one that has left meanwhile. */
  emit<Name extends keyof Events>(name: Name, ...args: Parameters<Listener<Events[Name]>>): void {
    const entries = this.#listeners[name];
    if (!entries) return;
    for (const entry of [...entries]) {
      try {
        if (entries.has(entry)) entry.listener(...args);
      } catch (error) {
        this.listenerFailed(error);
      }
    }
  }

  /** An emitter whose listeners are strangers to each other overrides this, so that the rest still hear the event. */
  protected listenerFailed(error: unknown): void {
    throw error;
  }
}
