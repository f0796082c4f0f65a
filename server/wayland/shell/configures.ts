import type { Display } from '../core/index.ts';

/** A client that is this far behind gets only the newest configure, once it has caught up. */
const maxUnanswered = 16;

/** The handshake that several shells share: the compositor proposes a state, and the client acknowledges it. */
export class Configures<State> {
  readonly #display: Display;
  readonly #announce: (state: State, serial: number) => void;
  readonly #unanswered: { serial: number; state: State }[] = [];
  #held: State | undefined;
  #acked: State | undefined;

  constructor(display: Display, announce: (state: State, serial: number) => void) {
    this.#display = display;
    this.#announce = announce;
  }

  /** The state that the client acknowledged last. */
  get acked(): State | undefined {
    return this.#acked;
  }

  /** Whether it has acknowledged all that was proposed. */
  get answered(): boolean {
    return this.#unanswered.length === 0;
  }

  send(state: State): void {
    this.#held = this.#unanswered.length < maxUnanswered ? undefined : state;
    if (this.#held !== undefined) return;
    const serial = this.#display.nextSerial();
    this.#unanswered.push({ serial, state });
    this.#announce(state, serial);
  }

  /** For a surface that was unmapped, and has to start over. Answers that are under way stay valid. */
  forget(): void {
    this.#acked = undefined;
  }

  /** Returns false if no such configure waits for an answer. */
  ack(serial: number): boolean {
    const index = this.#unanswered.findIndex((it) => it.serial === serial);
    if (index < 0) return false;
    this.#acked = this.#unanswered.splice(0, index + 1).at(-1)?.state;
    if (this.#held !== undefined) this.send(this.#held);
    return true;
  }
}
