import { expect, vi } from 'vitest';
import { Button, Sym } from '../../../protocols/input/codes.ts';
import { ConfigStore } from '../../config/store.ts';
import { test } from '../../wayland/seat/testing/seat.ts';

const holdCtrlAlt = (device) => [Sym.controlLeft, Sym.altLeft].forEach((symbol) => device.key({ symbol }, true));
const tap = (device, key) => [true, false].forEach((pressed) => device.key(key, pressed));

test('a shortcut acts on the active window, which never sees its key', async ({ seat, window, device }) => {
  device.press('Ctrl+Alt+M');
  expect(window.model).toMatchObject({ maximizedHorizontally: true, maximizedVertically: true });
  device.press('Ctrl+Alt+M');
  expect(window.model.maximizedHorizontally).toBe(false);

  device.press('Ctrl+Alt+Y');
  expect(await seat.typed()).toBe('<Ctrl+Alt+y>');
});

test('shortcuts work on any layout, and AltGr is none', async ({ desktop, device }) => {
  const actions = [];
  device.on('action', (action) => actions.push(action));
  holdCtrlAlt(device);

  tap(device, { code: 24, symbol: 0x100_0449 }); // щ, where the US layout has O
  tap(device, { code: 16, symbol: 0x61 }); // A, on AZERTY
  tap(device, { code: 30, symbol: 0x71 }); // Q, on AZERTY, where the US layout has A
  tap(device, { code: 3, symbol: 0xe9 }); // é, where it has 2
  tap(device, { code: 24, symbol: 0xf3, altGraph: true }); // Polish ó

  await device.settled();
  expect(actions).toEqual(['overview', 'launcher']);
  expect(desktop.state.workspaces.current).toBe(1);
});

test('the config adds, replaces and removes shortcuts', async ({ input, seat, window, device }) => {
  const launch = vi.fn();
  const shortcuts = { 'alt+ctrl+m': 'shade', 'Ctrl+Alt+N': null, F9: { run: ['foot'] } };
  input.on('launch', launch);
  input.settings.update(new ConfigStore({ shortcuts }).current);

  for (const keys of ['F9', 'Ctrl+Alt+N']) device.press(keys);

  expect(launch.mock.calls).toEqual([[['foot']]]);
  expect(await seat.typed()).toBe('<Ctrl+Alt+n>');
  expect(input.settings.bindings.filter(({ action }) => action === 'maximize')).toHaveLength(1);
  expect(window.model.minimized).toBe(false);
});

test('modifiers and a button drag a window from anywhere in it, and Escape puts it back', async ({
  desktop,
  seat,
  window,
  device,
}) => {
  holdCtrlAlt(device);
  device.moveTo({ x: 150, y: 150 });
  device.button(Button.left, true);
  device.moveBy({ x: 200, y: 30 });
  device.button(Button.left, false);
  expect(window.model).toMatchObject({ x: 300, y: 130 });
  expect(desktop.state.interaction).toBe(null);

  device.button(Button.left, true);
  device.moveBy({ x: 50, y: 50 });
  device.press('Escape');
  expect(window.model).toMatchObject({ x: 300, y: 130 });
  device.button(Button.left, false);

  device.moveTo({ x: 490, y: 220 });
  device.button(Button.right, true);
  device.moveBy({ x: 40, y: 20 });
  expect(window.model.wantedSize).toEqual({ width: 240, height: 120 });
  expect((await seat.pointed()).filter(([name]) => name === 'button')).toEqual([]);
});

test('modifiers and the wheel step through workspaces, a whole notch at a time', ({ desktop, device }) => {
  holdCtrlAlt(device);
  for (let i = 0; i < 5; i++) device.scroll({ x: 0, y: 50 });
  expect(desktop.state.workspaces.current).toBe(1);
});
