/** Undoes a subscription, or frees what was acquired. */
export type Cleanup = () => void;

/** A lifetime. Whatever it owns ends with it, the newest first. */
export class Scope {
  #cleanups: Set<Cleanup> | null = new Set();

  get closed(): boolean {
    return this.#cleanups === null;
  }

  /** Runs `cleanup` when the scope closes, or at once if it has. The result runs it early instead. */
  own(cleanup: Cleanup): Cleanup {
    const once = (): void => {
      if (pending.delete(once)) cleanup();
    };
    const pending = (this.#cleanups ?? new Set<Cleanup>()).add(once);
    if (this.closed) once();
    return once;
  }

  close(): void {
    const cleanups = [...(this.#cleanups ?? [])].reverse();
    this.#cleanups = null;
    const failures: unknown[] = [];
    for (const cleanup of cleanups) {
      try {
        cleanup();
      } catch (error) {
        failures.push(error);
      }
    }
    if (failures.length) throw failures[0];
  }
}
