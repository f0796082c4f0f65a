import { execFile } from 'node:child_process';
import { closeSync } from 'node:fs';
import { promisify } from 'node:util';
import { expect } from 'vitest';
import { createSealedFile } from '../../../native/memory.ts';
import { Button } from '../../../protocols/input/codes.ts';
import {
  OrgKdeKwinFakeInput,
  WlSeat,
  ZwlrVirtualPointerManagerV1,
  ZwlrVirtualPointerV1,
  ZwpVirtualKeyboardManagerV1,
  ZwpVirtualKeyboardV1,
} from '../../../protocols/wayland/index.ts';
import { test } from './testing/seat.ts';

const keyA = 30;

test('an ordinary client is offered no device', ({ client }) => {
  const managers = [OrgKdeKwinFakeInput, ZwlrVirtualPointerManagerV1, ZwpVirtualKeyboardManagerV1];
  expect(managers.filter((it) => client.sees(it))).toEqual([]);
});

test('fake input is ignored until it authenticates, and lets go when its client leaves', async ({
  trusted,
  seat,
  window,
}) => {
  const fake = trusted.bind(OrgKdeKwinFakeInput);
  fake.keyboardKey(keyA, 1);
  fake.authenticate('test', 'to press things');
  fake.pointerMotionAbsolute(110, 110);
  fake.pointerMotion(5, 0);
  fake.axis(2, 10);
  fake.button(Button.left, 1);
  fake.keyboardKey(keyA, 1);
  fake.touchDown(3, 120, 130);
  fake.touchFrame();
  await trusted.roundTrip();
  await trusted.close();

  expect(await seat.typed()).toBe('a');
  expect(seat.down.size).toBe(0);
  expect(await seat.pointed()).toEqual([
    ['enter', window.surface, 10, 10],
    ['motion', 15, 10],
    ['button', Button.left, 1],
    ['button', Button.left, 0],
  ]);
  expect(await seat.touched()).toEqual([['down', window.surface, 0, 20, 30], ['cancel']]);
});

test('a virtual pointer moves in fractions of the desktop, and scrolls in steps', async ({ trusted, seat, window }) => {
  const pointer = trusted.bind(ZwlrVirtualPointerManagerV1).createVirtualPointer(null);
  pointer.motionAbsolute(0, 1, 1, 10, 4);
  pointer.axis(0, 0, 15);
  pointer.axisDiscrete(0, 0, 15, 2);
  pointer.frame();
  await trusted.roundTrip();

  const events = await seat.pointed();
  expect(events).toContainEqual(['enter', window.surface, 28, 80]);
  expect(events.filter(([name]) => name === 'axisValue120')).toEqual([['axisValue120', 0, 240]]);

  pointer.axis(0, 2, 1);
  await trusted.expectError(ZwlrVirtualPointerV1, 'invalidAxis');
});

test('wtype types any text, and shortcuts', async ({ compositor, seat, window: _ }) => {
  const env = { PATH: process.env.PATH, LANG: 'C.UTF-8', WAYLAND_DISPLAY: compositor.trustedSocket };
  await promisify(execFile)('wtype', ['Grüße, 世界', '-M', 'ctrl', 'c', '-m', 'ctrl', '-k', 'Left'], { env });

  let typed = '';
  await expect.poll(async () => (typed += await seat.typed())).toBe('Grüße, 世界<Ctrl+c><ff51>');
});

test.for([undefined, 'not a keymap'])('a virtual keyboard needs a keymap, not %s', async (text, { trusted }) => {
  const keyboard = trusted.bind(ZwpVirtualKeyboardManagerV1).createVirtualKeyboard(trusted.bind(WlSeat));
  if (text) {
    const fd = createSealedFile('keymap', text);
    keyboard.keymap(1, fd, text.length);
    closeSync(fd);
  } else keyboard.key(0, keyA, 1);
  await trusted.expectError(ZwpVirtualKeyboardV1, 'noKeymap');
});
