import { expect } from 'vitest';
import { Button } from '../../../protocols/input/codes.ts';
import {
  QtExtendedSurface,
  QtSurfaceExtension,
  WlSeat,
  WlShell,
  WlShellSurface,
} from '../../../protocols/wayland/index.ts';
import { test } from '../testing/compositor.ts';

async function open(client, become = (role) => role.setToplevel()) {
  const window = client.createSurface();
  window.role = client.bind(WlShell).getShellSurface(window.surface);
  become(window.role);
  await window.draw(200, 100);
  return window;
}

test('a toplevel can be named, maximised, made full screen and restored', async ({ client }) => {
  const window = await open(client);
  const configured = async () => (await client.roundTrip(), client.last(window.role, 'configure'));

  window.role.setTitle('Old');
  window.role.setClass('old');
  window.role.setMaximized(null);
  expect(await configured()).toEqual([0, 1280, 720]);
  expect(window.model).toMatchObject({ title: 'Old', appId: 'old', maximizedVertically: true });
  await window.draw(1280, 720);

  window.role.setFullscreen(WlShellSurface.FullscreenMethod.default, 0, null);
  await client.roundTrip();
  expect(window.model.fullscreen).toBe(true);

  window.role.setToplevel();
  expect(await configured()).toEqual([0, 200, 100]);
});

test('a transient lies where it asks, and an inactive one leaves the keyboard alone', async ({ client, desktop }) => {
  const parent = await open(client);
  const { inactive } = WlShellSurface.Transient;

  const tip = await open(client, (role) => role.setTransient(parent.surface, 30, 40, inactive));
  expect(tip.model).toMatchObject({ parent: parent.id, x: parent.model.x + 30, y: parent.model.y + 40 });
  expect(desktop.state.active).toBe(parent.id);

  const dialog = await open(client, (role) => role.setTransient(parent.surface, 0, 0, 0));
  expect(desktop.state.active).toBe(dialog.id);
});

test('a popup ends at a click elsewhere', async ({ client, desktop, device }) => {
  const parent = await open(client);
  const menu = await open(client, (role) => role.setPopup(client.bind(WlSeat), 0, parent.surface, 10, 20, 0));
  expect(desktop.state.popups).toMatchObject([{ owner: parent.id, x: 10, y: 20 }]);

  device.moveTo({ x: 1270, y: 710 });
  device.button(Button.left, true);

  expect(await client.take(menu.role)).toContainEqual(['popupDone']);
  expect(desktop.state.popups).toEqual([]);
});

test('with the Qt extension a window can be closed, lowered and kept above', async ({ client, desktop }) => {
  const [other, window] = [await open(client), await open(client)];
  expect(window.model.can.close).toBe(false);
  const extension = client.bind(QtSurfaceExtension).getExtendedSurface(window.surface);

  extension.lower();
  await client.roundTrip();
  expect(desktop.state.windows.map(({ id }) => id)).toEqual([window.id, other.id]);

  extension.setWindowFlags(QtExtendedSurface.Windowflag.staysOnTop);
  desktop.run({ type: 'close', id: window.id });
  expect(await client.take(extension)).toEqual([['close']]);
  expect(window.model.keepAbove).toBe(true);
});

test('asking for full screen is answered even where nothing changes', async ({ client }) => {
  const window = await open(client, (role) => role.setFullscreen(0, 0, null));
  await window.draw(1280, 720);
  await client.take(window.role);

  window.role.setFullscreen(0, 0, null);

  expect(await client.take(window.role)).toEqual([['configure', 0, 1280, 720]]);
});
