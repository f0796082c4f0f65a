import { once } from 'node:events';
import { IncomingMessage, type Server, type ServerResponse, createServer } from 'node:http';
import type { AddressInfo, ListenOptions, Socket } from 'node:net';
import { WaypaneError, errnoOf, messageOf } from '../../protocols/common/errors.ts';

export interface Handlers {
  request(request: IncomingMessage, response: ServerResponse): void;
  upgrade?(request: IncomingMessage, socket: Socket, head: Buffer): void;
}

const maxConnections = 2048;

/** Node hands every request with an `Upgrade` header to the socket's side, even Java's and curl's offers of HTTP/2. */
class Request extends IncomingMessage {
  declare private wantsUpgrade: boolean;

  get upgrade(): boolean {
    return this.wantsUpgrade && this.headers.upgrade?.toLowerCase() === 'websocket';
  }

  set upgrade(value: boolean) {
    this.wantsUpgrade = value;
  }
}

export const serverOptions = {
  IncomingMessage: Request as typeof IncomingMessage,
  noDelay: true,
  // An upload takes as long as it takes. A peer that is gone is found by TCP's own keep-alive.
  requestTimeout: 0,
  headersTimeout: 30_000,
  keepAlive: true,
  keepAliveInitialDelay: 30_000,
  // Longer than a proxy keeps its idle connections, so that none is closed under a request.
  keepAliveTimeout: 75_000,
};

/** A port or a socket that is taken before the desktop starts. What arrives early waits for `serve`. */
export class Listener {
  readonly server: Server;
  #handlers: Handlers | undefined;
  #early: ((handlers: Handlers) => void)[] = [];

  constructor(server: Server = createServer(serverOptions)) {
    this.server = server;
    server.maxConnections = maxConnections;
    server.on('request', (request, response) => {
      const handle = (): void => this.#dispatch((handlers) => response.closed || handlers.request(request, response));
      // A pipelined request waits for its turn: until then, its response would never hear that the caller left.
      if (response.socket) handle();
      else response.once('socket', () => process.nextTick(handle));
    });
    server.on('upgrade', (request: IncomingMessage, socket: Socket, head: Buffer) => {
      socket.on('error', () => socket.destroy());
      this.#dispatch((handlers) => (handlers.upgrade ? handlers.upgrade(request, socket, head) : socket.destroy()));
    });
  }

  get port(): number {
    return (this.server.address() as AddressInfo).port;
  }

  async listen(options: ListenOptions): Promise<this> {
    try {
      await once(this.server.listen(options), 'listening');
      return this;
    } catch (cause) {
      const where = options.path ?? `${urlHost(options.host ?? '')}:${options.port}`;
      const why = (options.path ? undefined : reasons[errnoOf(cause) ?? '']) ?? `${messageOf(cause)}.`;
      throw new WaypaneError('unavailable', `cannot listen on ${where}: ${why}`, { cause });
    }
  }

  serve(handlers: Handlers): void {
    this.#handlers = handlers;
    // Not before the caller has printed the address: a script reads it as soon as its health check is answered.
    for (const handle of this.#early.splice(0)) setImmediate(handle, handlers);
  }

  /** Lets callers wait again, as before `serve`. */
  hold(): void {
    this.#handlers = undefined;
  }

  close(): void {
    this.server.close();
    this.server.closeAllConnections();
  }

  #dispatch(handle: (handlers: Handlers) => void): void {
    if (this.#handlers) handle(this.#handlers);
    else this.#early.push(handle);
  }
}

const unknownHost = 'there is no such host. Choose another with --host.';
const reasons: Record<string, string> = {
  EADDRINUSE: 'the port is in use. Choose another with --port.',
  EACCES: 'only root may use ports below 1024. Choose another with --port.',
  EADDRNOTAVAIL: 'this machine has no such address. Choose another with --host.',
  ENOTFOUND: unknownHost,
  EAI_AGAIN: unknownHost,
};

/** A host as it is written before a port. */
export const urlHost = (host: string): string => (host.includes(':') ? `[${host}]` : host);
