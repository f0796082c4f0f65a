import { closeSync } from 'node:fs';
import { receiveWithFds, sendWithFds } from '../../../native/socket.ts';
import { decode } from '../../../protocols/wayland/codec.ts';
import { WlDisplay } from '../../../protocols/wayland/index.ts';
import type { Client, ClientOptions, Display } from '../core/index.ts';

/** A message of 32-bit words, with whatever size its header should claim. */
export const words = (id: number, opcode: number, args: number[], size = 8 + 4 * args.length): Buffer =>
  Buffer.from(Uint32Array.of(id, (size << 16) | opcode, ...args).buffer);

export const nextTurn = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));

/** A client with no library between it and the socket, which reads only when asked to. */
export class RawClient {
  readonly peer: Client;
  readonly gone: Promise<void>;
  readonly #fd: number;

  constructor(display: Display, options: ClientOptions = {}) {
    ({ client: this.peer, fd: this.#fd } = display.createClientPair(options));
    this.gone = new Promise((resolve) => this.peer.own(resolve));
  }

  /** Resolves once the socket has taken everything, or the server has hung up. */
  async send(bytes: Uint8Array, fds: number[] = []): Promise<void> {
    for (let sent = 0; sent < bytes.length && !this.peer.destroyed; await nextTurn()) {
      sent += sendWithFds(this.#fd, bytes.subarray(sent), sent ? [] : fds);
    }
  }

  /** Waits for the server to hang up, and returns the wl_display.error that it sent. */
  async error() {
    await this.gone;
    const [bytes, fds] = [Buffer.alloc(2 ** 20), []];
    let [length, at] = [0, 0];
    for (let more; (more = this.#receive(bytes.subarray(length), fds));) length += more;
    fds.forEach((fd) => closeSync(fd));
    for (; at < length; at += bytes.readUInt16LE(at + 6)) {
      if (bytes.readUInt32LE(at) !== 1 || bytes.readUInt16LE(at + 4) !== 0) continue;
      const [object, code, message] = decode(WlDisplay.events[0], bytes.subarray(at + 8), () => -1);
      return { object, code, message };
    }
    return null;
  }

  close(): void {
    closeSync(this.#fd);
  }

  #receive(into: Uint8Array, fds: number[]): number | null {
    try {
      return receiveWithFds(this.#fd, into, fds);
    } catch (error) {
      if (error.code === 'ECONNRESET') return 0;
      throw error;
    }
  }
}
