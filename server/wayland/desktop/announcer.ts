import { equal } from '../../../protocols/common/equal.ts';
import { AnyResource } from '../core/resource.ts';

type EventName<R> = Exclude<keyof R, keyof AnyResource>;
type ArgumentsOf<Sender> = Sender extends (...args: infer Args) => unknown ? Args : never;

const same = (a: unknown, b: unknown): boolean => (a instanceof AnyResource ? a === b : equal(a, b));

/** For protocols that describe a state: an event is sent only if it says something else than it did the last time. */
export class Announcer<R extends AnyResource> {
  readonly #resource: R;
  readonly #last = new Map<unknown, readonly unknown[]>();
  #changed = false;

  constructor(resource: R) {
    this.#resource = resource;
  }

  send<Name extends EventName<R>>(event: Name, ...args: ArgumentsOf<R[Name]>): void {
    if (this.isNew(event, ...args)) (this.#resource[event] as (...args: unknown[]) => void)(...args);
  }

  /** For a part of the state that is not one event's arguments. Remembers `values` under `key`. */
  isNew(key: unknown, ...values: unknown[]): boolean {
    if (this.#last.get(key)?.every((value, index) => same(value, values[index]))) return false;
    this.#last.set(key, values);
    this.#changed = true;
    return true;
  }

  /** Whether anything was new since the last call: whether a `done` is due. */
  takeChanged(): boolean {
    const changed = this.#changed;
    this.#changed = false;
    return changed;
  }
}
