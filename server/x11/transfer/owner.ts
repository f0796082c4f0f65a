// The owner's side of a selection (ICCCM 2.2 to 2.7): it answers whoever asks for a conversion.
import type { Cleanup } from '../../../protocols/common/scope.ts';
import { patienceMs } from '../../input/clipboard/pipes.ts';
import type { AtomName } from '../protocol/atoms.ts';
import { encodeWords } from '../protocol/connection.ts';
import { EventCode, type EventOf } from '../protocol/events.ts';
import { type XServer, none } from '../protocol/x-server.ts';

export interface Conversion {
  readonly type: AtomName | number;
  readonly format: 8 | 32;
  readonly chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

export const wordsAs = (type: AtomName, words: readonly number[]): Conversion => ({
  type,
  format: 32,
  chunks: [encodeWords(words)],
});

/** What one ownership offers besides TARGETS, MULTIPLE and TIMESTAMP, which every owner must answer. */
export interface Offering {
  /** When the selection was taken. */
  readonly time: number;
  readonly targets: ReadonlyMap<number, () => Conversion | Promise<Conversion>>;
}

/** Anything longer goes in pieces of this size, by INCR. It fits a request without the BIG-REQUESTS extension. */
const pieceBytes = 128 << 10;
const maxTransfers = 64;
const maxPairs = 32;

const empty = Buffer.alloc(0);

/** Cuts a stream into full pieces and a shorter last one. */
async function* piecesOf({ chunks }: Conversion): AsyncGenerator<Buffer, void> {
  let rest = empty;
  for await (const chunk of chunks) {
    rest = Buffer.concat([rest, chunk]);
    for (; rest.length >= pieceBytes; rest = rest.subarray(pieceBytes)) yield rest.subarray(0, pieceBytes);
  }
  yield rest;
}

/** Answers the requests that come to one window, from whatever is on offer at the time. */
export class Owner {
  readonly window: number;
  /** A promise, since the atoms of an offer take a round trip, and a request may come before that is over. */
  offering: Promise<Offering> | null = null;
  readonly #x: XServer;
  readonly #unlisten: Cleanup;
  /** The answer that is last in line, by what its requestor can tell it from others by. */
  readonly #lastAnswers = new Map<string, Promise<void>>();
  #transfers = 0;

  constructor(x: XServer) {
    this.#x = x;
    this.window = x.createInputWindow();
    this.#unlisten = x.listen('selection-request', (request) => {
      if (request.window === this.window) void this.#answer(request);
    });
  }

  /** Gives up whatever it owns. */
  close(): void {
    this.#unlisten();
    this.#x.destroyWindow(this.window);
  }

  /** A refusal names no property, so requests that differ in nothing else must be answered in order. */
  async #answer(request: EventOf<'selection-request'>): Promise<void> {
    const { time, requestor, selection, target } = request;
    const key = [time, requestor, selection, target].join();
    const answered = Promise.all([this.#fulfil(request), this.#lastAnswers.get(key)]).then(([property]) =>
      this.#x.sendEvent(requestor, EventCode.selectionNotify, [time, requestor, selection, target, property]),
    );
    this.#lastAnswers.set(key, answered);
    await answered;
    if (this.#lastAnswers.get(key) === answered) this.#lastAnswers.delete(key);
  }

  /** Gives the property that has the data, or `none`. */
  async #fulfil({ requestor, target, property }: EventOf<'selection-request'>): Promise<number> {
    // Clients from before ICCCM name no property.
    const destination = property === none ? target : property;
    const offering = await this.offering;
    const deliver = target === this.#x.atoms.MULTIPLE ? this.#deliverEach : this.#deliver;
    const delivered = offering && (await deliver.call(this, offering, requestor, destination, target));
    return delivered ? destination : none;
  }

  /** MULTIPLE: the property lists pairs of a target and where to put it, and afterwards tells which of them failed. */
  async #deliverEach(offering: Offering, requestor: number, property: number): Promise<boolean> {
    const pairs = await this.#x.getWords(requestor, property);
    if (!pairs.length || pairs.length % 2 || pairs.length > maxPairs * 2) return false;
    const results: number[] = [];
    for (let index = 0; index < pairs.length; index += 2) {
      const [target = none, destination = none] = pairs.slice(index);
      const delivered = destination !== none && (await this.#deliver(offering, requestor, destination, target));
      results.push(target, delivered ? destination : none);
    }
    this.#x.setWords(requestor, property, 'ATOM_PAIR', results);
    return true;
  }

  async #deliver(offering: Offering, requestor: number, property: number, target: number): Promise<boolean> {
    if (this.#transfers >= maxTransfers) return false;
    this.#transfers++;
    let rest = Promise.resolve();
    try {
      const conversion = await this.#convert(offering, target);
      if (!conversion) return false;
      const pieces = piecesOf(conversion);
      const first = (await pieces.next()).value ?? empty;
      if (first.length < pieceBytes) this.#x.setBytes(requestor, property, conversion.type, first, conversion.format);
      else rest = this.#trickle(requestor, property, conversion, first, pieces);
      return true;
    } catch {
      return false;
    } finally {
      void rest.then(() => this.#transfers--);
    }
  }

  #convert({ time, targets }: Offering, target: number): Conversion | Promise<Conversion> | undefined {
    const { TARGETS, MULTIPLE, TIMESTAMP } = this.#x.atoms;
    if (target === TARGETS) return wordsAs('ATOM', [TARGETS, MULTIPLE, TIMESTAMP, ...targets.keys()]);
    return target === TIMESTAMP ? wordsAs('INTEGER', [time]) : targets.get(target)?.();
  }

  /** INCR: each time that the requestor deletes the property, it gets the next piece, and at the end an empty one. */
  async #trickle(
    requestor: number,
    property: number,
    { type, format }: Conversion,
    first: Buffer,
    pieces: AsyncGenerator<Buffer, void>,
  ): Promise<void> {
    const x = this.#x;
    const taken = () =>
      x.next('property-notify', (it) => it.window === requestor && it.property === property && it.deleted, patienceMs);
    x.watchClient(requestor);
    x.setWords(requestor, property, 'INCR', [first.length]);
    let [piece, room] = [first, taken()];
    while (await room) {
      x.setBytes(requestor, property, type, piece, format);
      if (!piece.length) break;
      room = taken();
      // A requestor hears of no failure, and would wait for ever: a source that fails just ends early.
      piece = (await pieces.next().catch(() => undefined))?.value ?? empty;
    }
    await pieces.return();
  }
}
