import fc from 'fast-check';
import { expect } from 'vitest';
import { Bitmap } from '../../../native/pixels.ts';
import { WlDisplay, WlSubcompositor, WlSubsurface, WpViewporter } from '../../../protocols/wayland/index.ts';
import { runs } from '../../../scripts/lib/seed.js';
import { sceneOf } from '../shell/scene.ts';
import { test } from '../testing/compositor.ts';

const [red, green, blue] = [0xffff0000, 0xff00ff00, 0xff0000ff];

test('a synchronized subsurface waits for its parent, and a desynchronized one does not', async ({ client }) => {
  const window = await client.openWindow({ colour: red });
  const child = window.addSubsurface(10, 10);

  await child.draw(20, 20, green);
  expect(window.pixel(10, 10)).toBe(red);
  await window.commit();
  expect([window.pixel(9, 9), window.pixel(10, 10)]).toEqual([red, green]);

  child.link.setDesync();
  await child.draw(20, 20, blue);
  expect(window.pixel(10, 10)).toBe(blue);
});

test('a buffer that is replaced while it waits goes back to the client', async ({ client }) => {
  const child = (await client.openWindow()).addSubsurface();
  const { buffer } = client.createBuffer(20, 20);

  child.surface.attach(buffer, 0, 0);
  await child.commit();
  expect(await client.take(buffer)).toEqual([]);

  await child.draw(20, 20);
  expect(await client.take(buffer)).toEqual([['release']]);
});

test('stacking decides both what shows and what takes input', async ({ client, compositor }) => {
  const window = await client.openWindow({ colour: red });
  const [lower, upper] = [window.addSubsurface(), window.addSubsurface()];
  await lower.draw(20, 20, green);
  await upper.draw(20, 20, blue);
  const top = async () => {
    await window.commit();
    return [window.pixel(5, 5), compositor.views.surfaceAt(window.id, { x: 5, y: 5 }).surface.resource.id];
  };
  expect(await top()).toEqual([blue, upper.surface.id]);

  lower.link.placeAbove(upper.surface);
  expect(await top()).toEqual([green, lower.surface.id]);

  lower.link.placeBelow(upper.surface);
  expect(await top()).toEqual([blue, upper.surface.id]);

  upper.link.placeBelow(window.surface);
  lower.link.placeBelow(window.surface);
  expect(await top()).toEqual([red, window.surface.id]);
});

test('a subsurface past the edge widens the window, and leaves at once when destroyed', async ({ client }) => {
  const window = await client.openWindow({ at: { x: 100, y: 100 } });
  const child = window.addSubsurface(-30, 0);

  await child.draw(30, 30, green);
  await window.commit();
  expect(window.model).toMatchObject({ x: 70, width: 230 });
  expect([window.pixel(0, 0), window.pixel(0, 30)]).toEqual([green, 0]);

  child.link.destroy();
  await client.roundTrip();
  expect(window.model).toMatchObject({ x: 100, width: 200 });
});

test('an opaque subsurface that covers its window is streamed as it is', async ({ client }) => {
  const window = await client.openWindow({ colour: red });
  const page = window.addSubsurface();
  page.surface.setBufferScale(2);
  page.surface.setOpaqueRegion(client.createRegion([0, 0, 200, 100]));

  await page.draw(400, 200, green);
  await window.commit();
  expect(window.pixel(399, 199)).toBe(green);

  await page.unmap();
  await window.commit();
  expect([window.view.picture.bitmap.width, window.pixel(199, 99)]).toEqual([200, red]);
});

test('at a fractional scale, subsurfaces keep their pixels', async ({ client, desktop }) => {
  desktop.run({ type: 'set-outputs', outputs: [{ name: 'Virtual-1', scale: 1.5 }] });
  const window = await client.openWindow();
  const child = window.addSubsurface(11, 0);
  client.bind(WpViewporter).getViewport(window.surface).setDestination(200, 100);
  client.bind(WpViewporter).getViewport(child.surface).setDestination(21, 21);

  await child.draw(32, 32, green);
  await window.draw(300, 150, red);

  expect(window.view.picture.bitmap).toMatchObject({ width: 300, height: 150 });
  expect([16, 17, 48, 49].map((x) => window.pixel(x, 0))).toEqual([red, green, green, red]);
});

