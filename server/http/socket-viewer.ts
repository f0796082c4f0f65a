import type { Socket } from 'node:net';
import { TypeCompiler } from '@sinclair/typebox/compiler';
import type { WebSocket } from 'ws';
import { Emitter } from '../../protocols/common/emitter.ts';
import { WaypaneError } from '../../protocols/common/errors.ts';
import { firstMistake } from '../../protocols/common/mistake.ts';
import { type Cleanup, Scope } from '../../protocols/common/scope.ts';
import { type Channel, channelNeeds } from '../../protocols/viewer/channel.ts';
import { CloseCode, heartbeatInterval } from '../../protocols/viewer/handshake.ts';
import { type Events, type Requests, requests } from '../../protocols/viewer/index.ts';
import type { Log } from '../base/log.ts';
import type { Access } from '../desktop/access.ts';
import type { Viewer } from '../desktop/viewer.ts';
import type { Admission } from './doorman.ts';

export const limits = {
  textBytes: 1024 * 1024,
  packetBytes: 40 * 1024 * 1024,
  /** Past either rate the socket is not read for the rest of the second: input that a stall heaped up is not lost. */
  messagesPerSecond: 5000,
  bytesPerSecond: 64 * 1024 * 1024,
  /** The stream never queues, so only a viewer that has stopped reading gets here. */
  unreadBytes: 128 * 1024 * 1024,
  silentHeartbeats: 6,
};

type RequestType = keyof Requests;

const checks = new Map<RequestType, (body: unknown) => boolean>();

/** Compiled at first use: most viewers never send most messages. */
function fits(type: RequestType, body: unknown): boolean {
  if (!checks.has(type)) {
    const compiled = TypeCompiler.Compile(requests[type].schema);
    checks.set(type, (value) => compiled.Check(value));
  }
  return checks.get(type)?.(body) ?? false;
}

const malformed = (why: string): WaypaneError => new WaypaneError('invalid', why);

/** Splits the text of a control message. */
export function parseMessage(data: Buffer): [type: string, body: unknown] {
  if (data.length > limits.textBytes) throw malformed(`A message is larger than ${limits.textBytes} bytes.`);
  let message: unknown;
  try {
    message = JSON.parse(data.toString());
  } catch {
    throw malformed('A message is not JSON.');
  }
  if (Array.isArray(message) && message.length === 2 && typeof message[0] === 'string') return [message[0], message[1]];
  throw malformed('A message is not of the form [type, body].');
}

/** A close frame has room for 123 bytes. */
export function closeSocket(socket: WebSocket, code: CloseCode, reason: string): void {
  const bytes = Buffer.alloc(123);
  socket.resume();
  socket.close(code, bytes.subarray(0, bytes.write(reason)));
}

export interface Arrival {
  readonly socket: WebSocket;
  readonly tcp: Socket;
  readonly admission: Admission;
  readonly address: string;
  readonly userAgent: string;
}

/** A signed-in socket. Nothing reaches a service from here that is malformed, or that the viewer may not send. */
export class SocketViewer implements Viewer {
  readonly id: number;
  readonly access: Access;
  readonly arrival: Arrival;
  readonly connectedAt = new Date();
  /** In milliseconds. */
  roundTrip: number | null = null;

  readonly #socket: WebSocket;
  readonly #log: Log;
  readonly #scope = new Scope();
  readonly #messages = new Emitter<Record<string, [body: never]>>();
  readonly #packets = new Emitter<Record<number, [packet: Uint8Array]>>();
  #second = { start: -Infinity, messages: 0, bytes: 0 };
  #pingedAt: number | null = null;

  constructor(id: number, arrival: Arrival, log: Log) {
    this.id = id;
    this.access = arrival.admission.access;
    this.arrival = arrival;
    this.#socket = arrival.socket;
    this.#log = log.child({ viewer: id });

    this.#socket.on('message', (data: Buffer, binary) => this.#take(data, binary));
    this.#socket.on('error', (error) => this.end(CloseCode.fault, error.message));
    this.#socket.on('close', () => this.#release('It left.'));
    this.#keepAlive();
  }

  get bufferedAmount(): number {
    return this.#socket.bufferedAmount;
  }

  send<Type extends keyof Events>(type: Type, body: Events[Type]): void {
    this.#write(JSON.stringify([type, body]));
  }

  sendPacket(packet: Uint8Array<ArrayBuffer>): void {
    this.#write(packet);
  }

