import { expect, vi } from 'vitest';
import {
  ExtIdleNotifierV1,
  OrgKdeKwinIdle,
  WlSeat,
  ZwpIdleInhibitManagerV1,
} from '../../../protocols/wayland/index.ts';
import { test as base } from '../testing/compositor.ts';

const test = base.extend({
  /** Moves the clock on by some seconds, once the server has seen the client's requests. */
  pass: async ({ client }, use) => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
    await use(async (seconds) => {
      await client.roundTrip();
      vi.advanceTimersByTime(seconds * 1000);
    });
    vi.useRealTimers();
  },
});

const notificationOf = (client) => client.bind(ExtIdleNotifierV1).getIdleNotification(60_000, client.bind(WlSeat));
const timeoutOf = (client) => client.bind(OrgKdeKwinIdle).getIdleTimeout(client.bind(WlSeat), 60_000);

test('both protocols tell when the user leaves and returns', async ({ client, device, pass }) => {
  const [notification, timeout] = [notificationOf(client), timeoutOf(client)];

  await pass(59);
  expect(await client.take(notification)).toEqual([]);
  await pass(1);
  device.moveBy({ x: 1, y: 1 });

  expect(await client.take(notification)).toEqual([['idled'], ['resumed']]);
  expect(await client.take(timeout)).toEqual([['idle'], ['resumed']]);
});

test('simulated activity reaches its own timeout and no other', async ({ client, pass }) => {
  const [simulated, other] = [timeoutOf(client), timeoutOf(client)];
  await pass(60);

  simulated.simulateUserActivity();
  await pass(60);

  expect(await client.take(simulated)).toEqual([['idle'], ['resumed'], ['idle']]);
  expect(await client.take(other)).toEqual([['idle']]);
});

async function cover({ client }) {
  const prepare = ({ toplevel, surface }) => {
    toplevel.setMaximized();
    surface.setOpaqueRegion(client.createRegion([0, 0, 1280, 720]));
  };
  await client.openWindow({ prepare });
}

test.for([
  ['it is destroyed', ({ inhibitor }) => inhibitor.destroy()],
  ['its window closes', ({ window }) => window.close()],
  ['its window is minimised', ({ window }) => window.toplevel.setMinimized()],
  ['an opaque window covers it', ({ window }) => cover(window)],
  ['another workspace shows', ({ desktop }) => desktop.run({ type: 'switch-workspace', workspace: 1 })],
  ['the desktop is locked', ({ desktop }) => desktop.run({ type: 'set-locked', locked: true })],
])('an inhibitor holds until %s', async ([, end], { client, desktop, pass }) => {
  const notification = notificationOf(client);
  let inhibitor;
  const prepare = ({ surface }) => (inhibitor = client.bind(ZwpIdleInhibitManagerV1).createInhibitor(surface));
  const window = await client.openWindow({ prepare });
  await pass(600);
  expect(await client.take(notification)).toEqual([]);

  await end({ inhibitor, window, desktop });
  await pass(60);

  expect(await client.take(notification)).toEqual([['idled']]);
});

test('an inhibitor on a subsurface holds only while that has a buffer', async ({ client, pass }) => {
  const notification = notificationOf(client);
  const window = await client.openWindow();
  const video = window.addSubsurface();
  client.bind(ZwpIdleInhibitManagerV1).createInhibitor(video.surface);
  await video.draw(20, 20);
  await window.commit();
  await client.openWindow({ width: 1280, height: 720, colour: 0x80000000 });
  await pass(600);
  expect(await client.take(notification)).toEqual([]);

  await video.unmap();
  await window.commit();
  await pass(60);

  expect(await client.take(notification)).toEqual([['idled']]);
});
