// The wire of startup notification: text that goes to the root twenty bytes at a time, and ends with a zero.
import { isUtf8 } from 'node:buffer';
import { decodeWords } from '../protocol/connection.ts';
import { EventMask } from '../protocol/events.ts';
import type { XServer } from '../protocol/x-server.ts';

const pieceBytes = 20;
const maxMessageBytes = 4096;
const maxUnfinished = 64;
const maxTextLength = 256;

type Listener = (kind: string, fields: ReadonlyMap<string, string>) => void;

/** Reads ` KEY=value KEY="a value" KEY=a\ value`. Null if it is corrupt. */
function parseFields(text: string): Map<string, string> | null {
  const fields = new Map<string, string>();
  const field = / *([^= ][^=]*)=((?:\\.|"(?:\\.|[^"\\])*"|[^ "\\])*)(?= |$)/gsy;
  let end = 0;
  for (const [whole, key = '', value = ''] of text.matchAll(field)) {
    fields.set(key, value.replace(/\\(.)|"/gs, '$1').slice(0, maxTextLength));
    end += whole.length;
  }
  return text.slice(end).trim() ? null : fields;
}

export class StartupMessages {
  readonly #listener: Listener;
  /** Messages are told apart by a window of their sender's. */
  readonly #unfinished = new Map<number, Buffer>();

  constructor(listener: Listener) {
    this.#listener = listener;
  }

  receive(sender: number, piece: Buffer, isFirst: boolean): void {
    const before = isFirst ? Buffer.alloc(0) : this.#unfinished.get(sender);
    this.#unfinished.delete(sender);
    if (!before) return;
    const message = Buffer.concat([before, piece]);
    const end = message.indexOf(0);
    if (end >= 0) return this.#finish(message.subarray(0, end));
    if (this.#unfinished.size >= maxUnfinished) this.#unfinished.clear();
    if (message.length < maxMessageBytes) this.#unfinished.set(sender, message);
  }

  #finish(message: Buffer): void {
    const colon = message.indexOf(':');
    const fields = colon >= 0 && isUtf8(message) && parseFields(message.toString('utf8', colon + 1));
    if (fields) this.#listener(message.toString('utf8', 0, colon), fields);
  }
}

export function broadcastRemoval(x: XServer, id: string): void {
  const message = Buffer.from(`remove: ID=${id.replace(/[ "\\]/g, '\\$&')}\0`);
  const sender = x.createInputWindow();
  const options = { to: x.root, mask: EventMask.propertyChange, format: 8 };
  for (let start = 0; start < message.length; start += pieceBytes) {
    const piece = decodeWords(Buffer.concat([message.subarray(start)], pieceBytes));
    x.sendMessage(sender, start ? '_NET_STARTUP_INFO' : '_NET_STARTUP_INFO_BEGIN', piece, options);
  }
  x.destroyWindow(sender);
}
