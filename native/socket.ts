// Unix sockets and file descriptors. Every descriptor made here is closed on exec, and is closed with `fs.closeSync`.
import { addon } from './load.ts';

export interface Credentials {
  readonly pid: number;
  readonly uid: number;
  readonly gid: number;
}

/** Calls back on the event loop for as long as a descriptor is ready. Close it before its descriptor. */
export interface Watcher {
  /** Keeps the process alive while either is true. */
  watch(readable: boolean, writable: boolean): void;
  close(): void;
}

interface Sockets {
  Watcher: new (fd: number, onReady: (readable: boolean, writable: boolean) => void) => Watcher;
  /** A path that starts with `\0` is in the abstract namespace. */
  listenOn(path: string): number;
  connectTo(path: string): number;
  /** Null if nobody is waiting. */
  acceptFrom(listener: number): number | null;
  createSocketPair(): [number, number];
  createPipe(): [read: number, write: number];
  /** Returns how many bytes were taken. Unless that is 0, all of `fds` went with them. */
  sendWithFds(socket: number, bytes: Uint8Array, fds: readonly number[]): number;
  /** Appends to `fds`, even if it throws. Returns how many bytes came: 0 at the end, null if there are none yet. */
  receiveWithFds(socket: number, into: Uint8Array, fds: number[]): number | null;
  peerCredentials(socket: number): Credentials;
  duplicateFd(fd: number): number;
  /** Takes an exclusive `flock`, which ends with the process however that ends. */
  tryLock(fd: number): boolean;
}

export const {
  Watcher,
  listenOn,
  connectTo,
  acceptFrom,
  createSocketPair,
  createPipe,
  sendWithFds,
  receiveWithFds,
  peerCredentials,
  duplicateFd,
  tryLock,
} = addon as Sockets;
