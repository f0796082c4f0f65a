import { closeSync } from 'node:fs';
import { duplicateFd, receiveWithFds, sendWithFds, Watcher } from '../../native/socket.ts';
import { errnoOf } from '../common/errors.ts';
import { decode, encode, headerSize, MalformedMessage, maxMessageSize } from './codec.ts';
import type { Message } from './interface.ts';

export interface Receiver {
  /** `read` gives the arguments. Their descriptors are closed when this returns. */
  message(id: number, opcode: number, read: (message: Message) => unknown[]): void;
  /** The peer broke the format or a limit, or `message` threw. Nothing more is read. */
  failed(error: unknown): void;
  /** The peer has gone. */
  ended(): void;
  /** The socket has taken all that was queued. Nothing may be sent from inside this call. */
  drained?(): void;
}

export interface WireLimits {
  /** Bytes that wait for the peer to read them. */
  readonly unreadBytes: number;
  /** Descriptors that wait, in each direction. */
  readonly queuedFds: number;
}

/** The peer does not read what it is sent, or sends descriptors that belong to no message. */
export class Overflow extends Error {
  override readonly name = 'Overflow';
}

/** How long one peer's messages may hold the event loop before all others get their turn. */
const turnMs = 2;
/** libwayland loses any more than this in one read. */
const fdsPerWrite = 28;
const bufferSize = 4 * maxMessageSize;

/** One end of a Wayland socket: it frames, batches and queues messages, and never blocks. */
export class Wire {
  readonly #fd: number;
  readonly #watcher: Watcher;
  readonly #receiver: Receiver;
  readonly #limits: WireLimits;
  #state: 'open' | 'stopped' | 'closed' = 'open';

  readonly #input = Buffer.allocUnsafe(bufferSize);
  #inputLength = 0;
  readonly #inputFds: number[] = [];
  #nextTurn: NodeJS.Immediate | null = null;

  #output = Buffer.allocUnsafe(bufferSize);
  #outputLength = 0;
  /** Each with the place of its message in the output. */
  #outputFds: { fd: number; at: number }[] = [];
  #flushDue = false;
  #blocked = false;

