import { Emitter } from '../common/emitter.ts';
import type { WlRegistry } from '../wayland/generated/wayland.ts';
import type { Interface } from '../wayland/interface.ts';
import type { Proxy } from './proxy.ts';

/** A global, as the server announced it. */
export interface Global {
  readonly name: number;
  readonly interface: string;
  readonly version: number;
}

export interface BindOptions {
  /** Which one, where the server has several. By default, the first. */
  readonly global?: Global;
  /** The highest version to use. */
  readonly version?: number;
}

/** The server's globals, kept up to date. */
export class Registry extends Emitter<{ announce: [global: Global]; remove: [global: Global] }> {
  readonly #proxy: Proxy<WlRegistry>;
  readonly #globals = new Map<number, Global>();

  constructor(proxy: Proxy<WlRegistry>) {
    super();
    this.#proxy = proxy;
    proxy.on('global', (name, type, version) => {
      const global = { name, interface: type, version };
      this.#globals.set(name, global);
      this.emit('announce', global);
    });
    proxy.on('globalRemove', (name) => {
      const global = this.#globals.get(name);
      this.#globals.delete(name);
      if (global) this.emit('remove', global);
    });
  }

  /** All of them, or those of one interface. */
  globals(type?: Interface): Global[] {
    return [...this.#globals.values()].filter((global) => !type || global.interface === type.name);
  }

  /** Binds at the highest version that both the server and these bindings know. */
  bind<I extends Interface>(type: I, options: BindOptions = {}): Proxy<I> {
    const { global = this.globals(type)[0], version = Infinity } = options;
    if (!global) throw new Error(`the Wayland server does not offer ${type.name}`);
    const shared = Math.min(version, type.version, global.version);
    return this.#proxy.bind(global.name, { interface: type, version: shared }) as Proxy<I>;
  }
}