test('a subsurface far from its window does not make a picture without bounds', async ({ client }) => {
  const window = await client.openWindow();
  await window.addSubsurface(2 ** 31 - 1, 0).draw(10, 10);
  window.surface.commit();
  await client.expectError(WlDisplay, 'noMemory');
});

test('a surface cannot be under itself', async ({ client }) => {
  const root = client.createSurface();
  client.bind(WlSubcompositor).getSubsurface(root.surface, root.addSubsurface().surface);
  await client.expectError(WlSubcompositor, 'badSurface');
});

test('a subsurface cannot be stacked against a stranger', async ({ client }) => {
  client.createSurface().addSubsurface().link.placeAbove(client.createSurface().surface);
  await client.expectError(WlSubsurface, 'badSurface');
});

test('the depth is limited, also for two chains that are joined', async ({ client }) => {
  const chain = (root, length) => (length ? chain(root.addSubsurface(), length - 1) : root);
  const [upper, lower] = [client.createSurface(), client.createSurface()];
  const end = chain(upper, client.peer.limits.subsurfaceDepth - 1);
  chain(lower, 1);
  await client.roundTrip();

  client.bind(WlSubcompositor).getSubsurface(lower.surface, end.surface);

  await client.expectError(WlDisplay, 'noMemory');
});

test('whatever a client does, the picture that follows its damage equals one made afresh', async ({ client }) => {
  const size = fc.integer({ min: 1, max: 15 }).map((half) => half * 2);
  const place = fc.integer({ min: -20, max: 40 });
  const step = fc.tuple(
    fc.nat(3),
    fc.oneof(
      fc.tuple(fc.constant('draw'), size, size, fc.constantFrom(red, green, 0x80000080)),
      fc.tuple(fc.constant('dot'), fc.nat(899)),
      fc.tuple(fc.constant('move'), place, place),
      fc.tuple(fc.constant('scale'), fc.constantFrom(1, 2)),
      fc.tuple(fc.constant('turn'), fc.nat(7)),
      fc.tuple(fc.constantFrom('lower', 'desync', 'hide')),
    ),
  );
  const actions = {
    draw: (it, ...args) => it.draw(...args),
    dot({ surface, peer: { bitmap } }, index) {
      if (!bitmap) return;
      const [x, y] = [index % bitmap.width, index % bitmap.height];
      surface.attach(client.createBuffer(bitmap.width, bitmap.height, blue).buffer, 0, 0);
      surface.damageBuffer(x, y, 1, 1);
    },
    move: (it, x, y) => it.link?.setPosition(x, y),
    scale: (it, scale) => it.surface.setBufferScale(scale),
    turn: (it, code) => it.surface.setBufferTransform(code),
    lower: (it) => it.link?.placeBelow(it.parent.surface),
    desync: (it) => it.link?.setDesync(),
    hide: (it) => it.link && it.surface.attach(null, 0, 0),
  };

  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 10, maxLength: 25 }), async (steps) => {
      const window = await client.openWindow({ width: 30, height: 30 });
      const under = (parent) => Object.assign(parent.addSubsurface(), { parent });
      const first = under(window);
      const surfaces = [window, first, under(window), under(first)];
      await client.roundTrip();
      for (const [index, [action, ...args]] of steps) {
        await actions[action](surfaces[index], ...args);
        await surfaces[index].commit();
        const { size, layers } = sceneOf(window.view.tree, 1);
        const fresh = new Bitmap(size);
        fresh.compose(layers, [fresh.bounds]);
        expect(window.view.picture.bitmap.read().equals(fresh.read())).toBe(true);
      }
      await window.close();
    }),
    { numRuns: runs(40) },
  );
});
