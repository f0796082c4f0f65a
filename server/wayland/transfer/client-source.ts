// What wl_data_source and its two namesakes, for the primary selection and for data control, have in common.
import type { Cleanup } from '../../../protocols/common/scope.ts';
import { type Selection, type Source, maxTypeLength, maxTypes } from '../../input/clipboard/selection.ts';
import type { Client } from '../core/index.ts';

interface SourceResource {
  readonly client: Client;
  send(type: string, fd: number): void;
  cancelled(): void;
  own(cleanup: Cleanup): Cleanup;
}

/** Data that a Wayland client offers. */
export class ClientSource implements Source {
  readonly types: string[] = [];
  readonly #resource: SourceResource;
  #used = false;

  constructor(resource: SourceResource) {
    this.#resource = resource;
  }

  /** A source serves one selection or one drag, once. */
  get used(): boolean {
    return this.#used;
  }

  use(): void {
    this.#used = true;
  }

  offer(type: string): void {
    const fits = this.types.length < maxTypes && type.length <= maxTypeLength;
    if (fits && !this.types.includes(type)) this.types.push(type);
  }

  /** Whoever asks faster than the owner reads gets nothing, as the owner would be disconnected for it. */
  send(type: string, fd: number): void {
    if (!this.#resource.client.behind) this.#resource.send(type, fd);
  }

  cancel(): void {
    this.#resource.cancelled();
  }

  /** Makes this the selection, until another takes its place or the client destroys it. */
  select(selection: Selection): void {
    if (!this.#used) this.#resource.own(() => selection.withdraw(this));
    this.#used = true;
    selection.set(this);
  }
}

/** Finds what was recorded for a resource when it was made. */
export function recordOf<Key extends object, Value>(records: WeakMap<Key, Value>, resource: Key): Value {
  const record = records.get(resource);
  if (record === undefined) throw new TypeError('The source was not made by this display.');
  return record;
}
