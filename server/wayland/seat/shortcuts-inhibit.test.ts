import { expect } from 'vitest';
import { ZwpKeyboardShortcutsInhibitManagerV1 as Manager } from '../../../protocols/wayland/index.ts';
import { test } from './testing/seat.ts';

test('a window gets the desktop’s shortcuts while it has the keyboard', async ({
  client,
  desktop,
  seat,
  window,
  other,
  device,
}) => {
  const inhibitor = client.bind(Manager).inhibitShortcuts(window.surface, seat.seat);
  expect(await client.take(inhibitor)).toEqual([['active']]);

  device.press('Ctrl+Alt+N');
  expect(await seat.typed()).toBe('<Ctrl+Alt+n>');

  desktop.run({ type: 'activate', id: other.window.id });
  device.press('Ctrl+Alt+N');
  expect([window.model.minimized, other.window.model.minimized]).toEqual([false, true]);
});

test('a surface has one inhibitor at most', async ({ client, seat, window }) => {
  for (let i = 0; i < 2; i++) client.bind(Manager).inhibitShortcuts(window.surface, seat.seat);
  await client.expectError(Manager, 'alreadyInhibited');
});
