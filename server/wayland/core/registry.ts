// wl_registry: which globals exist, who may see them, and binding.
import type { WlRegistry } from '../../../protocols/wayland/generated/wayland.ts';
import type { Interface, UntypedId } from '../../../protocols/wayland/interface.ts';
import type { Client } from './client.ts';
import type { AnyResource, Handlers, Resource } from './resource.ts';

export interface GlobalOptions {
  readonly version: number;
  /** Only trusted clients see it. */
  readonly trusted?: boolean;
}

export interface Global<Bound extends AnyResource = AnyResource> extends Required<GlobalOptions> {
  readonly name: number;
  readonly interface: Interface;
  /** Those that are bound now, by any client. */
  readonly resources: ReadonlySet<Bound>;
  /** Withdraws the global, and retires its resources. */
  remove(): void;
}

/** Sets a new resource up. It may return the handlers instead of passing them to `handle`. */
export type Bind<I extends Interface> = (resource: Resource<I>) => Handlers<I> | undefined;

/** Whether a client sees a global. The answer for a pair must not change. */
export type GlobalFilter = (client: Client, global: Global) => boolean;

interface Entry {
  readonly global: Global;
  bind(client: Client, version: number, id: number): void;
}

/** A client may bind a global before it hears of its removal, so this many removed ones are remembered. */
const rememberedRemovals = 256;

export class Registry {
  readonly #filter: GlobalFilter;
  readonly #entries = new Map<number, Entry>();
  readonly #removed: Entry[] = [];
  readonly #resources = new Set<Resource<WlRegistry>>();
  #lastName = 0;

  constructor(filter: GlobalFilter = () => true) {
    this.#filter = filter;
  }

  get globals(): Global[] {
    return [...this.#entries.values()].map(({ global }) => global);
  }

  add<I extends Interface>(type: I, { version, trusted = false }: GlobalOptions, setUp: Bind<I>): Global<Resource<I>> {
    if (!Number.isInteger(version) || version < 1 || version > type.version) {
      throw new RangeError(`${type.name} has versions 1 to ${type.version}, not ${version}`);
    }
    const name = ++this.#lastName;
    const resources = new Set<Resource<I>>();
    const global = { name, interface: type, version, trusted, resources, remove: (): void => this.#remove(global) };
    this.#entries.set(name, {
      global,
      bind: (client, wanted, id) => {
        const resource = client.createResource(type, wanted, id);
        // It is set up even so, because the client may go on to name it in requests to others.
        if (!this.#entries.has(name)) resource.retire();
        resources.add(resource);
        resource.own(() => resources.delete(resource));
        const handlers = setUp(resource);
        if (handlers) resource.handle(handlers);
      },
    });
    for (const registry of this.#resources) this.#announce(registry, global);
    return global;
  }

  serve(registry: Resource<WlRegistry>): void {
    this.#resources.add(registry);
    registry.own(() => this.#resources.delete(registry));
    registry.handle({ bind: (name, id) => this.#bind(registry, name, id) });
    for (const global of this.globals) this.#announce(registry, global);
  }

  #sees(client: Client, global: Global): boolean {
    return (client.trusted || !global.trusted) && this.#filter(client, global);
  }

  #announce(registry: Resource<WlRegistry>, global: Global): void {
    if (this.#sees(registry.client, global)) registry.global(global.name, global.interface.name, global.version);
  }

  #remove(global: Global): void {
    const entry = this.#entries.get(global.name);
    if (!entry) return;
    this.#entries.delete(global.name);
    if (this.#removed.push(entry) > rememberedRemovals) this.#removed.shift();
    for (const registry of this.#resources) if (this.#sees(registry.client, global)) registry.globalRemove(global.name);
    for (const resource of global.resources) resource.retire();
  }

  #bind(registry: Resource<WlRegistry>, name: number, { interface: wanted, version, id }: UntypedId): void {
    const { client } = registry;
    // The code is wl_display's invalid_object, on the registry, as libwayland sends it.
    const refusal = (reason: string): Error => registry.error(0, `cannot bind ${wanted} as global ${name}: ${reason}`);
    const entry = this.#entries.get(name) ?? this.#removed.find(({ global }) => global.name === name);
    if (!entry || !this.#sees(client, entry.global)) throw refusal('there is no such global');
    const { global } = entry;
    if (global.interface.name !== wanted) throw refusal(`it is a ${global.interface.name}`);
    if (version < 1 || version > global.version)
      throw refusal(`it has versions 1 to ${global.version}, not ${version}`);
    entry.bind(client, version, id);
  }
}
