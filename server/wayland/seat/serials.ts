import type { Client, Display } from '../core/index.ts';

/** A serial proves that a user acted for as long as it is among a client's latest, and this young. */
const kept = { count: 64, milliseconds: 30_000 };

/** The clock of input events. */
export const timestamp = (): number => Math.floor(performance.now()) >>> 0;

/** Remembers which client was given which serials for the user's deeds. */
export class Serials {
  readonly #display: Display;
  readonly #issued = new WeakMap<Client, { serial: number; at: number; typed: boolean }[]>();

  constructor(display: Display) {
    this.#display = display;
  }

  /** For an event that proves nothing, such as a leave. */
  next(): number {
    return this.#display.nextSerial();
  }

  issueTo(client: Client, { typed = false } = {}): number {
    const serial = this.next();
    const issued = this.#issued.get(client) ?? [];
    if (issued.push({ serial, at: performance.now(), typed }) > kept.count) issued.shift();
    this.#issued.set(client, issued);
    return serial;
  }

  /** Whether `serial` came with a key that edits text. */
  wasTyped(client: Client, serial: number): boolean {
    return this.#issued.get(client)?.some((it) => it.serial === serial && it.typed) ?? false;
  }

  isRecent(client: Client, serial: number): boolean {
    const at = this.#issued.get(client)?.find((it) => it.serial === serial)?.at ?? -Infinity;
    return performance.now() - at < kept.milliseconds;
  }
}
