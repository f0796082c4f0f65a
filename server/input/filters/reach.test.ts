import { expect, vi } from 'vitest';
import { Button, Sym } from '../../../protocols/input/codes.ts';
import { ConfigStore } from '../../config/store.ts';
import { Access } from '../../desktop/access.ts';
import { click, test } from '../../wayland/seat/testing/seat.ts';

const { policy } = new ConfigStore().current;
const deviceWith = (input, grant) => input.createDevice({ access: new Access(input.desktop, grant, () => policy) });

test('a one-window link types into its window, whichever was active', async ({ input, seat, other }) => {
  const link = deviceWith(input, { role: 'control', window: other.window.id });

  link.type('mine');
  link.press('Ctrl+Alt+N');

  expect(await other.seat.typed()).toBe('mine<Ctrl+Alt+n>');
  expect(await seat.typed()).toBe('');
});

test('it cannot point at, scroll or touch another window, or colour its keys', async ({
  desktop,
  input,
  seat,
  window,
  other,
  device,
}) => {
  const link = deviceWith(input, { role: 'control', window: other.window.id });
  device.moveTo({ x: 110, y: 110 });
  await seat.pointed();

  link.scroll({ x: 0, y: 120 });
  click(link, { x: 120, y: 120 });
  link.touchDown(0, { x: 120, y: 120 });
  link.key({ symbol: Sym.controlLeft }, true);
  desktop.run({ type: 'activate', id: window.id });
  device.press('a');

  expect([await seat.pointed(), await seat.touched(), await seat.typed()]).toEqual([[], [], 'a']);
});

test('its drag may stray over another window, and stays with its own', async ({ input, seat, other }) => {
  const link = deviceWith(input, { role: 'control', window: other.window.id });
  link.moveTo({ x: 410, y: 110 });
  link.button(Button.left, true);
  link.moveTo({ x: 110, y: 110, view: null });

  expect((await other.seat.pointed()).at(-1)).toEqual(['motion', -290, 10]);
  expect(await seat.pointed()).toEqual([]);
});

test('a view-only device does nothing', async ({ input, seat, window: _ }) => {
  const watcher = deviceWith(input, { role: 'view' });
  watcher.type('no');
  click(watcher, { x: 110, y: 110 });

  expect([await seat.typed(), await seat.pointed()]).toEqual(['', []]);
});

test('locking lets go of everything, and then only the locker gets input', async ({
  desktop,
  seat,
  window,
  other,
  device,
}) => {
  device.moveTo({ x: 110, y: 110 });
  device.button(Button.left, true);
  device.key({ symbol: Sym.shiftLeft }, true);
  await seat.pointed();

  desktop.run({ type: 'set-traits', id: other.window.id, traits: { type: 'lock', focus: 'exclusive' } });
  desktop.run({ type: 'set-locked', locked: true });
  await seat.pointed();
  device.press('s');
  device.press('Ctrl+Alt+2');
  click(device, { x: 110, y: 110, view: window.id });
  device.touchDown(0, { x: 110, y: 110, view: window.id });

  expect(await other.seat.typed()).toBe('s<Ctrl+Alt+2>');
  expect([await seat.typed(), await seat.pointed(), await seat.touched()]).toEqual(['', [], []]);
});

test('a menu that has not drawn yet gets no keys from a link or under the lock', async ({
  compositor,
  client,
  desktop,
  input,
  seat,
  other,
  device,
}) => {
  const menu = client.createSurface();
  await client.roundTrip();
  const grab = { surface: menu.peer, dismiss: vi.fn() };
  desktop.run({ type: 'activate', id: other.window.id });
  compositor.seat.grabPopup(grab);
  deviceWith(input, { role: 'control', window: other.window.id }).press('x');

  desktop.run({ type: 'set-traits', id: other.window.id, traits: { type: 'lock', focus: 'exclusive' } });
  desktop.run({ type: 'set-locked', locked: true });
  compositor.seat.grabPopup(grab);
  device.press('s');

  expect(grab.dismiss).toHaveBeenCalledTimes(2);
  expect([await seat.typed(), await other.seat.typed()]).toEqual(['', 's']);
});
