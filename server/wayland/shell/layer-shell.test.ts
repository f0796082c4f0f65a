import { expect } from 'vitest';
import { WlOutput, ZwlrLayerShellV1, ZwlrLayerSurfaceV1 } from '../../../protocols/wayland/index.ts';
import { test } from '../testing/compositor.ts';

const { top, left, right, bottom } = ZwlrLayerSurfaceV1.Anchor;
const { Layer } = ZwlrLayerShellV1;

async function openLayer(client, { output = null, layer = Layer.top, anchor, size = [0, 0], zone = 0 }) {
  const it = client.createSurface();
  it.layer = client.bind(ZwlrLayerShellV1).getLayerSurface(it.surface, output, layer, 'test');
  it.layer.setAnchor(anchor);
  it.layer.setSize(...size);
  it.layer.setExclusiveZone(zone);
  await it.commit();
  const [serial, width, height] = client.last(it.layer, 'configure');
  it.layer.ackConfigure(serial);
  await it.draw(width, height);
  return it;
}

const bar = (height) => ({ anchor: top | left | right, size: [0, height], zone: height });

test('bars stack from the edge, and maximised windows keep clear until they go', async ({ client }) => {
  const window = await client.openWindow({ prepare: ({ toplevel }) => toplevel.setMaximized() });

  const [outer, inner] = [await openLayer(client, bar(30)), await openLayer(client, bar(20))];
  expect(inner.model).toMatchObject({ x: 0, y: 30, width: 1280, height: 20, layer: 'dock', skipTaskbar: true });
  expect(window.model).toMatchObject({ y: 50, wantedSize: { width: 1280, height: 670 }, active: true });

  await outer.unmap();
  expect([inner.model.y, window.model.y]).toEqual([0, 20]);
});

test('a wallpaper lies under everything and follows the size of its output', async ({ client, desktop }) => {
  await openLayer(client, bar(30));
  const wallpaper = await openLayer(client, { layer: Layer.background, anchor: top | bottom | left | right, zone: -1 });
  expect(desktop.state.windows[0]).toMatchObject({ id: wallpaper.id, x: 0, y: 0, width: 1280, height: 720 });

  desktop.run({ type: 'set-outputs', outputs: [{ name: 'Virtual-1', width: 800, height: 600 }] });
  await client.roundTrip();

  expect(client.last(wallpaper.layer, 'configure').slice(1)).toEqual([800, 600]);
});

test('a surface goes to the output that it names, and is closed with it', async ({ client, desktop }) => {
  const first = { name: 'Virtual-1' };
  desktop.run({ type: 'set-outputs', outputs: [first, { name: 'Virtual-2', x: 1280, y: 0, width: 800, height: 600 }] });
  await client.roundTrip();
  const { registry } = client.connection;
  const panel = await openLayer(client, {
    ...bar(30),
    output: registry.bind(WlOutput, { global: registry.globals(WlOutput)[1] }),
  });
  expect(panel.model).toMatchObject({ x: 1280, width: 800, output: 'Virtual-2' });

  desktop.run({ type: 'set-outputs', outputs: [first] });

  expect(await client.take(panel.layer)).toContainEqual(['closed']);
  expect(desktop.state.windows).toEqual([]);
});

test('an ordinary client must wait for its configure', async ({ client }) => {
  const { surface } = client.createSurface();
  client.bind(ZwlrLayerShellV1).getLayerSurface(surface, null, Layer.top, 'test').setSize(10, 10);
  surface.attach(client.createBuffer(10, 10).buffer, 0, 0);
  surface.commit();
  await client.expectError(ZwlrLayerSurfaceV1, 'invalidSurfaceState');
});

test('a surface that was unmapped must be configured again before it draws', async ({ client }) => {
  const panel = await openLayer(client, bar(30));
  await panel.unmap();

  panel.surface.attach(client.createBuffer(1280, 30).buffer, 0, 0);
  panel.surface.commit();

  await client.expectError(ZwlrLayerSurfaceV1, 'invalidSurfaceState');
});
