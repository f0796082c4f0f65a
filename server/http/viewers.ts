// The viewers' socket: from the upgrade, through `hello`, to the services.
import { type IncomingMessage, STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import { Check } from '@sinclair/typebox/value';
import { type ServerOptions, type WebSocket, WebSocketServer } from 'ws';
import { Emitter } from '../../protocols/common/emitter.ts';
import { WaypaneError, errorStatus } from '../../protocols/common/errors.ts';
import { CloseCode, socketPath } from '../../protocols/viewer/handshake.ts';
import { Hello } from '../../protocols/viewer/session.ts';
import type { Context } from './context.ts';
import { pathOf } from './guard.ts';
import type { Caller } from './perimeter.ts';
import { type Arrival, SocketViewer, closeSocket, limits, parseMessage } from './socket-viewer.ts';

export const maxViewers = 200;
/** Sockets that have not said `hello`. A newcomer pushes out the oldest, so that idle strangers lock nobody out. */
const maxWaiting = 256;
const helloBytes = 8 * 1024;
const helloTimeout = 15_000;
const closeTimeout = 2000;

type Needs = Pick<Context, 'perimeter' | 'doorman' | 'site' | 'attach' | 'log'>;

export class Viewers extends Emitter<{ join: [SocketViewer]; leave: [SocketViewer] }> {
  readonly #needs: Needs;
  readonly #viewers = new Map<number, SocketViewer>();
  readonly #waiting = new Set<WebSocket>();
  // Packets are compressed already, and deflate would add delay.
  readonly #server = new WebSocketServer({
    noServer: true,
    perMessageDeflate: false,
    maxPayload: limits.packetBytes,
    closeTimeout,
  } as ServerOptions);
  #lastId = 0;

  constructor(needs: Needs) {
    super();
    this.#needs = needs;
  }

  get all(): SocketViewer[] {
    return [...this.#viewers.values()];
  }

  get(id: number): SocketViewer | undefined {
    return this.#viewers.get(id);
  }

  upgrade(request: IncomingMessage, tcp: Socket, head: Buffer): void {
    const { perimeter, log } = this.#needs;
    const caller = perimeter.callerOf(request);
    try {
      if (pathOf(request.url ?? '') !== `/${socketPath}`)
        throw new WaypaneError('not-found', 'There is no socket here.');
      perimeter.checkHost(caller);
      perimeter.checkOrigin(request.headers.origin, caller);
    } catch (error) {
      if (!(error instanceof WaypaneError)) throw error;
      // A browser does not tell its page why an upgrade failed, so only the log can.
      if (error.code === 'forbidden') log.warn({ address: caller.address }, error.message);
      return refuseUpgrade(tcp, error);
    }
    const userAgent = request.headers['user-agent']?.slice(0, 256) ?? '';
    this.#server.handleUpgrade(request, tcp, head, (socket) => this.#awaitHello({ socket, tcp, userAgent }, caller));
  }

  close(): void {
    for (const viewer of this.all) viewer.end(CloseCode.stopping, 'The desktop has stopped.');
    for (const socket of this.#waiting) socket.terminate();
    this.#server.close();
  }

  #awaitHello(arrival: Omit<Arrival, 'admission' | 'address'>, caller: Caller): void {
    const { socket, tcp } = arrival;
    const [oldest] = this.#waiting;
    if (oldest && this.#waiting.size >= maxWaiting) {
      this.#waiting.delete(oldest);
      oldest.terminate();
    }
    this.#waiting.add(socket);

    // A stranger must not get to heap up a packet of the size that a viewer may send.
    let bytes = 0;
    const count = ({ length }: Buffer): void => {
      if ((bytes += length) > helloBytes && this.#waiting.has(socket)) socket.terminate();
    };
    const timer = setTimeout(() => socket.terminate(), helloTimeout);
    const stopWaiting = (): void => {
      clearTimeout(timer);
      tcp.off('data', count);
      this.#waiting.delete(socket);
    };
    tcp.on('data', count);
    socket.on('error', () => undefined);
    socket.once('close', stopWaiting);
    socket.once('message', (data: Buffer) => {
      try {
        const credential = credentialIn(data);
        // With nothing to refuse there is no reason to give, and the page simply asks for a token.
        if (credential === null && caller.user === null) return closeSocket(socket, CloseCode.signedOut, '');
        const admission = this.#needs.doorman.admit(credential, caller);
        if (this.#viewers.size >= maxViewers) {
          return closeSocket(socket, CloseCode.busy, `The desktop has ${maxViewers} viewers already.`);
        }
        stopWaiting();
        this.#welcome({ ...arrival, admission, address: caller.address });
      } catch (error) {
        if (!(error instanceof WaypaneError)) throw error;
        closeSocket(socket, error.code === 'invalid' ? CloseCode.fault : CloseCode.signedOut, error.message);
      }
    });
  }

  #welcome(arrival: Arrival): void {
    const { doorman, site, attach, log } = this.#needs;
    const { admission, address } = arrival;
    const { name, grant } = admission;
    const viewer = new SocketViewer(++this.#lastId, arrival, log);
    log.info({ viewer: viewer.id, by: name, ...grant, address }, 'A viewer connected.');

    this.#viewers.set(viewer.id, viewer);
    viewer.own(() => {
      this.#viewers.delete(viewer.id);
      this.emit('leave', viewer);
    });
    const signOut = (): void => viewer.end(CloseCode.signedOut, 'Your access has expired or was revoked.');
    viewer.own(doorman.onRevoked(admission, signOut));
    viewer.send('welcome', { build: site.build, viewer: viewer.id, name, grant });
    viewer.shielded(() => {
      attach(viewer);
      this.emit('join', viewer);
    });
  }
}

function credentialIn(message: Buffer): string | null {
  const [type, body] = parseMessage(message);
  if (type === 'hello' && Check(Hello, body)) return body.credential;
  throw new WaypaneError('invalid', 'The first message must be a hello.');
}

function refuseUpgrade(tcp: Socket, { code, message }: WaypaneError): void {
  const body = JSON.stringify({ error: { code, message } });
  const head = [
    `HTTP/1.1 ${errorStatus[code]} ${STATUS_CODES[errorStatus[code]]}`,
    'Connection: close',
    'Content-Type: application/json',
    `Content-Length: ${Buffer.byteLength(body)}`,
  ];
  tcp.end(`${head.join('\r\n')}\r\n\r\n${body}`, () => tcp.destroy());
}
