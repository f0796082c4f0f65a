import { codePointOfKeysym, keysymOfCodePoint } from '../../native/xkb.ts';
import { type Keysym, Sym } from '../../protocols/input/codes.ts';

const isFunctionKey = (symbol: Keysym): boolean => symbol >= 0xfd00 && symbol <= 0xffff;
const isVendorKey = (symbol: Keysym): boolean => symbol >= 0x1000_0000 && symbol <= 0x1fff_ffff;

/** The character that a symbol enters. Enter, Tab and the keypad count as function keys, and have none. */
export function characterOf(symbol: Keysym): string | undefined {
  const codePoint = isFunctionKey(symbol) ? 0 : codePointOfKeysym(symbol);
  return codePoint > 0 && codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : undefined;
}

/** The symbol that types a character; none for control characters other than a line break, tab, backspace and escape. */
export function symbolOf(character: string): Keysym | undefined {
  if (character === '\n' || character === '\r') return Sym.enter;
  if (character === '\t') return Sym.tab;
  if (character === '\b') return Sym.backSpace;
  if (character === '\x1b') return Sym.escape;
  if (/[\p{Cc}\p{Cs}]/u.test(character)) return undefined;
  return keysymOfCodePoint(character.codePointAt(0) ?? 0) || undefined;
}

export const symbolsOf = (text: string): Keysym[] =>
  Array.from(text.replaceAll('\r\n', '\n')).flatMap((character) => symbolOf(character) ?? []);

/**
 * Many characters have both a Unicode keysym and an older one. This gives the older, which every application knows,
 * and nothing for a number that no keymap could hold.
 */
export function canonical(symbol: Keysym): Keysym | undefined {
  const character = characterOf(symbol);
  if (character) return symbolOf(character);
  return isFunctionKey(symbol) || isVendorKey(symbol) ? symbol : undefined;
}

function mapCase(symbol: Keysym, map: (character: string) => string): Keysym {
  const [mapped, ...more] = map(characterOf(symbol) ?? '');
  return (mapped && !more.length && symbolOf(mapped)) || symbol;
}

export const lowerCase = (symbol: Keysym): Keysym => mapCase(symbol, (character) => character.toLowerCase());
export const upperCase = (symbol: Keysym): Keysym => mapCase(symbol, (character) => character.toUpperCase());

/** Whether a symbol belongs to a script in which nobody writes shortcuts: Cyrillic, Greek, Thai and so on. */
export const isNonLatin = (symbol: Keysym): boolean =>
  /[^\p{Script=Latin}\p{Script=Common}]/u.test(characterOf(symbol) ?? '');

/** Whether a key enters or deletes a character, on the keypad too. */
export const editsText = (symbol: Keysym): boolean => symbol === Sym.backSpace || codePointOfKeysym(symbol) >= 0x20;