  /** Takes `fd` over. */
  constructor(fd: number, receiver: Receiver, limits: WireLimits) {
    this.#fd = fd;
    this.#receiver = receiver;
    this.#limits = limits;
    this.#watcher = new Watcher(fd, (readable, writable) => {
      if (writable) this.#flush();
      if (readable) this.#receive();
      this.#watch();
    });
    this.#watch();
  }

  get unreadBytes(): number {
    return this.#outputLength;
  }

  get unreadFds(): number {
    return this.#outputFds.length;
  }

  /** Queues a message, to go with all others of the present task. Its descriptors stay the caller's. */
  send(id: number, opcode: number, message: Message, values: readonly unknown[]): void {
    if (this.#state === 'closed') return;
    const { bytes, fds } = encode(id, opcode, message, values);
    if (!this.#blocked && this.#outputFds.length >= fdsPerWrite) this.#flush();
    const length = this.#outputLength + bytes.length;
    if (length > this.#limits.unreadBytes || this.#outputFds.length + fds.length > this.#limits.queuedFds) {
      return this.#fail(new Overflow('it has stopped reading its messages'));
    }
    const queued = this.#outputFds.length;
    try {
      for (const fd of fds) this.#outputFds.push({ fd: duplicateFd(fd), at: this.#outputLength });
    } catch (error) {
      for (const { fd } of this.#outputFds.splice(queued)) closeSync(fd);
      // Running out of descriptors is no fault of the caller, who may be serving someone else.
      if (errnoOf(error) === 'EMFILE') return this.#fail(error);
      throw error;
    }
    if (length > this.#output.length) this.#output = Buffer.concat([this.#output], 2 * this.#output.length);
    this.#outputLength += bytes.copy(this.#output, this.#outputLength);
    if (this.#flushDue || this.#blocked) return;
    this.#flushDue = true;
    queueMicrotask(() => this.#flush());
  }

  /** Delivers no more messages. */
  stop(): void {
    if (this.#state === 'open') this.#state = 'stopped';
    this.#watch();
  }

  /** Sends what the socket takes at once, and drops the rest. */
  close(): void {
    if (this.#state === 'closed') return;
    this.#flush();
    this.#state = 'closed';
    if (this.#nextTurn) clearImmediate(this.#nextTurn);
    this.#watcher.close();
    this.#dropOutput();
    for (const fd of [this.#fd, ...this.#inputFds.splice(0)]) closeSync(fd);
  }

  #watch(): void {
    this.#watcher.watch(this.#state === 'open' && !this.#nextTurn, this.#blocked);
  }

  #fail(error: unknown): void {
    if (this.#state !== 'open') return;
    this.stop();
    this.#receiver.failed(error);
  }

  #dropOutput(): void {
    for (const { fd } of this.#outputFds.splice(0)) closeSync(fd);
    this.#outputLength = 0;
  }

  #flush(): void {
    this.#flushDue = false;
    let sent = 0;
    try {
      while (sent < this.#outputLength) {
        // A descriptor may arrive before its message, but never after.
        const end = this.#outputFds[fdsPerWrite]?.at ?? this.#outputLength;
        const fds = this.#outputFds.slice(0, fdsPerWrite).map(({ fd }) => fd);
        const taken = sendWithFds(this.#fd, this.#output.subarray(sent, end), fds);
        if (!taken) break;
        for (const { fd } of this.#outputFds.splice(0, fds.length)) closeSync(fd);
        sent += taken;
      }
      this.#output.copyWithin(0, sent, this.#outputLength);
      this.#outputLength -= sent;
      for (const queued of this.#outputFds) queued.at -= sent;
    } catch (error) {
      this.#dropOutput();
      // A peer that has hung up may have left messages, such as its reason. Reading finds those, and then the end.
      if (errnoOf(error) !== 'EPIPE' && errnoOf(error) !== 'ECONNRESET') this.#fail(error);
    }
    this.#blocked = this.#outputLength > 0;
    if (!this.#blocked && this.#output.length > bufferSize) this.#output = Buffer.allocUnsafe(bufferSize);
    this.#watch();
    if (!this.#blocked) this.#receiver.drained?.();
  }

  #receive(): void {
    if (this.#state !== 'open') return;
    let length: number | null = 0;
    try {
      length = receiveWithFds(this.#fd, this.#input.subarray(this.#inputLength), this.#inputFds);
    } catch (error) {
      if (errnoOf(error) !== 'ECONNRESET') return this.#fail(error);
    }
    if (length === 0) {
      this.stop();
      this.#receiver.ended();
    } else if (this.#inputFds.length > this.#limits.queuedFds) {
      this.#fail(new Overflow('it has sent too many file descriptors'));
    } else if (length) {
      this.#inputLength += length;
      this.#takeTurn();
    }
  }

  #takeTurn(): void {
    this.#nextTurn = null;
    const deadline = performance.now() + turnMs;
    let start = 0;
    try {
      while (this.#state === 'open' && this.#inputLength - start >= headerSize) {
        const size = this.#input.readUInt16LE(start + 6);
        if (size < headerSize || size > maxMessageSize) throw new MalformedMessage(`a message is ${size} bytes long`);
        if (start + size > this.#inputLength) break;
        if (start && performance.now() > deadline) {
          this.#nextTurn = setImmediate(() => this.#takeTurn());
          break;
        }
        this.#deliver(start, size);
        start += size;
      }
    } catch (error) {
      this.#fail(error);
    }
    this.#input.copyWithin(0, start, this.#inputLength);
    this.#inputLength -= start;
    this.#watch();
  }

  #deliver(start: number, size: number): void {
    const lent: number[] = [];
    const takeFd = (): number => {
      const fd = this.#inputFds.shift();
      if (fd === undefined) throw new MalformedMessage('a file descriptor is missing');
      lent.push(fd);
      return fd;
    };
    try {
      this.#receiver.message(this.#input.readUInt32LE(start), this.#input.readUInt16LE(start + 4), (message) =>
        decode(message, this.#input.subarray(start + headerSize, start + size), takeFd),
      );
    } finally {
      for (const fd of lent) closeSync(fd);
    }
  }
}
