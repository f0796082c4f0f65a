import { Emitter } from '../../../protocols/common/emitter.ts';
import { messageOf } from '../../../protocols/common/errors.ts';
import type { Cleanup } from '../../../protocols/common/scope.ts';
import { type Effect, type Moments, type Subject, apiVersion } from './api.ts';

/** Where an effect comes from. It is loaded again when its `version` changes. */
export interface Source {
  readonly id: string;
  readonly version: string;
  load(): Promise<unknown>;
}

export interface Entry {
  readonly id: string;
  readonly name: string;
  readonly description: string;
  readonly status: 'on' | 'off' | 'unsupported' | 'failed';
  /** Why it failed. */
  readonly problem?: string;
}

interface Slot {
  readonly source: Source;
  effect?: Effect;
  unsupported?: boolean;
  problem?: string;
}

const defaultOrder = 100;
const orderOf = ({ effect }: Slot): number => Number(effect?.manifest.order ?? defaultOrder);

function check(module: unknown): Effect {
  const { manifest } = module as Partial<Effect>;
  if (!manifest) throw new Error('it exports no manifest');
  if (manifest.apiVersion !== apiVersion)
    throw new Error(`it is for API version ${String(manifest.apiVersion)}, and this is version ${apiVersion}`);
  return module as Effect;
}

/** Loads built-in effects and the user's alike, and calls them so that a broken one harms nothing but itself. */
export class EffectLoader extends Emitter<{ change: []; failure: [message: string] }> {
  #slots: Slot[] = [];
  #switches: Readonly<Record<string, boolean>> = {};

  get entries(): Entry[] {
    return this.#slots
      .filter(({ effect, problem }) => effect ?? problem)
      .map((slot) => ({
        id: slot.source.id,
        name: String(slot.effect?.manifest.name ?? slot.source.id),
        description: String(slot.effect?.manifest.description ?? ''),
        status: this.#statusOf(slot),
        problem: slot.problem,
      }));
  }

  /** Makes `sources` the known effects. Of two with one id, the later wins. */
  async setSources(sources: readonly Source[]): Promise<void> {
    const latest = new Map(sources.map((source) => [source.id, source]));
    const known = this.#slots;
    this.#slots = [...latest.values()].map(
      (source) =>
        known.find((slot) => slot.source.id === source.id && slot.source.version === source.version) ?? { source },
    );
    if (known.some((slot) => !this.#slots.includes(slot))) this.emit('change');
    await Promise.all(this.#slots.filter((slot) => !known.includes(slot)).map((slot) => this.#load(slot)));
  }

  /** What the config turns on and off. */
  setSwitches(switches: Readonly<Record<string, boolean>>): void {
    this.#switches = switches;
    this.emit('change');
  }

  animate<Name extends keyof Moments>(moment: Name, subject: Subject & Moments[Name]): Animation[] {
    return this.#running().flatMap((slot) => {
      const hook = slot.effect?.[moment] as ((subject: Subject) => unknown) | undefined;
      const result = this.#guard(slot, () => hook?.(subject));
      return result instanceof Animation ? result : [];
    });
  }

  decorate(subject: Subject): Cleanup {
    const cleanups = this.#running().map((slot) => {
      const cleanup = this.#guard(slot, () => slot.effect?.decorate?.(subject));
      return () => typeof cleanup === 'function' && this.#guard(slot, cleanup);
    });
    return () => cleanups.forEach((cleanup) => cleanup());
  }

  #running(): Slot[] {
    return this.#slots.filter((slot) => this.#statusOf(slot) === 'on');
  }

  #statusOf({ source, effect, unsupported, problem }: Slot): Entry['status'] {
    if (problem) return 'failed';
    if (unsupported) return 'unsupported';
    const wanted = Object.hasOwn(this.#switches, source.id)
      ? this.#switches[source.id]
      : effect?.manifest.enabledByDefault;
    return effect && (wanted ?? true) ? 'on' : 'off';
  }

  async #load(slot: Slot): Promise<void> {
    try {
      slot.effect = check(await slot.source.load());
      slot.unsupported = slot.effect.supported?.() === false;
      this.#slots.sort((a, b) => orderOf(a) - orderOf(b));
      this.emit('change');
    } catch (error) {
      this.#unload(slot, error);
    }
  }

  #guard<Result>(slot: Slot, call: () => Result): Result | undefined {
    try {
      const result = call();
      if (result instanceof Promise) result.catch((error: unknown) => this.#unload(slot, error));
      return result;
    } catch (error) {
      this.#unload(slot, error);
      return undefined;
    }
  }

  #unload(slot: Slot, error: unknown): void {
    if (slot.problem) return;
    slot.problem = messageOf(error) || 'it threw an error';
    const message = `The effect “${slot.source.id}” was unloaded: ${slot.problem}`;
    // Hooks run while the page is being updated, which is no time to change it.
    queueMicrotask(() => {
      this.emit('failure', message);
      this.emit('change');
    });
  }
}
