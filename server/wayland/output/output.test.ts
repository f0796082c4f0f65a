import { expect } from 'vitest';
import { WlOutput, WpFractionalScaleManagerV1, ZxdgOutputManagerV1 } from '../../../protocols/wayland/index.ts';
import { test } from '../testing/compositor.ts';

const first = { name: 'Virtual-1' };
const second = { name: 'Virtual-2', x: 1280, y: 0, width: 800, height: 600, scale: 1.5 };

async function bindOutputs(client) {
  await client.roundTrip();
  const { registry } = client.connection;
  return registry.globals(WlOutput).map((global) => registry.bind(WlOutput, { global }));
}

test('an output is described in pixels and in desktop units, and again when it changes', async ({
  client,
  desktop,
}) => {
  const output = client.bind(WlOutput);
  const logical = client.bind(ZxdgOutputManagerV1).getXdgOutput(output);
  expect(await client.take(output)).toEqual(
    expect.arrayContaining([['name', 'Virtual-1'], ['mode', 3, 1280, 720, 60_000], ['scale', 1], ['done']]),
  );

  desktop.run({
    type: 'set-outputs',
    outputs: [{ ...first, mode: { width: 1500, height: 900, refresh: 30 }, scale: 1.5 }],
  });

  const events = await client.take(output);
  expect(events).toEqual(
    expect.arrayContaining([
      ['mode', 3, 1500, 900, 30_000],
      ['scale', 2],
    ]),
  );
  expect(events.at(-1)).toEqual(['done']);
  expect(client.last(logical, 'logicalSize')).toEqual([1000, 600]);
});

test('a window enters and leaves outputs as it moves, and hears the scale of each', async ({ client, desktop }) => {
  desktop.run({ type: 'set-outputs', outputs: [first, second] });
  const [left, right] = await bindOutputs(client);
  const window = await client.openWindow();
  const scale = client.bind(WpFractionalScaleManagerV1).getFractionalScale(window.surface);
  const moveTo = async (x) => {
    desktop.run({ type: 'move', id: window.id, x, y: 100 });
    return (await client.take(window.surface)).map(([name, { id }]) => [name, id]);
  };
  expect(await moveTo(100)).toEqual([['enter', left.id]]);

  expect(await moveTo(1100)).toEqual([['enter', right.id]]);
  expect(client.all(scale, 'preferredScale')).toEqual([[120]]);

  expect(await moveTo(1400)).toEqual([['leave', left.id]]);
  expect(client.all(scale, 'preferredScale')).toEqual([[120], [180]]);

  desktop.run({ type: 'set-outputs', outputs: [first] });
  await client.roundTrip();
  expect(client.connection.registry.globals(WlOutput)).toHaveLength(1);
  expect(client.last(window.surface, 'enter')[0].id).toBe(left.id);
  expect(client.last(scale, 'preferredScale')).toEqual([120]);
});

test('an output that is bound late is entered too, by subsurfaces as well', async ({ client }) => {
  const window = await client.openWindow();
  const child = window.addSubsurface();
  await child.draw(10, 10);
  await window.commit();

  const output = client.bind(WlOutput);
  await client.roundTrip();

  expect([window, child].map(({ surface }) => client.last(surface, 'enter')[0].id)).toEqual([output.id, output.id]);
});

test('a surface has one fractional scale', async ({ client }) => {
  const { surface } = client.createSurface();
  client.bind(WpFractionalScaleManagerV1).getFractionalScale(surface);
  client.bind(WpFractionalScaleManagerV1).getFractionalScale(surface);
  await client.expectError(WpFractionalScaleManagerV1, 'fractionalScaleExists');
});
