import { closeSync, ftruncateSync } from 'node:fs';
import { describe, expect } from 'vitest';
import { createMemoryFile } from '../../../native/memory.ts';
import { createPipe } from '../../../native/socket.ts';
import {
  WlBuffer,
  WlDisplay,
  WlOutput,
  WlShm,
  WlShmPool,
  WlSurface,
  WpSinglePixelBufferManagerV1,
  WpViewport,
  WpViewporter,
} from '../../../protocols/wayland/index.ts';
import { test } from '../testing/compositor.ts';

const [red, green, blue] = [0xffff0000, 0xff00ff00, 0xff0000ff];

function createPool(client, size) {
  const fd = createMemoryFile('test', size);
  const pool = client.bind(WlShm).createPool(fd, size);
  closeSync(fd);
  return pool;
}

describe('wl_surface', () => {
  test('nothing shows before the commit, and the buffer comes back with it', async ({ client }) => {
    const window = await client.openWindow({ colour: red });
    const { buffer } = client.createBuffer(200, 100, green);
    await client.take(buffer);

    window.surface.attach(buffer, 0, 0);
    window.surface.damage(0, 0, 200, 100);
    expect(await client.take(buffer)).toEqual([]);
    expect(window.pixel(0, 0)).toBe(red);

    await window.commit();
    expect(await client.take(buffer)).toEqual([['release']]);
    expect(window.pixel(0, 0)).toBe(green);
  });

  test('only damage is copied, however far it reaches outside', async ({ client }) => {
    const window = await client.openWindow({ colour: red });

    window.surface.attach(client.createBuffer(200, 100, green).buffer, 0, 0);
    window.surface.damage(-50, -50, 60, 60);
    window.surface.damageBuffer(190, 90, 2 ** 31 - 1, 2 ** 31 - 1);
    await window.commit();

    const colours = [window.pixel(9, 9), window.pixel(100, 50), window.pixel(199, 99)];
    expect(colours).toEqual([green, red, green]);
  });

  test('a commit that changes no pixel tells the stream nothing', async ({ client }) => {
    const window = await client.openWindow({ colour: red });
    const damage = [];
    window.view.picture.on('damage', (rects) => damage.push(...rects));

    await window.draw(200, 100, red);

    expect(damage).toEqual([]);
  });

  test('a scaled buffer makes a smaller window, and is streamed with all its pixels', async ({ client }) => {
    const window = await client.openWindow({ colour: red, prepare: ({ surface }) => surface.setBufferScale(2) });

    window.surface.attach(client.createBuffer(200, 100, green).buffer, 0, 0);
    window.surface.damage(90, 40, 10, 10);
    await window.commit();

    expect(window.model).toMatchObject({ width: 100, height: 50 });
    expect([window.pixel(199, 99), window.pixel(180, 80), window.pixel(90, 40)]).toEqual([green, green, red]);
  });

  // The corner of the buffer that holds the top left of the surface, which was flipped and turned counter-clockwise.
  const corners = { normal: 'tl', 90: 'bl', 180: 'br', 270: 'tr', flipped: 'tr', flipped90: 'tl', flipped180: 'bl' };
  test.for(Object.entries({ ...corners, flipped270: 'br' }))('transform %s', async ([name, corner], { client }) => {
    const code = WlOutput.Transform[name] ?? Number(name) / 90;
    const window = await client.openWindow({ colour: red, prepare: (it) => it.surface.setBufferTransform(code) });
    const { buffer, pixels } = client.createBuffer(200, 100, red);
    pixels[(corner[0] === 'b' ? 99 * 200 : 0) + (corner[1] === 'r' ? 199 : 0)] = blue;

    window.surface.attach(buffer, 0, 0);
    window.surface.damage(0, 0, 1, 1);
    await window.commit();

    expect(window.model).toMatchObject(code % 2 ? { width: 100, height: 200 } : { width: 200, height: 100 });
    expect(window.pixel(0, 0)).toBe(blue);
  });

  test('a frame callback is answered once it is committed', async ({ client }) => {
    const window = await client.openWindow();
    const first = window.surface.frame().next('done');
    window.surface.commit();
    const [earlier] = await first;

    const second = window.surface.frame().next('done');
    window.surface.commit();

    expect((await second)[0]).toBeGreaterThanOrEqual(earlier);
  });

  test('the model hears of input and opaque regions, and of no frame that leaves them alone', async ({
    client,
    desktop,
  }) => {
    const window = await client.openWindow();
    expect(window.model).toMatchObject({ inputRegion: null, opaque: false });

    window.surface.setInputRegion(client.createRegion([-10, -10, 50, 50]));
    window.surface.setOpaqueRegion(client.createRegion([0, 0, 100, 100], [100, 0, 100, 100]));
    await window.commit();
    expect(window.model).toMatchObject({ inputRegion: [{ x: 0, y: 0, width: 40, height: 40 }], opaque: true });

    const { state } = desktop;
    await window.draw(200, 100, green);
    expect(desktop.state).toBe(state);
  });

  test('an offset moves the window', async ({ client }) => {
    const window = await client.openWindow({ at: { x: 100, y: 100 } });

    window.surface.offset(-20, 5);
    await window.draw(220, 100);

    expect(window.model).toMatchObject({ x: 80, y: 105, width: 220 });
  });

  test.for([
    ['invalidScale', ({ surface }) => surface.setBufferScale(0)],
    ['invalidTransform', ({ surface }) => surface.setBufferTransform(8)],
    ['invalidOffset', ({ surface }) => surface.attach(null, 1, 0)],
    ['invalidSize', ({ surface }) => (surface.setBufferScale(3), surface.commit())],
  ])('%s ends that client alone', async ([code, misuse], { client, connect, desktop }) => {
    const bystander = await (await connect()).openWindow();

    misuse(await client.openWindow());

    await client.expectError(WlSurface, code);
    expect(desktop.state.windows).toEqual([bystander.model]);
  });
});

