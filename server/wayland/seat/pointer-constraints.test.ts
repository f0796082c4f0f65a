import { expect } from 'vitest';
import { ZwpPointerConstraintsV1, ZwpRelativePointerManagerV1 } from '../../../protocols/wayland/index.ts';
import { test } from './testing/seat.ts';

const { oneshot, persistent } = ZwpPointerConstraintsV1.Lifetime;
const names = (events) => events.map(([name]) => name);

test('a locked pointer stays, reports relative motion, and ends up at the hint', async ({
  client,
  input,
  seat,
  window,
  device,
}) => {
  const relative = client.bind(ZwpRelativePointerManagerV1).getRelativePointer(seat.pointer);
  device.moveTo({ x: 110, y: 110 });
  const lock = client.bind(ZwpPointerConstraintsV1).lockPointer(window.surface, seat.pointer, null, persistent);
  await seat.pointed();
  expect(input.feedback.pointerLock).toEqual({ view: window.id });

  device.moveBy({ x: 5000, y: -3 });
  expect(await seat.pointed()).toEqual([]);
  expect(client.last(relative, 'relativeMotion').slice(2)).toEqual([5000, -3, 5000, -3]);

  lock.setCursorPositionHint(50, 60);
  await window.commit();
  lock.destroy();
  expect(await seat.pointed()).toEqual([['motion', 50, 60]]);
  expect(input.feedback.pointerLock).toBe(null);
});

test('the jump onto a surface is no relative motion', async ({ client, seat, window: _, device }) => {
  const relative = client.bind(ZwpRelativePointerManagerV1).getRelativePointer(seat.pointer);
  await client.roundTrip();
  for (const x of [900, 110, 113]) device.moveTo({ x, y: 110 });

  expect((await client.take(relative)).map((event) => event.slice(3, 5))).toEqual([[3, 0]]);
});

test.for([
  [persistent, ['locked', 'unlocked', 'locked']],
  [oneshot, ['locked', 'unlocked']],
])(
  'a lock of lifetime %i ends with the keyboard focus',
  async ([lifetime, events], { client, desktop, seat, window, other, device }) => {
    device.moveTo({ x: 110, y: 110 });
    const lock = client.bind(ZwpPointerConstraintsV1).lockPointer(window.surface, seat.pointer, null, lifetime);
    await client.roundTrip();

    desktop.run({ type: 'activate', id: other.window.id });
    desktop.run({ type: 'activate', id: window.id });

    expect(names(await client.take(lock))).toEqual(events);
  },
);

test('a confined pointer stays in its region, once it has entered it', async ({ client, seat, window, device }) => {
  const region = client.createRegion([50, 0, 100, 1000]);
  const confinement = client
    .bind(ZwpPointerConstraintsV1)
    .confinePointer(window.surface, seat.pointer, region, persistent);
  device.moveTo({ x: 110, y: 110 });
  expect(await client.take(confinement)).toEqual([]);

  device.moveBy({ x: 60, y: 0 });
  device.moveBy({ x: 900, y: 900 });
  device.moveBy({ x: -9, y: -9 });

  expect((await seat.pointed()).slice(-2)).toEqual([
    ['motion', 149, 99],
    ['motion', 140, 90],
  ]);
  expect(names(await client.take(confinement))).toEqual(['confined']);
});

test('a surface has one constraint at most', async ({ client, seat, window }) => {
  const constraints = client.bind(ZwpPointerConstraintsV1);
  constraints.lockPointer(window.surface, seat.pointer, null, oneshot);
  constraints.confinePointer(window.surface, seat.pointer, null, oneshot);
  await client.expectError(ZwpPointerConstraintsV1, 'alreadyConstrained');
});

test('an intricate region on an intricate surface counts by its bounds', async ({ client, seat, window, device }) => {
  const stripes = client.createRegion(...Array.from({ length: 80 }, (_, i) => [2 * i, 0, 1, 50]));
  window.surface.setInputRegion(stripes);
  await window.commit();
  device.moveTo({ x: 110, y: 110 });
  const others = client.createRegion(...Array.from({ length: 80 }, (_, i) => [2 * i + 1, 0, 1, 50]));

  const confinement = client
    .bind(ZwpPointerConstraintsV1)
    .confinePointer(window.surface, seat.pointer, others, oneshot);

  expect(await client.take(confinement)).toEqual([['confined']]);
});
