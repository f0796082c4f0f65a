import { readFileSync } from 'node:fs';
import { describe, expect } from 'vitest';
import { createSealedFile } from '../../../native/memory.ts';
import {
  OrgKdeKwinDpmsManager,
  WlCompositor,
  WlDataDeviceManager,
  WlDisplay,
  WlOutput,
  WlRegistry,
  WlSeat,
  WlSurface,
} from '../../../protocols/wayland/index.ts';
import { TestClient } from '../testing/client.ts';
import { test } from '../testing/display.ts';
import { Display } from './index.ts';

describe('globals', () => {
  test('come and go while a client is connected', async ({ display, client }) => {
    const heard = [];
    client.connection.registry.on('announce', (global) => heard.push(`+${global.interface} ${global.version}`));
    client.connection.registry.on('remove', (global) => heard.push(`-${global.interface}`));

    display.addGlobal(WlOutput, { version: 3 }, () => ({})).remove();
    await client.roundTrip();

    expect(heard).toEqual(['+wl_output 3', '-wl_output']);
  });

  test('can still be bound by a client that has not yet heard of their removal', async ({ display, connect }) => {
    const global = display.addGlobal(WlOutput, { version: 3 }, (output) => output.done());
    const client = await connect();

    const output = client.bind(WlOutput);
    global.remove();
    output.release();

    expect(await client.take(output)).toEqual([]);
  });

  test('that are trusted do not exist for other clients, even by name', async ({ display, connect }) => {
    const { name } = display.addGlobal(OrgKdeKwinDpmsManager, { version: 1, trusted: true }, () => ({ get() {} }));
    const [ordinary, trusted] = [await connect(), await connect({ trusted: true })];

    expect(trusted.sees(OrgKdeKwinDpmsManager)).toBe(true);
    expect(ordinary.sees(OrgKdeKwinDpmsManager)).toBe(false);
    ordinary.connection.registry.bind(OrgKdeKwinDpmsManager, { global: { name, version: 1 } });
    await ordinary.expectError(WlRegistry, WlDisplay.Error.invalidObject);
  });

  test('pass through the filter for each client', async ({ log, onTestFinished }) => {
    const display = new Display({ log, filter: (client, global) => client.trusted || global.interface !== WlSeat });
    onTestFinished(() => display.close());
    display.addGlobal(WlSeat, { version: 1 }, () => undefined);

    expect((await TestClient.connect(display)).sees(WlSeat)).toBe(false);
    expect((await TestClient.connect(display, { trusted: true })).sees(WlSeat)).toBe(true);
  });

  test('refuse a version above the announced one', async ({ display, connect }) => {
    const { name } = display.addGlobal(WlOutput, { version: 2 }, () => ({}));
    const client = await connect();

    client.connection.registry.bind(WlOutput, { global: { name, version: 3 } });

    await client.expectError(WlRegistry, WlDisplay.Error.invalidObject);
  });
});

describe('resources', () => {
  test('leave out the events that their version lacks', async ({ display, connect }) => {
    display.addGlobal(WlOutput, { version: 4 }, (output) => {
      output.name('Virtual-1');
      output.scale(2);
    });
    const client = await connect();

    const old = client.connection.registry.bind(WlOutput, { version: 2 });

    expect(await client.take(old)).toEqual([['scale', 2]]);
  });

  test('send descriptors, and leave the sender its own', async ({ display, connect }) => {
    const fd = createSealedFile('keymap', 'qwerty');
    display.addGlobal(WlSeat, { version: 1 }, () => ({ getKeyboard: (keyboard) => keyboard.keymap(1, fd, 6) }));
    const client = await connect();
    const received = [];

    for (let count = 0; count < 100; count++) {
      const keyboard = client.bind(WlSeat).getKeyboard();
      keyboard.on('keymap', (_format, copy) => received.push(readFileSync(`/proc/self/fd/${copy}`, 'utf8')));
    }
    await client.roundTrip();

    expect(received).toEqual(Array(100).fill('qwerty'));
  });

  test('made by the server ignore late requests, and their ids wait for the client', async ({ display, connect }) => {
    let device;
    display.addGlobal(WlSeat, { version: 1 }, () => undefined);
    display.addGlobal(WlDataDeviceManager, { version: 3 }, () => ({ getDataDevice: (made) => (device = made) }));
    const client = await connect();
    const proxy = client.bind(WlDataDeviceManager).getDataDevice(client.bind(WlSeat));
    await client.roundTrip();

    const first = device.dataOffer();
    first.destroy();
    expect(device.dataOffer().id).toBe(first.id + 1);
    const [[, offer]] = await client.take(proxy);
    offer.finish();
    offer.destroy();
    await client.roundTrip();

    expect(device.dataOffer().id).toBe(first.id);
  });

  test('end with their client, the newest first', async ({ display, connect }) => {
    const ended = [];
    display.addGlobal(WlCompositor, { version: 1 }, (compositor) => {
      compositor.own(() => ended.push('compositor'));
      return { createSurface: (surface) => surface.own(() => ended.push('surface')) };
    });
    const client = await connect();
    client.bind(WlCompositor).createSurface();

    await client.close();

    expect(ended).toEqual(['surface', 'compositor']);
    expect(display.clients.size).toBe(0);
  });
});

describe('failures', () => {
  test('a protocol error reaches its client with the code of its interface', async ({ display, connect }) => {
    display.addGlobal(WlCompositor, { version: 1 }, () => ({
      createSurface(surface) {
        throw surface.error('invalidSize', 'too wide');
      },
    }));
    const client = await connect();

    client.bind(WlCompositor).createSurface();

    await client.expectError(WlSurface, 'invalidSize');
    await expect(client.roundTrip()).rejects.toThrow('wl_surface error 2: too wide');
  });

  test('a bug in a handler is logged, and ends only the client that ran into it', async ({
    display,
    connect,
    bugs,
  }) => {
    const bug = new TypeError('oops');
    display.addGlobal(WlCompositor, { version: 1 }, () => ({
      createRegion() {
        throw bug;
      },
    }));
    const [unlucky, other] = [await connect(), await connect()];

    unlucky.bind(WlCompositor).createRegion();

    await unlucky.expectError(WlDisplay, 'implementation');
    await other.roundTrip();
    expect(bugs.splice(0)).toEqual([bug]);
  });

  test('a bug in one clean-up does not stop the others', async ({ display, connect, bugs }) => {
    let cleaned = 0;
    display.addGlobal(WlCompositor, { version: 1 }, () => ({
      createRegion: (region) =>
        region.own(() => {
          throw new Error(`clean-up ${++cleaned}`);
        }),
    }));
    const client = await connect();
    client.bind(WlCompositor).createRegion();
    client.bind(WlCompositor).createRegion();

    await client.close();

    expect(bugs.splice(0).map(({ message }) => message)).toEqual(['clean-up 1', 'clean-up 2']);
  });
});
