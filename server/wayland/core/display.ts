import { closeSync } from 'node:fs';
import { createSocketPair } from '../../../native/socket.ts';
import { Emitter } from '../../../protocols/common/emitter.ts';
import { WaypaneError } from '../../../protocols/common/errors.ts';
import { type Cleanup, Scope } from '../../../protocols/common/scope.ts';
import type { Interface } from '../../../protocols/wayland/interface.ts';
import { Client, type ClientOptions } from './client.ts';
import { defaultLimits, displayLimits, type Limits } from './limits.ts';
import { listen } from './listener.ts';
import { type Bind, type Global, type GlobalFilter, type GlobalOptions, Registry } from './registry.ts';
import type { Resource } from './resource.ts';

/** The console and pino both fit. */
export type DisplayLog = Record<'warn' | 'error', (details: object, message: string) => void>;

export interface DisplayOptions {
  /** Hears why clients were disconnected. By default, the console. */
  readonly log?: DisplayLog;
  readonly filter?: GlobalFilter;
  readonly limits?: Partial<Limits>;
}

/** A Wayland server with no globals of its own. */
export class Display extends Emitter<{ client: [client: Client] }> {
  readonly log: DisplayLog;
  readonly limits: Limits;
  readonly #registry: Registry;
  readonly #clients = new Set<Client>();
  readonly #scope = new Scope();
  #serial = 0;

  constructor({ log = console, filter, limits }: DisplayOptions = {}) {
    super();
    this.log = log;
    this.limits = { ...defaultLimits, ...limits };
    this.#registry = new Registry(filter);
  }

  get clients(): ReadonlySet<Client> {
    return this.#clients;
  }

  get globals(): readonly Global[] {
    return this.#registry.globals;
  }

  /** The last serial that was given out. */
  get serial(): number {
    return this.#serial;
  }

  /** Never 0, which clients use for "none". */
  nextSerial(): number {
    this.#serial = (this.#serial % 0xffff_ffff) + 1;
    return this.#serial;
  }

  addGlobal<I extends Interface>(type: I, options: GlobalOptions, bind: NoInfer<Bind<I>>): Global<Resource<I>> {
    return this.#registry.add(type, options, bind);
  }

  /** Runs `cleanup` when the display closes, after its clients have gone. The result runs it early instead. */
  own(cleanup: Cleanup): Cleanup {
    return this.#scope.own(cleanup);
  }

  /** Accepts clients on the socket at `path`. The result stops that, and removes the socket. */
  listen(path: string, options: ClientOptions = {}): Cleanup {
    const refused = (err: unknown): void => this.log.warn({ err }, 'could not accept a Wayland client');
    const accept = (fd: number): void => {
      const client = this.createClient(fd, options);
      const siblings = [...this.#clients].filter(({ pid }) => pid === client.pid);
      // The pid is 0 for every process of another PID namespace.
      if (client.pid && siblings.length > displayLimits.clientsPerProcess) {
        client.fail(client.error('noMemory', `a process may have ${displayLimits.clientsPerProcess} connections`));
      }
    };
    return this.own(listen(path, accept, refused));
  }

  /** Serves a connected socket, and takes `fd` over. */
  createClient(fd: number, options: ClientOptions = {}): Client {
    let client: Client;
    try {
      if (this.#scope.closed) throw new WaypaneError('unavailable', 'the display is closed.');
      if (this.#clients.size >= displayLimits.clients) {
        throw new WaypaneError('too-many', `${displayLimits.clients} clients are connected already.`);
      }
      client = new Client(this, this.#registry, fd, options);
    } catch (error) {
      closeSync(fd);
      throw error;
    }
    this.#clients.add(client);
    client.own(() => this.#clients.delete(client));
    client.guard(() => this.emit('client', client));
    return client;
  }

  /** A client on a socket pair. `fd` is its end, for a child's `WAYLAND_SOCKET`; the caller closes it. */
  createClientPair(options: ClientOptions = {}): { client: Client; fd: number } {
    const [ours, fd] = createSocketPair();
    try {
      return { client: this.createClient(ours, options), fd };
    } catch (error) {
      closeSync(fd);
      throw error;
    }
  }

  close(): void {
    for (const client of this.#clients) client.destroy();
    this.#scope.close();
  }
}
