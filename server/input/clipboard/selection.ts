import { Emitter } from '../../../protocols/common/emitter.ts';

/** Of what a client offers, types past these limits are left out. An office suite offers some forty. */
export const maxTypes = 256;
export const maxTypeLength = 1024;

/** Data on offer, from a Wayland client, an X11 client, a viewer or the desktop itself. */
export interface Source {
  /** MIME types, the most faithful first. */
  readonly types: readonly string[];
  /**
   * Has the data written to `fd` as `type`, for the process `reader`. The caller closes `fd` on return, so whoever writes
   * later keeps a duplicate.
   */
  send(type: string, fd: number, reader: number): void;
  /** Something else took its place. */
  cancel?(): void;
}

/** Why a selection changed. A source that is `lost` went away with nobody asking for an empty selection. */
export type Cause = 'set' | 'lost';

/** What is selected: one source at a time, whichever protocol it speaks. */
export class Selection extends Emitter<{ change: [source: Source | null, cause: Cause] }> {
  #source: Source | null = null;
  #standIn: Source | null = null;

  get source(): Source | null {
    return this.#source;
  }

  set(source: Source | null): void {
    const previous = this.#source;
    if (source === previous) return;
    this.#source = source;
    this.#standIn = null;
    previous?.cancel?.();
    this.emit('change', source, 'set');
  }

  /** Names what takes over should the present source go away. */
  setStandIn(standIn: Source): void {
    this.#standIn = standIn;
  }

  /** The owner of `source` is gone. */
  withdraw(source: Source): void {
    if (source !== this.#source) return;
    this.#source = this.#standIn;
    this.#standIn = null;
    this.emit('change', this.#source, 'lost');
  }
}
