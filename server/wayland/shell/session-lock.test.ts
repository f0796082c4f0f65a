import { expect } from 'vitest';
import {
  ExtSessionLockManagerV1,
  ExtSessionLockSurfaceV1,
  WlOutput,
  WlSeat,
} from '../../../protocols/wayland/index.ts';
import { test } from '../testing/compositor.ts';

async function lock(client) {
  const screen = client.createSurface();
  screen.lock = client.bind(ExtSessionLockManagerV1).lock();
  screen.role = screen.lock.getLockSurface(screen.surface, client.bind(WlOutput));
  await client.roundTrip();
  const [serial, width, height] = client.last(screen.role, 'configure');
  screen.role.ackConfigure(serial);
  await screen.draw(width, height);
  return screen;
}

const visibleIn = (desktop) => desktop.state.windows.filter(({ visible }) => visible).map(({ id }) => id);

test('a lock hides every window and takes the keyboard, until it is lifted', async ({ client, trusted, desktop }) => {
  const window = await client.openWindow();

  const screen = await lock(trusted);
  expect(trusted.events(screen.lock)).toEqual([['locked']]);
  expect(screen.model).toMatchObject({ x: 0, y: 0, width: 1280, height: 720, active: true });
  expect(visibleIn(desktop)).toEqual([screen.id]);

  screen.lock.unlockAndDestroy();
  await trusted.roundTrip();
  expect(desktop.state).toMatchObject({ locked: false, active: window.id, windows: [window.model] });
});

test('a locker that dies leaves the desktop locked, for another to take over', async ({
  client,
  trusted,
  connect,
  desktop,
}) => {
  await client.openWindow();
  await lock(trusted);

  await trusted.close();
  expect([desktop.state.locked, visibleIn(desktop)]).toEqual([true, []]);

  const successor = await connect({ trusted: true });
  (await lock(successor)).lock.unlockAndDestroy();
  await successor.roundTrip();
  expect(desktop.state.locked).toBe(false);
});

test('a second locker is turned away, and cannot unlock', async ({ trusted, connect, desktop }) => {
  await lock(trusted);
  const rival = await connect({ trusted: true });

  const refused = rival.bind(ExtSessionLockManagerV1).lock();
  expect(await rival.take(refused)).toEqual([['finished']]);

  refused.unlockAndDestroy();
  await expect(rival.roundTrip()).rejects.toThrow('never granted');
  expect(desktop.state.locked).toBe(true);
});

test('a menu cannot take the keyboard from the lock screen', async ({ client, trusted, compositor }) => {
  const keyboard = client.bind(WlSeat).getKeyboard();
  const window = await client.openWindow();
  const [serial] = client.last(keyboard, 'enter');
  const screen = await lock(trusted);

  const menu = await client.openPopup(window, { prepare: ({ popup }) => popup.grab(client.bind(WlSeat), serial) });

  expect(menu.dismissed).toBe(true);
  expect(compositor.seat.keyboard.focus).toBe(screen.peer);
});

test('a lock surface must cover its output', async ({ trusted }) => {
  const { surface } = await lock(trusted);
  surface.attach(trusted.createBuffer(100, 100).buffer, 0, 0);
  surface.commit();
  await trusted.expectError(ExtSessionLockSurfaceV1, 'dimensionsMismatch');
});

test('an ordinary client cannot lock', ({ client }) => {
  expect(client.sees(ExtSessionLockManagerV1)).toBe(false);
});

test('a configure can be acknowledged only once', async ({ trusted }) => {
  const { role } = await lock(trusted);

  role.ackConfigure(trusted.last(role, 'configure')[0]);

  await trusted.expectError(ExtSessionLockSurfaceV1, 'invalidSerial');
});
