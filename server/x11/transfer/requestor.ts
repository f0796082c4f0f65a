// The requestor's side of a selection (ICCCM 2.4 and 2.7.2): it gets data out of an X11 client.
import { patienceMs } from '../../input/clipboard/pipes.ts';
import type { AtomName } from '../protocol/atoms.ts';
import type { EventOf } from '../protocol/events.ts';
import { type Property, type XServer, none } from '../protocol/x-server.ts';

const readBytes = 256 << 10;

/** Reads the property to its end, which deletes it. */
async function* take(x: XServer, window: number): AsyncGenerator<Property, void> {
  for (let offset = 0; ; offset += readBytes) {
    const part = await x.getProperty(window, '_WAYPANE_DATA', { offset, maxBytes: readBytes, consume: true });
    if (!part) throw new Error('The owner of the selection took its answer back.');
    yield part;
    if (!part.truncated) return;
  }
}

/** The selection as `target`, piece by piece. It throws if the owner refuses, or falls silent. */
export async function* convert(
  x: XServer,
  selection: AtomName,
  target: number,
  time: number,
): AsyncGenerator<Buffer, void> {
  // With a window for each transfer, a late answer to one cannot be taken for the answer to another.
  const window = x.createInputWindow();
  const isWrite = (event: EventOf<'property-notify'>): boolean => event.window === window && !event.deleted;
  let unread = 0;
  const unlisten = x.listen('property-notify', (event) => isWrite(event) && unread++);
  try {
    x.convertSelection(selection, target, window, time);
    const answer = await x.next('selection-notify', (event) => event.window === window, patienceMs);
    if (!answer || answer.property === none) throw new Error('The owner of the selection gave nothing.');
    unread = 0;
    for await (const { type, bytes, truncated } of take(x, window)) {
      if (type === x.atoms.INCR) break;
      yield bytes;
      if (!truncated) return;
    }
    for (let length = -1; length !== 0;) {
      if (!unread && !(await x.next('property-notify', isWrite, patienceMs)))
        throw new Error('The owner of the selection fell silent.');
      length = unread = 0;
      for await (const { bytes } of take(x, window)) {
        length += bytes.length;
        yield bytes;
      }
    }
  } finally {
    unlisten();
    x.destroyWindow(window);
  }
}

/** The most that is read, and thrown away, of a conversion that nobody wants any more. */
const maxDiscardedBytes = 1 << 30;

/**
 * Runs the conversions of one owner one after another, and each to its end. Simple owners, xclip among them, ignore
 * requests during an INCR transfer, and never notice if its requestor goes away.
 */
export class Turns {
  #last = Promise.resolve();

  async *take(conversion: AsyncGenerator<Buffer, void>): AsyncGenerator<Buffer, void> {
    const previous = this.#last;
    let finished = (): void => {};
    this.#last = new Promise((resolve) => (finished = resolve));
    await previous;
    try {
      for (let next = await conversion.next(); !next.done; next = await conversion.next()) yield next.value;
    } finally {
      discard(conversion).then(finished, finished);
    }
  }
}

async function discard(chunks: AsyncIterable<Buffer>): Promise<void> {
  let length = 0;
  for await (const chunk of chunks) if ((length += chunk.length) > maxDiscardedBytes) break;
}
