// From the names in a KeyboardEvent to Linux key codes and keysyms.
import { type Keysym, Sym } from '../../../protocols/input/codes.ts';

/** Names that have consecutive numbers, from `first`. */
const run = (first: number, names: string): [string, number][] => names.split(' ').map((name, i) => [name, first + i]);
const each = (prefix: string, suffixes: string): string => Array.from(suffixes, (it) => prefix + it).join(' ');
const functionKeys = (first: number, last: number): string =>
  Array.from({ length: last - first + 1 }, (_, i) => `F${first + i}`).join(' ');

const codes = new Map([
  ...run(1, `Escape ${each('Digit', '1234567890')} Minus Equal Backspace Tab`),
  ...run(16, `${each('Key', 'QWERTYUIOP')} BracketLeft BracketRight Enter ControlLeft`),
  ...run(30, `${each('Key', 'ASDFGHJKL')} Semicolon Quote Backquote ShiftLeft Backslash`),
  ...run(44, `${each('Key', 'ZXCVBNM')} Comma Period Slash ShiftRight NumpadMultiply AltLeft Space CapsLock`),
  ...run(59, `${functionKeys(1, 10)} NumLock ScrollLock`),
  ...run(71, `${each('Numpad', '789')} NumpadSubtract ${each('Numpad', '456')} NumpadAdd ${each('Numpad', '1230')}`),
  ...run(83, 'NumpadDecimal'),
  ...run(86, 'IntlBackslash F11 F12 IntlRo'),
  ...run(96, 'NumpadEnter ControlRight NumpadDivide PrintScreen AltRight'),
  ...run(102, 'Home ArrowUp PageUp ArrowLeft ArrowRight End ArrowDown PageDown Insert Delete'),
  ...run(117, 'NumpadEqual'),
  ...run(119, 'Pause'),
  ...run(121, 'NumpadComma'),
  ...run(124, 'IntlYen MetaLeft MetaRight ContextMenu'),
  ...run(183, functionKeys(13, 24)),
]);

const namedKeys = new Map<string, Keysym>([
  ...run(Sym.backSpace, 'Backspace Tab'),
  ...run(0xff0b, 'Clear'),
  ...run(Sym.enter, 'Enter'),
  ...run(0xff13, 'Pause ScrollLock'),
  ...run(Sym.escape, 'Escape'),
  ...run(0xff50, 'Home ArrowLeft ArrowUp ArrowRight ArrowDown PageUp PageDown End'),
  ...run(0xff61, 'PrintScreen Execute Insert'),
  ...run(0xff65, 'Undo Redo ContextMenu Find Cancel Help'),
  ...run(Sym.numLock, 'NumLock'),
  ...run(0xffbe, functionKeys(1, 24)),
  ...run(Sym.capsLock, 'CapsLock'),
  ...run(Sym.delete, 'Delete'),
  ...run(Sym.altGraph, 'AltGraph'),
]);

/** The right-hand key has the next keysym. */
const sidedKeys = new Map<string, Keysym>([
  ['Shift', Sym.shiftLeft],
  ['Control', Sym.controlLeft],
  ['Alt', Sym.altLeft],
  ['Meta', Sym.superLeft],
  ['Super', Sym.superLeft],
]);

const keypadKeys = new Map<string, Keysym>([
  ...run(0xff8d, 'Enter'),
  ...run(0xff95, 'Home ArrowLeft ArrowUp ArrowRight ArrowDown PageUp PageDown End Clear Insert Delete'),
  ...run(0xffaa, '* +'),
  ...run(0xffad, `- . / ${each('', '0123456789')}`),
]);

const unicodeKeysyms = 0x100_0000;

export const isCharacter = (key: string): boolean => /^\P{Cc}$/u.test(key);

/** 0 for a key whose position is not known. */
export const codeOf = (code: string): number => codes.get(code) ?? 0;

/** Nothing for a key that means nothing to applications, or that gives several characters. */
export function symbolOf({ key, code }: Pick<KeyboardEvent, 'key' | 'code'>): Keysym | undefined {
  // X11 layouts put Meta on Shift+Alt.
  const sided = sidedKeys.get(key === 'Meta' && code.startsWith('Alt') ? 'Alt' : key);
  if (sided) return sided + Number(code.endsWith('Right'));
  const special = (code.startsWith('Numpad') ? keypadKeys.get(key) : undefined) ?? namedKeys.get(key);
  if (special || !isCharacter(key)) return special;
  const codePoint = key.codePointAt(0) ?? 0;
  return codePoint < 0x100 ? codePoint : unicodeKeysyms + codePoint;
}