describe('wl_shm', () => {
  test('a buffer outlives its pool, and its pixels outlive the buffer', async ({ client }) => {
    const window = await client.openWindow();
    const before = client.peer.usage.mappings;
    const pool = createPool(client, 400);
    const buffer = pool.createBuffer(0, 10, 10, 40, WlShm.Format.xrgb8888);

    pool.destroy();
    window.surface.attach(buffer, 0, 0);
    buffer.destroy();
    await window.commit();

    expect(window.pixel(9, 9)).toBe(0xff000000);
    expect(client.peer.usage.mappings).toBe(before);
  });

  test('a pool can grow', async ({ client }) => {
    const window = await client.openWindow();
    const fd = createMemoryFile('test', 400);
    const pool = client.bind(WlShm).createPool(fd, 400);

    ftruncateSync(fd, 40_000);
    closeSync(fd);
    pool.resize(40_000);
    window.surface.attach(pool.createBuffer(0, 100, 100, 400, WlShm.Format.xrgb8888), 0, 0);
    await window.commit();

    expect(window.model).toMatchObject({ width: 100, height: 100 });
  });

  test.for([
    ['invalidFormat', [0, 10, 10, 40, WlShm.Format.rgb565]],
    ['invalidStride', [0, 10, 10, 39, 0]],
    ['invalidStride', [4, 10, 10, 40, 0]],
    ['invalidStride', [-4, 1, 1, 4, 0]],
    ['invalidStride', [0, 1, 2 ** 30, 2 ** 30, 0]],
    ['invalidStride', [0, 0, 10, 40, 0]],
  ])('%s for a buffer of %j', async ([code, layout], { client }) => {
    createPool(client, 400).createBuffer(...layout);
    await client.expectError(WlShmPool, WlShm.Error[code]);
  });

  test('a pipe is no pool', async ({ client }) => {
    const ends = createPipe();
    client.bind(WlShm).createPool(ends[0], 400);
    ends.forEach((fd) => closeSync(fd));
    await client.expectError(WlShm, 'invalidFd');
  });

  test('a truncated file ends its client', async ({ client }) => {
    const { surface } = client.createSurface();
    const fd = createMemoryFile('test', 0);
    surface.attach(client.bind(WlShm).createPool(fd, 40_000).createBuffer(0, 100, 100, 400, 0), 0, 0);
    closeSync(fd);
    surface.commit();
    await client.expectError(WlBuffer, WlShm.Error.invalidFd);
  });
});

