import { expect, vi } from 'vitest';
import { Button, Sym } from '../../../protocols/input/codes.ts';
import { test } from '../../wayland/seat/testing/seat.ts';

const power = (desktop) => desktop.state.outputs[0].power;

test('a key wakes a dark output, and neither it nor its repeats reach an application', async ({
  desktop,
  seat,
  window: _,
  device,
}) => {
  desktop.run({ type: 'set-power', mode: 'off' });

  device.key({ symbol: Sym.enter }, true);
  device.key({ symbol: Sym.enter }, true, true);
  device.key({ symbol: Sym.enter }, false);
  device.press('b');

  expect(power(desktop)).toBe('on');
  expect(await seat.typed()).toBe('b');
});

test('so does a key combination, as a whole', async ({ desktop, seat, window: _, device }) => {
  desktop.run({ type: 'set-power', mode: 'off' });

  device.press('Ctrl+C');
  device.press('Shift+B');

  expect(await seat.typed()).toBe('B');
});

test('so does a click', async ({ desktop, seat, window: _, device }) => {
  device.moveTo({ x: 110, y: 110 });
  await seat.pointed();
  desktop.run({ type: 'set-power', mode: 'standby' });

  device.button(Button.left, true);
  device.button(Button.left, false);

  expect(power(desktop)).toBe('on');
  expect(await seat.pointed()).toEqual([]);
});

test('a release, or a pointer that has not moved, is no activity', async ({
  desktop,
  input,
  seat,
  window: _,
  device,
}) => {
  const activity = vi.fn();
  device.moveTo({ x: 110, y: 110 });
  device.key({ symbol: Sym.enter }, true);
  input.on('activity', activity);
  desktop.run({ type: 'set-power', mode: 'off' });

  device.key({ symbol: Sym.enter }, false);
  device.moveTo({ x: 110, y: 110 });
  await seat.typed();
  expect([power(desktop), activity.mock.calls.length, seat.down.size]).toEqual(['off', 0, 0]);

  device.moveTo({ x: 120, y: 110 });
  expect([power(desktop), activity.mock.calls.length]).toEqual(['on', 1]);
});
