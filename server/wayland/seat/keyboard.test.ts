import fc from 'fast-check';
import { expect } from 'vitest';
import { Modifier, Sym } from '../../../protocols/input/codes.ts';
import { runs } from '../../../scripts/lib/seed.js';
import { click, test } from './testing/seat.ts';

const [keyQ, keyW, keyY, keyA, keyZ, keyC, digit2, leftShift, leftControl, capsLock] = [
  16, 17, 21, 30, 44, 46, 3, 42, 29, 58,
];
const unicode = (character) => (character < 'Ā' ? 0 : 0x100_0000) + character.codePointAt(0);

async function tap(device, code, character, more = {}) {
  const key = { code, symbol: character && unicode(character), ...more };
  device.key(key, true);
  device.key(key, false);
  await device.settled();
}

test('the active window has the keyboard, and repeats nothing by itself', async ({
  client,
  seat,
  window,
  other,
  device,
}) => {
  expect(await seat.focus()).toBe(window.surface);
  expect(client.last(seat.keyboard, 'repeatInfo')).toEqual([0, 0]);

  click(device, { x: 450, y: 150 });
  device.type('there');

  expect(await other.seat.typed()).toBe('there');
  expect(await seat.typed()).toBe('');
  expect(await seat.focus()).toBe(null);
});

test('a key keeps its position and gives the symbol of the user’s layout', async ({ seat, window: _, device }) => {
  await tap(device, keyQ, 'a');
  await tap(device, keyW, 'ц');
  await tap(device, digit2, 'é');
  await tap(device, keyQ, '@', { altGraph: true });
  await seat.client.roundTrip();

  expect(seat.presses.map(({ code }) => code)).toEqual([keyQ, keyW, digit2, keyQ]);
  expect(await seat.typed()).toBe('aцé@');
});

test('so it does straight after a change of layout', async ({ seat, window: _, device }) => {
  for (const character of 'wzw') await tap(device, keyW, character);
  await seat.client.roundTrip();

  expect(seat.presses.map(({ code }) => code)).toEqual([keyW, keyW, keyW]);
  expect(await seat.typed()).toBe('wzw');
});

test('a layout is learnt once, with both cases, and stays through a switch of script', async ({
  seat,
  window: _,
  device,
}) => {
  await tap(device, keyY, 'z');
  await tap(device, keyY, 'н');
  await seat.typed();
  const { keymaps } = seat;

  for (const character of 'zнZНz') await tap(device, keyY, character);

  expect(await seat.typed()).toBe('zнZНz');
  expect(seat.keymaps).toBe(keymaps);
});

test('shortcuts are Latin, and keep their Shift', async ({ seat, window: _, device }) => {
  device.key({ code: leftControl }, true);
  await tap(device, keyC, 'с');
  device.key({ code: leftShift }, true);
  await tap(device, keyZ, 'z');
  device.releaseKeys();
  device.press('Ctrl+T');
  device.press('ctrl++');
  device.press('Shift+Tab');

  expect(await seat.typed()).toBe('<Ctrl+c><Ctrl+Z><Ctrl+t><Ctrl++><fe20>');
});

test('a keyboard of positions alone has a Caps Lock, and a browser’s overrides it', async ({
  seat,
  window: _,
  device,
}) => {
  await tap(device, capsLock);
  seat.presses = [];
  await tap(device, keyA);
  await tap(device, keyA, 'a', { locks: 0 });
  await tap(device, keyA, 'A', { locks: Modifier.capsLock });

  expect((await seat.typed()).slice(-3)).toBe('AaA');
  expect(seat.modifiers).toBe(Modifier.capsLock);
});

test('a held key does not repeat into the next window', async ({ desktop, seat, other, device }) => {
  const enter = { code: 28, symbol: Sym.enter };
  device.key(enter, true);
  device.key(enter, true, true);
  desktop.run({ type: 'activate', id: other.window.id });
  device.key(enter, true, true);

  expect(await seat.typed()).toBe('\r\r');
  expect(await other.seat.typed()).toBe('');
});

test('a modifier that two keyboards hold is down until both let go, or go away', async ({
  input,
  seat,
  window: _,
  device,
}) => {
  const second = input.createDevice();
  for (const each of [device, second]) each.key({ code: leftShift }, true);
  device.key({ code: leftShift }, false);
  await tap(device, keyA);
  second.close();
  await tap(device, keyA);

  expect(await seat.typed()).toBe('Aa');
  expect(seat.down.size).toBe(0);
});

test('only the client with the keyboard compiles each new keymap', async ({ desktop, other, device }) => {
  await other.seat.typed();
  const { keymaps } = other.seat;
  for (const character of 'αβγ') device.type(character);
  await device.settled();
  desktop.run({ type: 'activate', id: other.window.id });
  device.type('γβα');

  expect(await other.seat.typed()).toBe('γβα');
  expect(other.seat.keymaps).toBe(keymaps + 1);
});

test('any text arrives as it was', async ({ seat, window: _, device }) => {
  const text = fc.string({ unit: 'grapheme', maxLength: 40 });
  const arrives = fc.asyncProperty(text, async (wanted) => {
    device.type(wanted);
    await device.settled();
    expect(await seat.typed()).toBe(wanted);
  });
  await fc.assert(arrives, { numRuns: runs(25) });
});

test('no order of presses and releases leaves a key or a modifier down', async ({ input, seat, window: _ }) => {
  const key = fc.record({
    code: fc.constantFrom(undefined, keyA, keyQ, leftShift, leftControl, 56, 100, 9999),
    symbol: fc.constantFrom(
      undefined,
      0x61,
      0x41,
      0xe9,
      Sym.shiftLeft,
      Sym.controlLeft,
      Sym.altGraph,
      0x7,
      0xffff_ffff,
    ),
  });
  const letsGo = fc.asyncProperty(fc.array(fc.tuple(key, fc.boolean(), fc.boolean())), async (steps) => {
    const device = input.createDevice();
    for (const step of steps) device.key(...step);
    await device.settled();
    device.close();
    await seat.typed();
    expect({ down: [...seat.down], modifiers: seat.modifiers }).toEqual({ down: [], modifiers: 0 });
  });
  await fc.assert(letsGo, { numRuns: runs(60) });
});
