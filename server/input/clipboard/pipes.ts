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
let writers = 0;

function impatient(socket: Socket): Socket {
  return socket.setTimeout(patienceMs, () => socket.destroy(new Error('The other application does not answer.')));
}

/** The data of `source` as `type`. Destroying the stream ends the transfer. */
export function readFrom(source: Source, type: string): Readable {
  const [readEnd, writeEnd] = createPipe();
  const stream = impatient(new Socket({ fd: readEnd, readable: true, writable: false }));
  try {
    source.send(type, writeEnd);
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

/** Writes `chunks` to a duplicate of `fd`. A pipe has no way to report failure: its reader just sees the end. */
export function writeTo(fd: number, chunks: AsyncIterable<Uint8Array>): void {
  const stream = writers < maxWriters ? openForWriting(fd) : null;
  if (!stream) return;
  writers++;
  const finish = (): void => {
    stream.destroy();
    writers--;
  };
  pipeline(chunks, stream).then(finish, finish);
}

/** A source for data that is in memory, or soon will be. */
export function sourceOf(data: ReadonlyMap<string, Uint8Array | Promise<Uint8Array | undefined>>): Source {
  async function* chunks(type: string): AsyncGenerator<Uint8Array> {
    const bytes = await data.get(type);
    if (bytes) yield bytes;
  }
  return { types: [...data.keys()], send: (type, fd) => writeTo(fd, chunks(type)) };
}