  receive<Type extends RequestType>(type: Type, handler: (body: Requests[Type]) => void): Cleanup {
    return this.#messages.on(type as string, handler);
  }

  receivePackets(channel: Channel, handler: (packet: Uint8Array) => void): Cleanup {
    return this.#packets.on(channel, handler);
  }

  own(cleanup: Cleanup): Cleanup {
    return this.#scope.own(cleanup);
  }

  close(reason: string): void {
    this.end(CloseCode.fault, reason);
  }

  /** The services let go at once, whether or not the browser ever answers. */
  end(code: CloseCode, reason: string): void {
    closeSocket(this.#socket, code, reason);
    this.#release(reason);
  }

  /** Runs a service's code for this viewer, so that a failure ends the viewer and nothing else. */
  shielded(work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!(error instanceof WaypaneError)) this.#log.error({ err: error }, 'Serving a viewer failed.');
      this.close(error instanceof WaypaneError ? error.message : 'The server could not handle a message.');
    }
  }

  /** Updates `roundTrip`. Browsers answer pings by themselves, even in a frozen tab. */
  ping(): void {
    if (this.#pingedAt !== null || this.#scope.closed) return;
    this.#pingedAt = performance.now();
    this.#socket.ping();
  }

  #take(data: Buffer, binary: boolean): void {
    if (this.#scope.closed) return;
    this.#throttle(data.length);
    this.shielded(() => (binary ? this.#takePacket(data) : this.#takeMessage(...parseMessage(data))));
  }

  // A message without the capability is only dropped: it may have been on its way when the desktop locked.
  #takeMessage(name: string, body: unknown): void {
    if (!Object.hasOwn(requests, name)) throw malformed(`There is no message ${JSON.stringify(name.slice(0, 40))}.`);
    const type = name as RequestType;
    const { needs, schema } = requests[type];
    if (!fits(type, body)) throw malformed(`${type}: ${firstMistake(schema, body, 'The body')?.message}`);
    if (this.access.can(needs)) this.#messages.emit(type, body as never);
  }

  #takePacket(packet: Buffer): void {
    const channel = packet[0] as Channel;
    if (!Object.hasOwn(channelNeeds, channel)) throw malformed('A packet names no channel.');
    try {
      if (this.access.can(channelNeeds[channel])) this.#packets.emit(channel, packet);
    } catch (error) {
      // Packets have no schema: their readers find out, as by reading past the end, that one is malformed.
      throw error instanceof RangeError ? malformed(`A packet is malformed: ${error.message}`) : error;
    }
  }

  #throttle(bytes: number): void {
    const now = performance.now();
    if (now - this.#second.start >= 1000) this.#second = { start: now, messages: 0, bytes: 0 };
    const second = this.#second;
    second.bytes += bytes;
    const withinRates = ++second.messages <= limits.messagesPerSecond && second.bytes <= limits.bytesPerSecond;
    if (withinRates || this.#socket.isPaused) return;
    this.#socket.pause();
    setTimeout(() => this.#socket.resume(), second.start + 1000 - now).unref();
  }

  #write(data: string | Uint8Array): void {
    if (this.#socket.readyState !== this.#socket.OPEN) return;
    if (this.bufferedAmount > limits.unreadBytes) this.#socket.terminate();
    else this.#socket.send(data);
  }

  #keepAlive(): void {
    this.#socket.on('ping', (data) => this.#throttle(data.length));
    this.#socket.on('pong', (data) => {
      this.#throttle(data.length);
      if (this.#pingedAt !== null) this.roundTrip = Math.round((performance.now() - this.#pingedAt) * 10) / 10;
      this.#pingedAt = null;
    });

    // Bytes count, not messages: one large paste over a slow link may take longer than our patience.
    let [heard, silence] = [0, 0];
    const timer = setInterval(() => {
      const { bytesRead } = this.arrival.tcp;
      [heard, silence] = [bytesRead, bytesRead === heard ? silence + 1 : 0];
      if (silence >= limits.silentHeartbeats) {
        this.#socket.terminate();
        return this.#release('Its link went silent.');
      }
      this.ping();
      this.send('heartbeat', { roundTrip: this.roundTrip });
    }, heartbeatInterval);
    this.own(() => clearInterval(timer));
    this.ping();
  }

  #release(reason: string): void {
    if (this.#scope.closed) return;
    this.#log.info({ reason }, 'A viewer disconnected.');
    try {
      this.#scope.close();
    } catch (error) {
      this.#log.error({ err: error }, 'Cleaning up after a viewer failed.');
    }
  }
}
