import { expect, vi } from 'vitest';
import { Button } from '../../../protocols/input/codes.ts';
import { WlPointer } from '../../../protocols/wayland/index.ts';
import { ClientSeat, click, test } from './testing/seat.ts';

const { left } = Button;
const { wheel, continuous } = WlPointer.AxisSource;

test('the pointer enters, moves over and leaves the surface under it', async ({ seat, window, device }) => {
  const child = window.addSubsurface(150, 50);
  await child.draw(100, 20);
  await window.commit();

  for (const [x, y] of [
    [110, 120],
    [111.5, 120],
    [340, 155],
    [340, 120],
  ])
    device.moveTo({ x, y });

  expect(await seat.pointed()).toEqual([
    ['enter', window.surface, 10, 20],
    ['motion', 11.5, 20],
    ['leave', window.surface],
    ['enter', child.surface, 90, 5],
    ['leave', child.surface],
  ]);
});

test('a window that moves under a resting pointer gets it', async ({ desktop, seat, window, device }) => {
  device.moveTo({ x: 500, y: 500 });
  desktop.run({ type: 'move', id: window.id, x: 490, y: 480 });

  expect(await seat.pointed()).toEqual([['enter', window.surface, 10, 20]]);
});

test('a held button keeps the pointer on its surface, and from other devices', async ({
  input,
  seat,
  window,
  other,
  device,
}) => {
  device.moveTo({ x: 110, y: 110 });
  device.button(left, true);
  await seat.pointed();

  device.moveTo({ x: 450, y: 150 });
  input.createDevice().moveTo({ x: 120, y: 120 });
  device.button(left, false);

  expect(await seat.pointed()).toEqual([
    ['motion', 350, 50],
    ['button', left, 0],
    ['leave', window.surface],
  ]);
  expect(await other.seat.pointed()).toEqual([['enter', other.window.surface, 50, 50]]);
});

test('scrolling travels the same distance for old and new clients', async ({ client, seat, window: _, device }) => {
  const old = new ClientSeat(client, { version: 5 });
  device.moveTo({ x: 110, y: 110 });
  await Promise.all([seat.pointed(), old.pointed()]);

  device.scroll({ x: 0, y: -240 });
  device.scroll({ x: 30, y: 0 });

  expect(await seat.pointed()).toEqual([
    ...[
      ['axisSource', wheel],
      ['axisValue120', 0, -240],
      ['axis', 0, -20],
    ],
    ...[
      ['axisSource', wheel],
      ['axisValue120', 1, 30],
      ['axis', 1, 2.5],
    ],
  ]);
  expect(await old.pointed()).toEqual([
    ...[
      ['axisSource', wheel],
      ['axisDiscrete', 0, -2],
      ['axis', 0, -20],
    ],
    ...[
      ['axisSource', continuous],
      ['axis', 1, 2.5],
    ],
  ]);
});

test('a menu has the keyboard, takes a button that slides into it, and closes on a press elsewhere', async ({
  client,
  seat,
  window,
  device,
}) => {
  device.moveTo({ x: 110, y: 110 });
  device.button(left, true);
  const serial = await seat.serialOf(seat.pointer, 'button');
  const menu = await client.openPopup(window, { x: 0, y: 100, prepare: ({ popup }) => popup.grab(seat.seat, serial) });
  expect(await seat.focus()).toBe(menu.surface);

  device.moveTo({ x: 110, y: 210 });
  device.button(left, false);
  expect((await seat.pointed()).slice(-2)).toEqual([
    ['enter', menu.surface, 10, 10],
    ['button', left, 0],
  ]);

  click(device, { x: 900, y: 600 });
  expect(await seat.focus()).toBe(window.surface);
  expect(menu.dismissed).toBe(true);
});

test('a drag hears what lies under the pointer, and Escape or a lost device cancels it', async ({
  compositor,
  client,
  seat,
  other,
  input,
}) => {
  const begin = async (device) => {
    const drag = { motion: vi.fn(), drop: vi.fn(), cancel: vi.fn() };
    device.moveTo({ x: 110, y: 110 });
    device.button(left, true);
    const serial = await seat.serialOf(seat.pointer, 'button');
    expect(compositor.seat.grabDrag(other.client.peer, serial, drag)).toBe(null);
    compositor.seat.grabDrag(client.peer, serial, drag);
    device.moveTo({ x: 410, y: 120 });
    expect(drag.motion).toHaveBeenLastCalledWith({ surface: other.window.peer, x: 10, y: 20 });
    return drag;
  };
  const endings = [
    ['drop', (device) => device.button(left, false)],
    ['cancel', (device) => device.press('Escape')],
    ['cancel', (device) => device.close()],
  ];

  for (const [outcome, end] of endings) {
    const device = input.createDevice();
    const drag = await begin(device);
    end(device);
    device.close();
    expect([drag.drop.mock.calls.length, drag.cancel.mock.calls.length]).toEqual(outcome === 'drop' ? [1, 0] : [0, 1]);
  }
});

test('a client’s cursor is reported with its scale and hotspot, and only by whoever has the pointer', async ({
  client,
  input,
  seat,
  window,
  other,
  device,
}) => {
  device.moveTo({ x: 110, y: 110 });
  const serial = await seat.serialOf(seat.pointer, 'enter');
  const image = client.createSurface();
  seat.pointer.setCursor(serial, image.surface, 4, 6);
  image.surface.setBufferScale(2);
  image.surface.offset(1, 1);
  const frame = image.surface.frame().next('done');
  await image.draw(48, 32);
  other.seat.pointer.setCursor(serial, null, 0, 0);
  await other.client.roundTrip();

  await expect
    .poll(() => input.feedback.cursor)
    .toMatchObject({ view: window.id, image: { scale: 2, hotspot: { x: 3, y: 5 } } });
  const png = Buffer.from(input.feedback.cursor.image.url.split(',')[1], 'base64');
  expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([48, 32]);
  await frame;

  seat.pointer.setCursor(serial, null, 0, 0);
  await expect.poll(() => input.feedback.cursor).toEqual({ view: window.id, image: null });
});

test('a window cannot be a cursor', async ({ client, seat, window }) => {
  seat.pointer.setCursor(0, window.surface, 0, 0);
  await client.expectError(WlPointer, 'role');
});
