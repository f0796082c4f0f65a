// Moves data between sources and file descriptors, with no way for the other end to hold the desktop up.
import { closeSync, createWriteStream, fstatSync } from 'node:fs';
import { Socket } from 'node:net';
import type { Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createPipe, duplicateFd } from '../../../native/socket.ts';
import type { Source } from './selection.ts';

/** A transfer that makes no progress for this long is given up. */
export const patienceMs = 10_000;

/** Readers that ask and never read hold an fd each, until patience runs out. */
const maxWriters = 64;
/** Each with the process that reads it, the oldest first. */
const writers = new Map<Writable, number>();

function impatient(socket: Socket): Socket {
  return socket.setTimeout(patienceMs, () => socket.destroy(new Error('The other application does not answer.')));
}

/** The data of `source` as `type`. Destroying the stream ends the transfer. */
export function readFrom(source: Source, type: string): Readable {
  const [readEnd, writeEnd] = createPipe();
  const stream = impatient(new Socket({ fd: readEnd, readable: true, writable: false }));
  try {
    source.send(type, writeEnd, process.pid);
  } finally {
    closeSync(writeEnd);
  }
  return stream;
}

function openForWriting(borrowed: number): Writable | null {
  const fd = duplicateFd(borrowed);
  try {
    if (fstatSync(fd).isFile()) return createWriteStream('', { fd });
    return impatient(new Socket({ fd, readable: false, writable: true }));
  } catch {
    // Anything else, such as a terminal or a device, could block a thread for good.
    closeSync(fd);
    return null;
  }
}

function end(writer: Writable): void {
  writer.destroy();
  writers.delete(writer);
}

/** When no place is free, the process that has the most gives up its oldest, unless `reader` would then have more. */
function makeRoomFor(reader: number): boolean {
  if (writers.size < maxWriters) return true;
  const heldBy = (pid: number): Writable[] => [...writers.keys()].filter((writer) => writers.get(writer) === pid);
  const [oldest, ...rest] = [...new Set(writers.values())].map(heldBy).reduce((a, b) => (b.length > a.length ? b : a));
  if (!oldest || rest.length <= heldBy(reader).length) return false;
  end(oldest);
  return true;
}

/**
 * Writes `chunks` to a duplicate of `fd`, for the process `reader`. A pipe has no way to report failure: its reader just
 * sees the end.
 */
export function writeTo(fd: number, chunks: AsyncIterable<Uint8Array>, reader: number): void {
  const writer = makeRoomFor(reader) ? openForWriting(fd) : null;
  if (!writer) return;
  writers.set(writer, reader);
  const finish = (): void => end(writer);
  pipeline(chunks, writer).then(finish, finish);
}

/** A source for data that is in memory, or soon will be. */
export function sourceOf(data: ReadonlyMap<string, Uint8Array | Promise<Uint8Array | undefined>>): Source {
  async function* chunks(type: string): AsyncGenerator<Uint8Array> {
    const bytes = await data.get(type);
    if (bytes) yield bytes;
  }
  return { types: [...data.keys()], send: (type, fd, reader) => writeTo(fd, chunks(type), reader) };
}
