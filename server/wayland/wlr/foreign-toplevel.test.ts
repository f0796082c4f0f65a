import { expect } from 'vitest';
import {
  uintsOf,
  WlOutput,
  WlSeat,
  ZwlrForeignToplevelHandleV1,
  ZwlrForeignToplevelManagerV1,
} from '../../../protocols/wayland/index.ts';
import { test } from '../testing/compositor.ts';

const { State } = ZwlrForeignToplevelHandleV1;

async function handlesOf(client) {
  const manager = client.bind(ZwlrForeignToplevelManagerV1);
  await client.roundTrip();
  return client.all(manager, 'toplevel').flat();
}

test('a taskbar follows a window and its dialog until they close', async ({ client, trusted }) => {
  const editor = await client.openWindow({ title: 'Notes', appId: 'editor' });
  const [handle] = await handlesOf(trusted);
  expect(await trusted.take(handle)).toEqual([
    ['title', 'Notes'],
    ['appId', 'editor'],
    ['state', Uint8Array.of(State.activated, 0, 0, 0)],
    ['parent', null],
    ['done'],
  ]);

  const dialog = await client.openWindow({ parent: editor });
  await dialog.close();

  const [, dialogHandle] = await handlesOf(trusted);
  expect(trusted.last(dialogHandle, 'parent')[0]).toBe(handle);
  expect(trusted.events(dialogHandle).at(-1)).toEqual(['closed']);
});

test('a taskbar drives a window', async ({ client, trusted }) => {
  const window = await client.openWindow();
  const panel = await trusted.openWindow({ at: { x: 5, y: 600 } });
  const [handle] = await handlesOf(trusted);
  async function statesAfter(request, ...args) {
    handle[request](...args);
    await trusted.roundTrip();
    return uintsOf(trusted.last(handle, 'state')[0]);
  }

  expect(await statesAfter('setMaximized')).toEqual([State.maximized]);
  expect(await statesAfter('unsetMaximized')).toEqual([]);
  expect(await statesAfter('setFullscreen', trusted.bind(WlOutput))).toEqual([State.fullscreen]);
  expect(await statesAfter('unsetFullscreen')).toEqual([]);
  expect(await statesAfter('setMinimized')).toEqual([State.minimized]);
  expect(await statesAfter('unsetMinimized')).not.toContain(State.minimized);
  expect(await statesAfter('activate', trusted.bind(WlSeat))).toEqual([State.activated]);

  handle.setRectangle(panel.surface, 1, 2, 30, 40);
  handle.close();
  await window.toplevel.next('close');
  expect(window.model.taskRect).toEqual({ x: 6, y: 602, width: 30, height: 40 });

  handle.setRectangle(trusted.createSurface().surface, 0, 0, 0, 0);
  await trusted.roundTrip();
  expect(window.model.taskRect).toBeNull();

  handle.setRectangle(panel.surface, 0, 0, -1, 0);
  await trusted.expectError(ZwlrForeignToplevelHandleV1, 'invalidRectangle');
});

test('a window enters and leaves outputs, also those that are bound late', async ({ client, trusted, desktop }) => {
  desktop.run({ type: 'set-outputs', outputs: [{ name: 'Virtual-1' }, { name: 'Side' }] });
  const window = await client.openWindow();
  const [handle] = await handlesOf(trusted);
  await trusted.take(handle);
  const { registry } = trusted.connection;
  const changes = async () => (await trusted.take(handle)).map(([name, output]) => [name, output?.id]);

  const [first, side] = registry.globals(WlOutput).map((global) => registry.bind(WlOutput, { global }).id);
  expect(await changes()).toEqual([
    ['outputEnter', first],
    ['done', undefined],
  ]);

  desktop.run({ type: 'send-to-output', id: window.id, output: 'Side' });
  expect(await changes()).toEqual([
    ['outputLeave', first],
    ['outputEnter', side],
    ['done', undefined],
  ]);
});

test('after stop, known windows are still followed and new ones are not announced', async ({ client, trusted }) => {
  const window = await client.openWindow();
  const [handle] = await handlesOf(trusted);

  const manager = trusted.bind(ZwlrForeignToplevelManagerV1);
  manager.stop();
  await trusted.roundTrip();
  expect(trusted.peer.resource(ZwlrForeignToplevelManagerV1, manager.id)).toBeUndefined();
  await client.openWindow();
  await window.close();

  expect(await handlesOf(trusted)).toHaveLength(1);
  expect(trusted.events(handle).at(-1)).toEqual(['closed']);
});

test('a taskbar that falls behind skips titles, and is not disconnected', async ({ client, connect, desktop }) => {
  const { id } = await client.openWindow();
  const taskbar = await connect({ trusted: true, limits: { unreadBytes: 64 * 1024 } });
  const [handle] = await handlesOf(taskbar);

  for (let count = 1; count <= 200; count++)
    desktop.run({ type: 'set-traits', id, traits: { title: `${count}`.padEnd(1000) } });
  await taskbar.roundTrip();

  expect(Number(taskbar.last(handle, 'title')[0])).toBe(200);
});
