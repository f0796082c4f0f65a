import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Sym } from '../../../protocols/input/codes.ts';
import { runs } from '../../../scripts/lib/seed.js';
import { Keyboard } from './keyboard.ts';

const names = Object.fromEntries(Object.entries(Sym).map(([name, symbol]) => [symbol, name]));

/** `sent` lists `+name` for a press and `-name` for a release. */
function setUp({ isMac = false, commandIsControl = true } = {}) {
  const [sent, packets] = [[], []];
  const send = (packet) => {
    packets.push(packet);
    sent.push(
      (packet.type === 'key-down' ? '+' : '-') +
        (names[packet.symbol] ?? String.fromCodePoint(packet.symbol & 0xf_ffff)),
    );
  };
  const keyboard = new Keyboard({ isMac, commandIsControl, send, pasting: () => sent.push('paste') });
  const event = (name, more) => {
    const [code, key] = name.split('/');
    return { code, key, keyCode: 0, timeStamp: performance.now(), getModifierState: () => false, ...more };
  };
  const down = (name, more) => keyboard.down(event(name, more));
  const up = (name, more) => keyboard.up(event(name, more));
  return { keyboard, sent, packets, down, up };
}

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

test('AltGr on Windows never shows as Ctrl, even while it repeats', () => {
  const { sent, down, up } = setUp();
  for (const repeat of [false, true]) {
    down('ControlLeft/Control', { ctrlKey: true, repeat });
    down('AltRight/AltGraph', { ctrlKey: true, altKey: true, repeat });
    vi.advanceTimersByTime(500);
  }
  down('Digit0/@', { ctrlKey: true, altKey: true });
  up('ControlLeft/Control');
  up('AltRight/AltGraph');
  up('Digit0/0');

  expect(sent).toEqual(['+altGraph', '+@', '-altGraph', '-@']);
});

test('a left Ctrl that is only Ctrl goes out with the next key, or by itself', () => {
  const { sent, down, up } = setUp();
  down('ControlLeft/Control', { ctrlKey: true });
  vi.advanceTimersByTime(100);
  up('ControlLeft/Control');
  down('ControlLeft/Control', { ctrlKey: true });
  down('KeyC/c', { ctrlKey: true });

  expect(sent).toEqual(['+controlLeft', '-controlLeft', '+controlLeft', '+c']);
});

test.for([
  [true, 'controlLeft'],
  [false, 'superLeft'],
])('Cmd+V on a Mac is left to the browser, and V comes up with Cmd (as Ctrl: %s)', ([commandIsControl, name]) => {
  const { sent, down, up } = setUp({ isMac: true, commandIsControl });
  down('MetaLeft/Meta', { metaKey: true });
  expect(down('KeyV/v', { metaKey: true })).toBe(false);
  up('MetaLeft/Meta');

  expect(sent).toEqual([`+${name}`, 'paste', '+v', `-${name}`, '-v']);
});

test('modifiers that changed elsewhere are put right before the next key', () => {
  const { sent, down } = setUp();
  down('AltLeft/Alt', { altKey: true });
  down('KeyA/A', { shiftKey: true });

  expect(sent).toEqual(['+altLeft', '+shiftLeft', '-altLeft', '+A']);
});

test('the host’s Alt+Tab does not look like a tap of Alt, which would open the menu bar', () => {
  const { keyboard, sent, down } = setUp();
  down('AltLeft/Alt', { altKey: true });
  keyboard.releaseAll();

  expect(sent).toEqual(['+altLeft', '+controlLeft', '-controlLeft', '-altLeft']);
});

test('the Ctrl of a touchpad’s pinch comes up when the pointer next moves', () => {
  const { keyboard, sent, down } = setUp();
  down('ShiftLeft/Shift', { shiftKey: true });
  keyboard.agreeWith({ shiftKey: true, ctrlKey: true, getModifierState: () => false });
  keyboard.dropAssumed({});

  expect(sent).toEqual(['+shiftLeft', '+controlLeft', '-controlLeft']);
});

test('one release ends both Shift keys, as Windows reports no other', () => {
  const { sent, down, up } = setUp();
  down('ShiftLeft/Shift', { shiftKey: true });
  down('ShiftRight/Shift', { shiftKey: true });
  up('ShiftRight/Shift');

  expect(sent.slice(2)).toEqual(['-shiftRight', '-shiftLeft']);
});

test('the key after a dead one is typed once, whether or not the browser makes text of it', () => {
  const { keyboard, sent, down, up } = setUp();
  down('Quote/Dead');
  down('KeyA/á');
  keyboard.composed();
  up('KeyA/a');
  down('Quote/Dead');
  down('KeyE/é');
  up('KeyE/e');

  expect(sent).toEqual(['+é', '-é']);
});

test('a key that gives several characters, or that an input method has, is left to the browser', () => {
  const { sent, down } = setUp();
  expect([down('KeyB/لا'), down('KeyK/k', { keyCode: 229 }), down('Enter/Enter', { isComposing: true })]).toEqual([
    false,
    false,
    false,
  ]);
  expect(sent).toEqual([]);
});

test('after any events and a loss of focus, every key that went down has come up', () => {
  const keys = [
    'KeyA/a',
    'KeyA/Dead',
    '/b',
    'ControlLeft/Control',
    'AltRight/AltGraph',
    'MetaLeft/Meta',
    'CapsLock/CapsLock',
    'CapsLock/Control',
  ];
  const flags = fc.record({ ctrlKey: fc.boolean(), altKey: fc.boolean(), metaKey: fc.boolean(), repeat: fc.boolean() });
  const steps = fc.array(fc.tuple(fc.constantFrom('down', 'up'), fc.constantFrom(...keys), flags));
  const letsGo = fc.property(fc.boolean(), steps, (isMac, events) => {
    const rig = setUp({ isMac });
    for (const [kind, name, more] of events) rig[kind](name, more);
    rig.keyboard.releaseAll();
    vi.runAllTimers();
    const held = new Set();
    for (const { type, code, symbol } of rig.packets) held[type === 'key-down' ? 'add' : 'delete'](code || -symbol);
    expect([...held]).toEqual([]);
  });
  fc.assert(letsGo, { numRuns: runs(500) });
});