describe('wp_viewporter', () => {
  const viewportOf = (client, { surface }) => client.bind(WpViewporter).getViewport(surface);

  test('crops and stretches, until it is destroyed', async ({ client }) => {
    const window = await client.openWindow();
    const viewport = viewportOf(client, window);
    const { buffer, pixels } = client.createBuffer(200, 100, red);
    pixels[20 * 200 + 10] = blue;

    viewport.setSource(10, 20, 50, 40);
    viewport.setDestination(500, 400);
    window.surface.attach(buffer, 0, 0);
    await window.commit();
    expect(window.model).toMatchObject({ width: 500, height: 400 });
    expect(window.view.picture.bitmap).toMatchObject({ width: 50, height: 40 });
    expect(window.pixel(0, 0)).toBe(blue);

    viewport.destroy();
    await window.commit();
    expect(window.model).toMatchObject({ width: 200, height: 100 });
    expect(window.pixel(10, 20)).toBe(blue);
  });

  test('makes a window of a single pixel', async ({ client }) => {
    const window = await client.openWindow();
    const full = 0xffff_ffff;

    window.surface.attach(client.bind(WpSinglePixelBufferManagerV1).createU32RgbaBuffer(full, 0, 0, full), 0, 0);
    viewportOf(client, window).setDestination(640, 480);
    await window.commit();

    expect(window.model).toMatchObject({ width: 640, height: 480, opaque: true });
    expect(window.pixel(0, 0)).toBe(red);
  });

  test.for([
    ['badValue', (viewport) => viewport.setSource(-1, 0, 10, 10)],
    ['badValue', (viewport) => viewport.setDestination(0, 10)],
    ['badSize', (viewport) => viewport.setSource(0, 0, 10.5, 10)],
    ['outOfBuffer', (viewport) => viewport.setSource(150, 0, 51, 10)],
  ])('%s', async ([code, misuse], { client }) => {
    const window = await client.openWindow();
    misuse(viewportOf(client, window));
    window.surface.commit();
    await client.expectError(WpViewport, code);
  });
});

describe('limits', () => {
  test('a buffer may be as wide as the limit, and no wider', async ({ client }) => {
    const widest = client.peer.limits.surfaceSize;
    await client.createSurface().draw(widest, 1);
    client.createBuffer(widest + 1, 1);
    await client.expectError(WlDisplay, 'noMemory');
  });

  test('mapped bytes', async ({ client }) => {
    for (let mapped = 0; mapped <= client.peer.limits.mappedBytes; mapped += 2 ** 30) createPool(client, 2 ** 30);
    await client.expectError(WlDisplay, 'noMemory');
  });

  test('the rectangles of a region', async ({ client }) => {
    const region = client.createRegion([0, 0, 1000, 1000]);
    for (let line = 1; line < 200; line += 2) {
      region.subtract(line, 0, 1, 1000);
      region.subtract(0, line, 1000, 1);
    }
    await client.expectError(WlDisplay, 'noMemory');
  });

  test('the windows of a client that leaves go in one change', async ({ client, desktop }) => {
    for (let count = 0; count < 5; count++) await client.openWindow();
    const counts = [];
    desktop.on('change', ({ windows }) => counts.push(windows.length));

    await client.close();

    expect(counts).toEqual([0]);
  });

  test('a client that leaves takes its pixels, pools and pictures along', async ({ client, pictures, desktop }) => {
    const window = await client.openWindow();
    await window.addSubsurface().draw(50, 50);
    await window.commit();
    const ids = [window.id, (await client.openPopup(window)).id];

    await client.close();

    expect(client.peer.usage).toMatchObject({ mappings: 0, mappedBytes: 0, pixelBytes: 0 });
    expect(ids.map((id) => pictures.get(id))).toEqual([undefined, undefined]);
    expect(desktop.state).toMatchObject({ windows: [], popups: [] });
  });
});

test('of the effects that wait for a commit under one key, only the last is kept', async ({ client }) => {
  const it = client.createSurface();
  await client.roundTrip();
  const ran = [];

  for (const name of ['first', 'last']) it.peer.whenApplied(() => ran.push(name), 'key');
  await it.commit();

  expect(ran).toEqual(['last']);
});

test('the rectangles that surfaces keep count against their client, until they are let go', async ({ client }) => {
  const grid = client.createRegion([0, 0, 127, 127]);
  for (let line = 1; line < 127; line += 2) {
    grid.subtract(line, 0, 1, 127);
    grid.subtract(0, line, 127, 1);
  }
  const surfaces = Array.from({ length: 16 }, () => client.createSurface().surface);
  for (const surface of surfaces) {
    surface.setInputRegion(grid);
    surface.setInputRegion(null);
  }
  for (const surface of surfaces.slice(1)) surface.setInputRegion(grid);
  await client.roundTrip();

  surfaces[0].setOpaqueRegion(grid);

  await expect(client.roundTrip()).rejects.toThrow('65536 rectangles');
});
