import { expect } from 'vitest';
import { type AnyProxy, connect, type Connection, type Proxy, ShmPool } from '../../../protocols/client/index.ts';
import { type Interface, WlShm } from '../../../protocols/wayland/index.ts';
import type { Client, ClientOptions, Display } from '../core/index.ts';

/** A real client in this process, which remembers every event that it gets. */
export class TestClient {
  readonly connection: Connection;
  /** The server's side of this connection. */
  readonly peer: Client;
  readonly #events = new WeakMap<AnyProxy, [name: string, ...args: unknown[]][]>();
  readonly #bound = new Map<Interface, AnyProxy>();
  #pool: ShmPool | undefined;

  static async connect(display: Display, options: ClientOptions = {}): Promise<TestClient> {
    const { client, fd } = display.createClientPair(options);
    return new this(await connect({ fd }), client);
  }

  constructor(connection: Connection, peer: Client) {
    this.connection = connection;
    this.peer = peer;
    connection.on('event', ({ target, name, args }) => this.events(target).push([name, ...args]));
  }

  /** The global of this interface, bound once. `connection.registry.bind` gives others, and other versions. */
  bind<I extends Interface>(type: I): Proxy<I> {
    if (!this.#bound.has(type)) this.#bound.set(type, this.connection.registry.bind(type));
    return this.#bound.get(type) as Proxy<I>;
  }

  sees(type: Interface): boolean {
    return this.connection.registry.globals(type).length > 0;
  }

  roundTrip(): Promise<void> {
    return this.connection.roundTrip();
  }

  /** What `proxy` has been sent, as `[name, ...args]`. */
  events(proxy: AnyProxy) {
    if (!this.#events.has(proxy)) this.#events.set(proxy, []);
    return this.#events.get(proxy);
  }

  /** What `proxy` has been sent since the last `take`, after a round trip. */
  async take(proxy: AnyProxy) {
    await this.roundTrip();
    return this.events(proxy).splice(0);
  }

  /** The arguments of each event of this name. */
  all(proxy: AnyProxy, name: string) {
    return this.events(proxy).flatMap(([each, ...args]) => (each === name ? [args] : []));
  }

  /** The arguments of the last event of this name. */
  last(proxy: AnyProxy, name: string) {
    return this.all(proxy, name).at(-1);
  }

  /** A buffer filled with one `0xAARRGGBB` colour. */
  createBuffer(width: number, height: number, colour = 0xff336699, format = WlShm.Format.argb8888) {
    this.#pool ??= new ShmPool(this.bind(WlShm));
    const buffer = this.#pool.acquire(width, height, format);
    buffer.pixels.fill(colour);
    return buffer;
  }

  /** Checks that the requests so far have ended this client with an error of `type`, by name or number. */
  async expectError(type: Interface, code: string | number): Promise<void> {
    const expected = { interface: type.name, code: typeof code === 'string' ? type.Error[code] : code };
    await expect(this.roundTrip()).rejects.toMatchObject(expected);
  }

  /** Hangs up, and waits until the server has noticed. */
  async close(): Promise<void> {
    this.connection.close();
    await new Promise((resolve) => this.peer.own(resolve));
  }
}
