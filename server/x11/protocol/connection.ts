// The X11 wire: requests out; replies, errors and events in. Everything is little-endian, in words of four bytes.
import type { Socket } from 'node:net';
import { Emitter } from '../../../protocols/common/emitter.ts';

export interface Setup {
  readonly root: number;
  /** A visual of 32 bits. Composite sees to it that there is one. */
  readonly alphaVisual: number;
  /** Ids that differ only in these bits belong to one client. */
  readonly idMask: number;
  readonly idBase: number;
}

export interface Request {
  readonly opcode: number;
  /** The spare byte of the header: a small argument, or an extension's minor opcode. */
  readonly detail?: number;
  readonly words?: readonly number[];
  readonly data?: Uint8Array;
}

const Packet = { error: 0, reply: 1, genericEvent: 35 };
const packetBytes = 32;

const padded = (length: number): number => (length + 3) & ~3;

/** Two 16-bit fields that share a word. */
export const pair = (first: number, second: number): number => (first & 0xffff) | (second << 16);

export function encodeWords(words: readonly number[]): Buffer {
  const bytes = Buffer.alloc(words.length * 4);
  words.forEach((word, index) => bytes.writeUInt32LE(word >>> 0, index * 4));
  return bytes;
}

export const decodeWords = (bytes: Buffer): number[] =>
  Array.from({ length: bytes.length >> 2 }, (_, index) => bytes.readUInt32LE(index * 4));

/** A connection on a socket that needs no authorisation, such as the one that Xwayland gives its window manager. */
export class Connection extends Emitter<{ event: [packet: Buffer]; close: [] }> {
  /** Rejects if the server refuses, or goes away first. */
  readonly ready: Promise<Setup>;
  readonly #socket: Socket;
  readonly #waiting: { sequence: number; resolve: (reply: Buffer | null) => void }[] = [];
  #greet: ((greeting: Buffer) => void) | null = null;
  #sequence = 0;
  #unread: Buffer = Buffer.alloc(0);

  constructor(socket: Socket) {
    super();
    this.#socket = socket;
    this.ready = new Promise((resolve, reject) => {
      this.#greet = (greeting) => {
        if (greeting[0] === 1) resolve(parseSetup(greeting));
        else reject(new Error(`the X server refused: ${greeting.toString('latin1', 8, 8 + greeting.readUInt8(1))}`));
      };
      this.on('close', () => reject(new Error('the X server ended before it answered')));
    });
    socket.on('data', (chunk) => this.#receive(chunk));
    socket.on('error', () => socket.destroy());
    socket.on('close', () => {
      for (const { resolve } of this.#waiting.splice(0)) resolve(null);
      this.emit('close');
    });
    socket.write(encodeWords([pair('l'.charCodeAt(0), 11), 0, 0]));
  }

  /** Its errors are dropped: any client's window may be gone by the time that a request about it arrives. */
  send({ opcode, detail = 0, words = [], data = new Uint8Array() }: Request): void {
    if (this.#socket.destroyed) return;
    const packet = Buffer.alloc(4 + words.length * 4 + padded(data.length));
    packet.writeUInt8(opcode, 0);
    packet.writeUInt8(detail, 1);
    packet.writeUInt16LE(packet.length / 4, 2);
    packet.set(encodeWords(words), 4);
    packet.set(data, 4 + words.length * 4);
    this.#sequence = (this.#sequence + 1) & 0xffff;
    if (!this.#socket.writableCorked) {
      this.#socket.cork();
      process.nextTick(() => this.#socket.uncork());
    }
    this.#socket.write(packet);
  }

  /** The whole reply, header and all; null for an error, or if the server is gone. */
  ask(request: Request): Promise<Buffer | null> {
    if (this.#socket.destroyed) return Promise.resolve(null);
    this.send(request);
    return new Promise((resolve) => this.#waiting.push({ sequence: this.#sequence, resolve }));
  }

  close(): void {
    this.#socket.destroy();
  }

  #receive(chunk: Buffer): void {
    this.#unread = this.#unread.length ? Buffer.concat([this.#unread, chunk]) : chunk;
    while (this.#unread.length >= 8 && !this.#socket.destroyed) {
      const length = this.#greet ? 8 + this.#unread.readUInt16LE(6) * 4 : lengthOf(this.#unread);
      if (this.#unread.length < length) return;
      const packet = this.#unread.subarray(0, length);
      this.#unread = this.#unread.subarray(length);
      this.#dispatch(packet);
    }
  }

  #dispatch(packet: Buffer): void {
    const kind = packet.readUInt8(0);
    if (this.#greet) {
      this.#greet(packet);
      this.#greet = null;
    } else if (kind > Packet.reply) {
      this.emit('event', packet);
    } else if (this.#waiting[0]?.sequence === packet.readUInt16LE(2)) {
      this.#waiting.shift()?.resolve(kind === Packet.error ? null : packet);
    }
  }
}

function lengthOf(header: Buffer): number {
  const kind = header.readUInt8(0);
  return kind === Packet.reply || kind === Packet.genericEvent ? packetBytes + header.readUInt32LE(4) * 4 : packetBytes;
}

function parseSetup(greeting: Buffer): Setup {
  const vendorBytes = padded(greeting.readUInt16LE(24));
  const formatBytes = greeting.readUInt8(29) * 8;
  const screen = greeting.subarray(40 + vendorBytes + formatBytes);
  return {
    idBase: greeting.readUInt32LE(12),
    idMask: greeting.readUInt32LE(16),
    root: screen.readUInt32LE(0),
    alphaVisual: firstVisual(screen, 32),
  };
}

/** A screen ends with its depths, each of which lists its visuals. */
function firstVisual(screen: Buffer, depth: number): number {
  for (let left = screen.readUInt8(39), offset = 40; left > 0; left--) {
    const visuals = screen.readUInt16LE(offset + 2);
    if (screen[offset] === depth && visuals) return screen.readUInt32LE(offset + 8);
    offset += 8 + visuals * 24;
  }
  return 0;
}
