import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, describe, expect, onTestFinished, vi } from 'vitest';
import { addSurfaces } from '../../server/wayland/surface/index.ts';
import { test } from '../../server/wayland/testing/display.ts';
import { WlCompositor, WlOutput, WlShm } from '../wayland/index.ts';
import { connect, ConnectionError, ShmPool } from './index.ts';

afterEach(() => void vi.unstubAllEnvs());

describe('connecting', () => {
  test('finds WAYLAND_DISPLAY in XDG_RUNTIME_DIR', async ({ display }) => {
    const folder = mkdtempSync(join(tmpdir(), 'waypane-client-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    display.listen(join(folder, 'here'));
    vi.stubEnv('XDG_RUNTIME_DIR', folder);
    vi.stubEnv('WAYLAND_DISPLAY', 'here');

    await connect();

    expect(display.clients.size).toBe(1);
    await expect(connect({ display: 'elsewhere' })).rejects.toThrow(
      `cannot reach a Wayland server at ${folder}/elsewhere`,
    );
    vi.stubEnv('XDG_RUNTIME_DIR', undefined);
    await expect(connect()).rejects.toThrow('XDG_RUNTIME_DIR is not set');
  });

  test('uses WAYLAND_SOCKET once', async ({ display }) => {
    display.addGlobal(WlOutput, { version: 1 }, () => ({}));
    vi.stubEnv('WAYLAND_SOCKET', `${display.createClientPair().fd}`);

    const { registry } = await connect();

    expect(registry.globals()).toEqual([{ name: 1, interface: 'wl_output', version: 1 }]);
    expect(process.env.WAYLAND_SOCKET).toBeUndefined();
  });
});

test('a global is bound no higher than both sides know', async ({ display, connect }) => {
  display.addGlobal({ ...WlOutput, version: 99 }, { version: 99 }, () => ({}));
  display.addGlobal(WlCompositor, { version: 2 }, () => undefined);
  const { registry } = (await connect()).connection;

  expect(registry.bind(WlOutput).version).toBe(WlOutput.version);
  expect(registry.bind(WlCompositor).version).toBe(2);
  expect(() => registry.bind(WlShm)).toThrow('does not offer wl_shm');
});

test('a request that cannot be right throws at once, and the connection lives', async ({ display, connect }) => {
  display.addGlobal(WlCompositor, { version: 2 }, () => undefined);
  const client = await connect();
  const [surface, region] = [client.bind(WlCompositor).createSurface(), client.bind(WlCompositor).createRegion()];

  expect(() => surface.damageBuffer(0, 0, 1, 1)).toThrow('needs version 4, but the object has version 2');
  expect(() => surface.damage(0, 0, 1)).toThrow('argument 4 must be a number');
  expect(() => surface.attach(region, 0, 0)).toThrow('argument 1 must be a wl_buffer');
  region.destroy();
  expect(() => region.add(0, 0, 1, 1)).toThrow('the object is destroyed');
  expect(() => surface.setInputRegion(region)).toThrow('not destroyed');

  await client.roundTrip();
});

test('whatever waits is rejected when the server goes', async ({ display, connect }) => {
  display.addGlobal(WlOutput, { version: 2 }, () => ({}));
  const client = await connect();
  const onClose = vi.fn();
  client.connection.on('close', onClose);
  const waiting = client.bind(WlOutput).next('done');

  display.close();

  await expect(waiting).rejects.toThrow('the Wayland server closed the connection');
  await expect(client.roundTrip()).rejects.toThrow(ConnectionError);
  expect(onClose).toHaveBeenCalledExactlyOnceWith(expect.any(ConnectionError));
});

test('the pool hands a buffer out again once the server has released it', async ({ display, connect }) => {
  const shown = [];
  addSurfaces(display).on('surface', (surface) =>
    surface.on('commit', () => shown.push(surface.bitmap.read().readUInt32LE())),
  );
  const client = await connect();
  const [pool, surface] = [new ShmPool(client.bind(WlShm)), client.bind(WlCompositor).createSurface()];
  function draw(size, colour) {
    const drawn = pool.acquire(size, size);
    drawn.pixels.fill(colour);
    surface.attach(drawn.buffer, 0, 0);
    surface.damage(0, 0, size, size);
    surface.commit();
    return drawn;
  }

  const [first, second] = [draw(8, 0xff000001), draw(8, 0xff000002)];
  await client.roundTrip();
  expect(second).not.toBe(first);
  expect(draw(8, 0xff000003)).toBe(first);
  await client.roundTrip();
  draw(16, 0xff000004);
  await client.roundTrip();

  expect(shown).toEqual([0xff000001, 0xff000002, 0xff000003, 0xff000004]);
  expect(client.peer.usage.mappedBytes).toBe(16 * 16 * 4);
});
