import { Emitter } from '../../protocols/common/emitter.ts';
import { equal } from '../../protocols/common/equal.ts';
import type { Config } from '../../protocols/config/index.ts';
import type { Action } from '../../protocols/config/input.ts';
import { type Chord, parseChord } from '../base/chord.ts';

export interface Binding {
  readonly keys: string;
  readonly chord: Chord;
  readonly action: Action;
}

/**
 * The first keys of each are ones that browsers, Windows, macOS, GNOME and Plasma all pass on to a page. The customary
 * ones after them arrive where the host lets them, and in full screen.
 */
const defaults: readonly (readonly [Action, ...string[]])[] = [
  ['launcher', 'Ctrl+Alt+A', 'Super+A'],
  ['switcher', 'Ctrl+Alt+S', 'Alt+Tab'],
  ['switcher-back', 'Ctrl+Alt+Shift+S', 'Alt+Shift+Tab'],
  ['overview', 'Ctrl+Alt+O', 'Super+Tab'],
  ['window-menu', 'Ctrl+Alt+I', 'Alt+F3'],
  ['focus-panel', 'Ctrl+Alt+P'],
  ['help', 'Ctrl+Alt+H'],
  ['close', 'Ctrl+Alt+X', 'Alt+F4'],
  ['minimize', 'Ctrl+Alt+N', 'Super+Down'],
  ['maximize', 'Ctrl+Alt+M', 'Super+Up'],
  ['fullscreen', 'Ctrl+Alt+Enter'],
  ['tile-left', 'Ctrl+Alt+J', 'Super+Left'],
  ['tile-right', 'Ctrl+Alt+K', 'Super+Right'],
  ['show-desktop', 'Ctrl+Alt+B', 'Super+D'],
  ['move', 'Ctrl+Alt+MouseLeft', 'Super+MouseLeft'],
  ['resize', 'Ctrl+Alt+MouseRight', 'Super+MouseRight'],
  ['workspace-previous', 'Ctrl+Alt+PageUp', 'Ctrl+Alt+WheelUp'],
  ['workspace-next', 'Ctrl+Alt+PageDown', 'Ctrl+Alt+WheelDown'],
  ['workspace-left', 'Ctrl+Alt+Left'],
  ['workspace-right', 'Ctrl+Alt+Right'],
  ['workspace-up', 'Ctrl+Alt+Up'],
  ['workspace-down', 'Ctrl+Alt+Down'],
  ['carry-previous', 'Ctrl+Alt+Shift+PageUp'],
  ['carry-next', 'Ctrl+Alt+Shift+PageDown'],
  ...[0, 1, 2, 3].map((workspace) => [{ workspace }, `Ctrl+Alt+${workspace + 1}`] as const),
];

function bindingsOf(shortcuts: Config['shortcuts']): Binding[] {
  let bindings = defaults.flatMap(([action, ...all]) => all.map((keys) => ({ keys, chord: parseChord(keys), action })));
  for (const [keys, action] of Object.entries(shortcuts)) {
    const chord = parseChord(keys);
    bindings = bindings.filter((other) => !equal(other.chord, chord));
    if (action) bindings.push({ keys, chord, action });
  }
  return bindings;
}

/** The part of the config that concerns input, ready for use. */
export class Settings extends Emitter<{ change: [] }> {
  config: Pick<Config, 'shortcuts' | 'edges' | 'keyboard'>;
  bindings: readonly Binding[];

  constructor(config: Config) {
    super();
    this.config = config;
    this.bindings = bindingsOf(config.shortcuts);
  }

  update(config: Config): void {
    if (config.shortcuts !== this.config.shortcuts) this.bindings = bindingsOf(config.shortcuts);
    this.config = config;
    this.emit('change');
  }

  actionFor(chord: Chord): Action | undefined {
    return this.bindings.find((binding) => equal(binding.chord, chord))?.action;
  }
}
