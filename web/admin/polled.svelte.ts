import { messageOf } from '../../protocols/common/errors.ts';
import type { Connection } from '../viewer/connection.ts';

const intervalMs = 1000;

/** An API route that is read every second, for as long as the component that made it shows. */
export class Polled<Value> {
  value = $state.raw<Value>();
  /** Why the latest read failed. */
  error = $state<string>();
  readonly #read: () => Promise<Value>;
  #reads = 0;

  constructor(connection: Connection, path: string) {
    this.#read = () => connection.call<Value>('GET', path);
    $effect(() => {
      let timer: ReturnType<typeof setTimeout> | undefined;
      let isShown = true;
      const repeat = async (): Promise<void> => {
        if (!document.hidden) await this.refresh();
        if (isShown) timer = setTimeout(repeat, intervalMs);
      };
      void repeat();
      return () => {
        isShown = false;
        clearTimeout(timer);
      };
    });
  }

  async refresh(): Promise<void> {
    const read = ++this.#reads;
    try {
      const value = await this.#read();
      // An answer that a later one overtook would bring back what was just deleted.
      if (read === this.#reads) [this.value, this.error] = [value, undefined];
    } catch (error) {
      this.error = messageOf(error);
    }
  }
}
