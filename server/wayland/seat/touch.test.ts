import { expect } from 'vitest';
import { Button } from '../../../protocols/input/codes.ts';
import { ClientSeat, test } from './testing/seat.ts';

test('each finger stays with the surface that it came down on', async ({ input, seat, window, other, device }) => {
  const second = input.createDevice();
  device.touchDown(7, { x: 110, y: 120 });
  second.touchDown(7, { x: 410, y: 130 });
  device.touchMove(7, { x: 420, y: 120 });
  device.touchUp(7);
  second.close();

  expect(await seat.touched()).toEqual([
    ['down', window.surface, 0, 10, 20],
    ['motion', 0, 320, 20],
    ['up', 0],
  ]);
  expect(await other.seat.touched()).toEqual([['down', other.window.surface, 1, 10, 30], ['cancel']]);
  expect(await other.seat.focus()).toBe(other.window.surface);
});

test('a finger lifts when its surface is destroyed', async ({ seat, window, device }) => {
  device.touchDown(0, { x: 110, y: 120 });
  await seat.touched();
  await window.close();
  device.touchUp(0);

  expect(await seat.touched()).toEqual([['up', 0]]);
});

test('a finger is the mouse for a client that knows no touch', async ({ client, device }) => {
  const seat = new ClientSeat(client, { touch: false });
  const window = await client.openWindow({ at: { x: 100, y: 100 } });

  device.touchDown(0, { x: 110, y: 120 });
  device.touchDown(1, { x: 150, y: 150 });
  device.touchMove(0, { x: 115, y: 120 });
  device.touchUp(1);
  device.touchUp(0);

  expect(await seat.pointed()).toEqual([
    ['enter', window.surface, 10, 20],
    ['button', Button.left, 1],
    ['motion', 15, 20],
    ['button', Button.left, 0],
  ]);
});
