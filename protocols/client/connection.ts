import { isAbsolute, join } from 'node:path';
import { connectTo } from '../../native/socket.ts';
import { Emitter } from '../common/emitter.ts';
import { messageOf } from '../common/errors.ts';
import type { Cleanup } from '../common/scope.ts';
import type { WlDisplay } from '../wayland/generated/wayland.ts';
import { type Receiver, Wire } from '../wayland/wire.ts';
import { ConnectionError, ProtocolError } from './errors.ts';
import { type Event, ProxyTable } from './proxy-table.ts';
import { AnyProxy, type Proxy } from './proxy.ts';
import { Registry } from './registry.ts';

interface Events {
  /** Every event of every object, before that object's own listeners. */
  event: [event: Event];
  /** With null after `close()`. */
  close: [error: ConnectionError | null];
}

const limits = { unreadBytes: 64 * 2 ** 20, queuedFds: 4096 };

/** A connection to a Wayland server. It keeps the process alive until it ends. */
export class Connection extends Emitter<Events> {
  readonly display: Proxy<WlDisplay>;
  readonly registry: Registry;
  readonly #wire: Wire;
  #end: ConnectionError | null = null;

  /** Takes `fd` over. */
  constructor(fd: number) {
    super();
    const receiver: Receiver = {
      message: (id, opcode, read) => this.#deliver(proxies.receive(id, opcode, read)),
      failed: (cause) => this.#close(new ConnectionError(`the Wayland server failed: ${messageOf(cause)}`, { cause })),
      ended: () => this.#close(new ConnectionError('the Wayland server closed the connection')),
    };
    this.#wire = new Wire(fd, receiver, limits);
    const proxies = new ProxyTable(this.#wire, (listener) => this.#onEnd(listener));
    this.display = proxies.display;
    this.display.on('error', (object: AnyProxy | null, code, message) => {
      this.#close(new ProtocolError(object?.interface.name ?? 'unknown', code, message));
    });
    this.registry = new Registry(this.display.getRegistry());
  }

  get closed(): boolean {
    return this.#end !== null;
  }

  /** Resolves once the server has handled every request so far, and their events have been delivered. */
  async roundTrip(): Promise<void> {
    await this.display.sync().next('done');
  }

  close(): void {
    this.#close(null);
  }

  #close(error: ConnectionError | null): void {
    if (this.#end) return;
    this.#end = error ?? new ConnectionError('the Wayland connection was closed');
    this.#wire.close();
    this.emit('close', error);
  }

  #onEnd(listener: (reason: Error) => void): Cleanup {
    const tell = (): void => {
      if (this.#end) listener(this.#end);
    };
    tell();
    return this.on('close', tell);
  }

  #deliver(event: Event | null): void {
    if (!event) return;
    try {
      this.emit('event', event);
      AnyProxy.emit(event.target, event.name, event.args);
    } catch (error) {
      // A listener's bug is the program's, not the connection's: it surfaces as one in any other callback does.
      queueMicrotask(() => {
        throw error;
      });
    }
  }
}

export interface ConnectOptions {
  /** A socket's path, or its name in `XDG_RUNTIME_DIR`. */
  readonly display?: string;
  /** A connected socket, which the connection takes over. */
  readonly fd?: number;
}

function inheritedSocket(): number | undefined {
  const { WAYLAND_SOCKET: text } = process.env;
  if (!text) return undefined;
  if (!/^\d+$/.test(text)) throw new ConnectionError(`WAYLAND_SOCKET must be a number, not ${JSON.stringify(text)}`);
  // It serves one connection, and means nothing to a child of this process.
  delete process.env.WAYLAND_SOCKET;
  return Number(text);
}

function openSocket(name = process.env.WAYLAND_DISPLAY || 'wayland-0'): number {
  const folder = isAbsolute(name) ? '/' : process.env.XDG_RUNTIME_DIR;
  if (!folder) throw new ConnectionError(`cannot find the Wayland display ${name}: XDG_RUNTIME_DIR is not set`);
  const path = join(folder, name);
  try {
    return connectTo(path);
  } catch (cause) {
    throw new ConnectionError(`cannot reach a Wayland server at ${path} (${messageOf(cause)})`, { cause });
  }
}

/** Connects as told, else by `WAYLAND_SOCKET`, else by `WAYLAND_DISPLAY`, and waits until the globals are known. */
export async function connect({ display, fd }: ConnectOptions = {}): Promise<Connection> {
  const connection = new Connection(fd ?? (display ? undefined : inheritedSocket()) ?? openSocket(display));
  await connection.roundTrip();
  return connection;
}
