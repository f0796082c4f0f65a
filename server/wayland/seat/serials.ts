import type { Client, Display } from '../core/index.ts';

/** A serial proves that a user acted for as long as it is among a client's latest, and this young. */
const kept = { count: 64, milliseconds: 30_000 };

/** The clock of input events. */
export const timestamp = (): number => Math.floor(performance.now()) >>> 0;

interface Issued {
  readonly serial: number;
  readonly at: number;
  readonly typed: boolean;
  /** How many presses other clients had been sent by then. */
  readonly elsewhere: number;
}

/** Remembers which client was given which serials for the user's deeds. */
export class Serials {
  readonly #display: Display;
  readonly #issued = new WeakMap<Client, Issued[]>();
  #presses = 0;
  readonly #pressesIn = new WeakMap<Client, number>();

  constructor(display: Display) {
    this.#display = display;
  }

  /** For an event that proves nothing, such as a leave. */
  next(): number {
    return this.#display.nextSerial();
  }

  /** `pressed` is for a key, a button or a finger that goes down. */
  issueTo(client: Client, { pressed = false, typed = false } = {}): number {
    const serial = this.next();
    if (pressed) this.#countPress(client);
    const issued = this.#issued.get(client) ?? [];
    const elsewhere = this.#pressesOutside(client);
    if (issued.push({ serial, at: performance.now(), typed, elsewhere }) > kept.count) issued.shift();
    this.#issued.set(client, issued);
    return serial;
  }

  /** Whether `serial` came with a key that edits text. */
  wasTyped(client: Client, serial: number): boolean {
    return this.#find(client, serial)?.typed ?? false;
  }

  isRecent(client: Client, serial: number): boolean {
    return performance.now() - (this.#find(client, serial)?.at ?? -Infinity) < kept.milliseconds;
  }

  /** Whether `serial` is recent, and nothing has been pressed in another client since. */
  isLatest(client: Client, serial: number): boolean {
    return this.isRecent(client, serial) && this.#find(client, serial)?.elsewhere === this.#pressesOutside(client);
  }

  #find(client: Client, serial: number): Issued | undefined {
    return this.#issued.get(client)?.find((it) => it.serial === serial);
  }

  #countPress(client: Client): void {
    this.#presses++;
    this.#pressesIn.set(client, (this.#pressesIn.get(client) ?? 0) + 1);
  }

  #pressesOutside(client: Client): number {
    return this.#presses - (this.#pressesIn.get(client) ?? 0);
  }
}
