/** Finds our side of an object that a client names in a request. */
export class Attachments<Key extends { readonly id: number }, Value> {
  readonly #values = new WeakMap<Key, Value>();

  set(resource: Key, value: Value): void {
    this.#values.set(resource, value);
  }

  readonly of = (resource: Key): Value => {
    const value = this.#values.get(resource);
    if (value === undefined) throw new Error(`object ${resource.id} was not made by this compositor's globals`);
    return value;
  };
}
