// What protocols other than the shell say of a surface's window, often before there is one.
import { Emitter } from '../../../protocols/common/emitter.ts';
import type { Point } from '../../../protocols/common/geometry.ts';
import type { WindowStates, WindowTraits } from '../../../protocols/desktop/window.ts';
import type { Surface } from '../surface/surface.ts';

export interface Suggestion {
  readonly traits?: Partial<WindowTraits>;
  readonly states?: Partial<WindowStates>;
  readonly position?: Point;
  readonly output?: string;
  /** The activation token that the window appears with. `redeem` uses it up, and says whether it was still good. */
  readonly activation?: { readonly token: string; redeem(): boolean };
}

class Hints extends Emitter<{ suggest: [suggestion: Suggestion] }> {
  /** All suggestions so far. */
  all: Suggestion = {};
}

const hints = new WeakMap<Surface, Hints>();

export function hintsOf(surface: Surface): Hints {
  const known = hints.get(surface) ?? new Hints();
  hints.set(surface, known);
  return known;
}

/** Applies to the surface's window now, and to any that it becomes later. */
export function suggest(surface: Surface, suggestion: Suggestion): void {
  const known = hintsOf(surface);
  const { traits, states } = known.all;
  known.all = {
    ...known.all,
    ...suggestion,
    traits: { ...traits, ...suggestion.traits },
    states: { ...states, ...suggestion.states },
  };
  known.emit('suggest', suggestion);
}
