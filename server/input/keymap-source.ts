import { type Keysym, Modifier } from '../../protocols/input/codes.ts';
import { lowerCase, upperCase } from '../base/symbols.ts';

/** The bits of a level, from the lowest. */
const levelModifiers = [
  [Modifier.shift, 'Shift'],
  [Modifier.level3, 'Mod5'],
  [Modifier.level5, 'Mod3'],
] as const;

export const levels = [0, 1, 2, 3, 4, 5, 6, 7] as const;

const modifiersAt = (level: number) => levelModifiers.filter((_, bit) => level & (1 << bit));

/** The modifiers that choose a level of a key that we define. */
export const maskOfLevel = (level: number): number => modifiersAt(level).reduce((mask, [bit]) => mask | bit, 0);

function keyType(name: string, capsLockShifts: boolean): string {
  const entries = levels.flatMap((level) => {
    const names: string[] = modifiersAt(level).map(([, modifier]) => modifier);
    const locked = capsLockShifts ? level ^ 1 : level;
    return [
      `map[${names.join('+') || 'None'}] = ${level + 1};`,
      `map[${[...names, 'Lock'].join('+')}] = ${locked + 1};`,
    ];
  });
  // xkbcomp, which Xwayland runs on every keymap, wants each level to have a name.
  const names = levels.map((level) => `level_name[${level + 1}] = "Level ${level + 1}";`);
  return `type "${name}" { modifiers = Shift+Lock+Mod3+Mod5; ${[...entries, ...names].join(' ')} };`;
}

function keyDefinition(name: string, symbols: readonly Keysym[]): string {
  const [plain = 0, shifted = 0] = symbols;
  const type = plain !== shifted && upperCase(plain) === shifted && lowerCase(shifted) === plain ? 'LETTER' : 'SYMBOL';
  const list = symbols.map((symbol) => (symbol ? `0x${symbol.toString(16)}` : 'NoSymbol'));
  return `replace key <${name}> { type = "WAYPANE_${type}", [ ${list.join(', ')} ] };`;
}

/** The US layout, with `keys` (by XKB name, a symbol for each level) in place of its own. */
export const keymapSource = (keys: ReadonlyMap<string, readonly Keysym[]>): string => `xkb_keymap {
  xkb_keycodes { include "evdev+aliases(qwerty)" };
  xkb_types { include "complete" ${keyType('WAYPANE_LETTER', true)} ${keyType('WAYPANE_SYMBOL', false)} };
  xkb_compat { include "complete" };
  xkb_symbols {
    include "pc+us+inet(evdev)"
    ${Array.from(keys, ([name, symbols]) => keyDefinition(name, symbols)).join('\n')}
  };
};`;
