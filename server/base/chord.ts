import { keysymNamed } from '../../native/xkb.ts';
import { WaypaneError } from '../../protocols/common/errors.ts';
import { Button, type Keysym, Modifier, chordKeys, modifierOf } from '../../protocols/input/codes.ts';
import { lowerCase, symbolOf } from './symbols.ts';

export type WheelDirection = 'up' | 'down' | 'left' | 'right';

/** Modifiers, and the key, button or turn of the wheel that goes with them. */
export type Chord = { readonly modifiers: number } & (
  { readonly symbol: Keysym } | { readonly button: number } | { readonly wheel: WheelDirection }
);

const modifierNames = new Map<string, number>(
  Object.entries({
    ctrl: Modifier.control,
    control: Modifier.control,
    alt: Modifier.alt,
    shift: Modifier.shift,
    super: Modifier.super,
    meta: Modifier.super,
  }),
);

/** Browsers' names for keys, and everyday ones, where xkbcommon has another. */
const keyAliases = new Map(
  Object.entries({
    enter: 'Return',
    esc: 'Escape',
    del: 'Delete',
    pageup: 'Prior',
    pagedown: 'Next',
    arrowleft: 'Left',
    arrowright: 'Right',
    arrowup: 'Up',
    arrowdown: 'Down',
    printscreen: 'Print',
    capslock: 'Caps_Lock',
    numlock: 'Num_Lock',
    contextmenu: 'Menu',
  }),
);

const buttonNames = new Map(Object.entries(Button).map(([name, button]) => [`mouse${name}`, button]));
const wheelNames = new Map((['up', 'down', 'left', 'right'] as const).map((wheel) => [`wheel${wheel}`, wheel]));

function symbolNamed(name: string): Keysym | undefined {
  if (Array.from(name).length === 1) return symbolOf(name);
  const modifier = modifierNames.get(name.toLowerCase());
  if (modifier) return chordKeys.find((symbol) => modifierOf(symbol) === modifier);
  return keysymNamed(keyAliases.get(name.toLowerCase()) ?? name) || undefined;
}

/** Reads `Ctrl+Shift+T`, `Alt+F4`, `Ctrl++`, `Super+MouseLeft` or `Super+WheelUp`, in any case. */
export function parseChord(text: string): Chord {
  const refuse = (reason: string): never => {
    throw new WaypaneError('invalid', `${JSON.stringify(text)} is no key combination: ${reason}.`);
  };
  const names = text.split(/\+(?!$)/).map((name) => name.trim());
  const last = names.pop() ?? '';
  let modifiers = 0;
  for (const name of names)
    modifiers |= modifierNames.get(name.toLowerCase()) ?? refuse('only Ctrl, Alt, Shift and Super can lead it');

  const [button, wheel] = [buttonNames.get(last.toLowerCase()), wheelNames.get(last.toLowerCase())];
  if (button) return { modifiers, button };
  if (wheel) return { modifiers, wheel };
  const symbol = symbolNamed(last) ?? refuse(`there is no key called ${JSON.stringify(last)}`);
  // The T of Ctrl+T names a key, and asks for no Shift.
  return { modifiers, symbol: modifiers ? lowerCase(symbol) : symbol };
}
