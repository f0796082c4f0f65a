import type { Cleanup } from './scope.ts';

type Listener<Args> = (...args: Args extends unknown[] ? Args : never) => void;

/** Typed events, for server and browser alike. `Events` maps each name to its arguments. */
export class Emitter<Events extends Record<keyof Events, unknown[]>> {
  // Replaced, never changed in place, so that a listener may subscribe or leave during an event.
  #listeners: { [Name in keyof Events]?: readonly { listener: Listener<Events[Name]> | null }[] } = {};

  on<Name extends keyof Events>(name: Name, listener: Listener<Events[Name]>): Cleanup {
    const entry: { listener: Listener<Events[Name]> | null } = { listener };
    this.#listeners[name] = [...(this.#listeners[name] ?? []), entry];
    return () => {
      entry.listener = null;
      this.#listeners[name] = this.#listeners[name]?.filter((other) => other !== entry);
    };
  }

  emit<Name extends keyof Events>(name: Name, ...args: Parameters<Listener<Events[Name]>>): void {
    for (const { listener } of this.#listeners[name] ?? []) {
      try {
        listener?.(...args);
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
