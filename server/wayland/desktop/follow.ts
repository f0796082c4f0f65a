import { type Cleanup, Scope } from '../../../protocols/common/scope.ts';
import type { DesktopState } from '../../../protocols/desktop/state.ts';
import type { Window } from '../../../protocols/desktop/window.ts';
import type { Desktop } from '../../desktop/desktop.ts';
import type { Client } from '../core/index.ts';

/** Calls `listener` with one part of the desktop's state, now and whenever it changes. */
export function follow<Part extends keyof DesktopState>(
  desktop: Desktop,
  part: Part,
  listener: (value: DesktopState[Part]) => void,
): Cleanup {
  listener(desktop.state[part]);
  return desktop.on('change', (state, before) => {
    if (state[part] !== before[part]) listener(state[part]);
  });
}

/** Follows the windows for a client. Any application can change its own without end, so a slow reader skips states. */
export function followWindows(
  desktop: Desktop,
  client: Client,
  listener: (windows: readonly Window[]) => void,
): Cleanup {
  const scope = new Scope();
  let latest = desktop.state.windows;
  const tell = (): void => (scope.closed ? undefined : listener(latest));
  scope.own(
    follow(desktop, 'windows', (windows) => {
      latest = windows;
      client.whenCaughtUp(tell);
    }),
  );
  return () => scope.close();
}

/** What a client has been shown of one item. */
export interface Shown<Item> {
  update(item: Item): void;
  remove(): void;
}

/** Keeps something in step with each item of a list that the model replaces as a whole. */
export class Roster<Item, Entry extends Shown<Item> = Shown<Item>> {
  readonly #keyOf: (item: Item) => unknown;
  readonly #show: (item: Item) => Entry;
  readonly #shown = new Map<unknown, { entry: Entry; item: Item | undefined }>();

  constructor(keyOf: (item: Item) => unknown, show: (item: Item) => Entry) {
    this.#keyOf = keyOf;
    this.#show = show;
  }

  get(key: unknown): Entry | undefined {
    return this.#shown.get(key)?.entry;
  }

  /** Shows the new items, updates the new and the changed, and only then removes, as entries may name each other. */
  set(items: readonly Item[]): void {
    const wanted = new Map(items.map((item) => [this.#keyOf(item), item]));
    for (const [key, item] of wanted) {
      if (!this.#shown.has(key)) this.#shown.set(key, { entry: this.#show(item), item: undefined });
    }
    for (const [key, shown] of this.#shown) {
      const item = wanted.get(key);
      if (item !== undefined && item !== shown.item) shown.entry.update((shown.item = item));
    }
    for (const [key, { entry }] of this.#shown) {
      if (!wanted.has(key) && this.#shown.delete(key)) entry.remove();
    }
  }
}
