import { expect, test } from 'vitest';
import { Button, Modifier, Sym } from '../../protocols/input/codes.ts';
import { parseChord } from './chord.ts';

const { control, shift, alt } = Modifier;

test.for([
  ['Ctrl+Shift+T', { modifiers: control | shift, symbol: 0x74 }],
  ['control + alt + DELETE', { modifiers: control | alt, symbol: Sym.delete }],
  ['Ctrl++', { modifiers: control, symbol: 0x2b }],
  ['+', { modifiers: 0, symbol: 0x2b }],
  ['T', { modifiers: 0, symbol: 0x54 }],
  ['Enter', { modifiers: 0, symbol: Sym.enter }],
  ['Super', { modifiers: 0, symbol: Sym.superLeft }],
  ['Alt+MouseRight', { modifiers: alt, button: Button.right }],
  ['Alt+WheelUp', { modifiers: alt, wheel: 'up' }],
])('%s', ([text, chord]) => expect(parseChord(text)).toEqual(chord));

test.for([
  ['', 'there is no key called ""'],
  ['Ctrl+Banana', 'there is no key called "Banana"'],
  ['A+B', 'only Ctrl, Alt, Shift and Super can lead it'],
  ['constructor+a', 'only Ctrl, Alt, Shift and Super can lead it'],
])('%j is refused', ([text, reason]) => expect(() => parseChord(text)).toThrow(reason));
