// The limits in docs/protocols.md and docs/conformance.md, and those of the model that a client can reach.
import { closeSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { createMemoryFile } from '../../../native/memory.ts';
import { connectTo, sendWithFds } from '../../../native/socket.ts';
import * as wl from '../../../protocols/wayland/index.ts';
import { words } from '../../../server/wayland/testing/raw-client.ts';
import { TestPopup, TestWindow } from '../../../server/wayland/testing/window.ts';
import { expect } from '../../support/fixtures.ts';
import { MiB, testLimits, times } from './rig.ts';

const GiB = 1024 * MiB;
const { argb8888 } = wl.WlShm.Format;

const expectEnd = (attempt, reason) =>
  expect(attempt).rejects.toMatchObject({
    code: wl.WlDisplay.Error.noMemory,
    message: expect.stringContaining(reason),
  });

/** A client may take the step that `prepare` gives `limit` times. One more ends it. */
const counted = (limit, reason, prepare, options?) =>
  async function ({ connect }) {
    const client = await connect(options);
    const step = await prepare(client);
    await client.repeat(limit, step);
    await expectEnd(
      client.repeat(1, () => step(limit)),
      reason,
    );
  };

/** A client with no library, which reads nothing and sends the same again until the log gives the reason for its end. */
const raw = (reason, bytes, descriptors = 0) =>
  async function ({ desktop, scope }) {
    const [socket, file] = [connectTo(desktop.info.waylandSocket), createMemoryFile('limits', 1)];
    scope.own(() => [socket, file].forEach((fd) => closeSync(fd)));
    try {
      for (let at = 0; !scope.closed; await nextTurn())
        at = (at + sendWithFds(socket, bytes.subarray(at), Array(descriptors).fill(file))) % bytes.length;
    } catch (error) {
      expect(error.code).toMatch(/EPIPE|ECONNRESET/);
    }
    await expect.poll(() => desktop.server.stderr).toContain(reason);
  };

const createRegion = (client) => client.bind(wl.WlCompositor).createRegion();
const addDot = (region, index) => region.add(2 * index, 0, 1, 1);
const sync = words(1, 0, [2]);

/** Holds connections in a process of its own. */
const holder = (count) => `
import os, socket, sys
held = [socket.socket(socket.AF_UNIX) for _ in range(${count})]
for it in held: it.connect(os.environ['WAYLAND_DISPLAY'])
sys.stdin.read()`;

testLimits({
  async 'objects of a client'({ connect }) {
    const client = await connect();
    await client.repeat(65_500, () => createRegion(client));
    await expectEnd(
      client.repeat(36, () => createRegion(client)),
      'objects may be at most 65536',
    );
  },
  'pools of a client': counted(4096, 'mappings may be at most 4096', (client) => () => client.createPool(4096)),
  async 'pools of all clients'({ connect }) {
    const [greediest, ...others] = await times(10, () => connect());
    await greediest.repeat(4096, () => greediest.createPool(4096));
    for (const client of others) await client.repeat(3990, () => client.createPool(4096));
    await expectEnd(greediest.roundTrip(), 'all clients together may have 40000 mappings');
  },
  'the size of the pools of a client': counted(8, 'mappedBytes', (client) => () => client.createPool(GiB)),
  'pixels of a client': {
    // Four gigabytes of copies, which the limit allows, and the buffer that they are made from.
    memory: 4.5 * GiB,
    seconds: 60,
    pass: counted(64, 'pixelBytes', (client) => {
      const buffer = client.createPool(64 * MiB).createBuffer(0, 4096, 4096, 4 * 4096, argb8888);
      return () => {
        const { surface } = client.createSurface();
        surface.attach(buffer, 0, 0);
        surface.commit();
      };
    }),
  },
  'the side of a buffer': counted(1, 'surfaceSize may be at most 16384', (client) => {
    const pool = client.createPool(MiB);
    return (extra) => pool.createBuffer(0, 1, 16_384 + extra, 4, argb8888);
  }),
  async 'the side of a window with its subsurfaces'({ connect }) {
    const window = await (await connect()).openWindow();
    await window.addSubsurface(16_384, 16_384).draw(1, 1);
    await expectEnd(window.commit(), '16384');
  },
  'levels of subsurfaces': counted(32, 'subsurfaceDepth may be at most 32', (client) => {
    let surface = client.createSurface();
    return () => (surface = surface.addSubsurface());
  }),
  subsurfaces: counted(4096, '4096 subsurfaces', async (client) => {
    const window = await client.openWindow();
    return () => window.addSubsurface();
  }),
  'rectangles in a region': counted(4096, 'regionRects may be at most 4096', (client) => {
    const region = createRegion(client);
    return (index) => addDot(region, index);
  }),
  'rectangles in all regions': counted(255, '65536 rectangles', async (client) => {
    const region = createRegion(client);
    await client.repeat(256, (index) => addDot(region, index));
    return () => client.createSurface().surface.setInputRegion(region);
  }),
  'descriptors that wait': raw('too many file descriptors', sync, 28),
  'unread events': raw('stopped reading', Buffer.concat(Array(1000).fill(sync))),
  'the size of a message': raw('a message is 4100 bytes long', words(1, 0, [2], 4100)),

  async 'connections of a process'({ connect }) {
    // The bystander has the first.
    await times(255, () => connect());
    await expect(connect()).rejects.toThrow();
  },
  async 'clients of a display'({ desktop, connect }) {
    const clients = async () => (await desktop.api('GET', 'clients')).length;
    const holders = [256, 256, 256, 255].map((count) => desktop.start(['/usr/bin/python3', '-c', holder(count)]));
    await expect.poll(clients).toBe(1024);
    await expect(connect()).rejects.toThrow();
    await expect.poll(() => desktop.server.stderr).toContain('1024 clients are connected already');
    await holders[0].stop();
    await expect.poll(clients).toBe(768);
  },

  'windows of a client': counted(1024, '1024 windows', (client) => () => new TestWindow(client).surface.commit()),
  async 'windows of a process with many connections'({ connect }) {
    const open = async (count) => {
      const client = await connect();
      await client.repeat(count, () => new TestWindow(client).surface.commit());
    };
    for (const count of [1024, 1024, 1023]) await open(count);
    await expectEnd(open(1), 'The last 1024 windows are for processes that have fewer than 64');
  },
  'layer surfaces': counted(
    128,
    '128 layer surfaces',
    (client) => () => {
      client.bind(wl.ZwlrLayerShellV1).getLayerSurface(client.createSurface().surface, null, 2, 'limits');
    },
    { trusted: true },
  ),
  'idle inhibitors': counted(256, '256', async (client) => {
    const { surface } = await client.openWindow();
    return () => client.bind(wl.ZwpIdleInhibitManagerV1).createInhibitor(surface);
  }),
  popups: counted(256, '256 popups', async (client) => {
    const window = await client.openWindow();
    return () => new TestPopup(client, window).surface.commit();
  }),
  async 'levels of popups'({ connect }) {
    const client = await connect();
    let parent = await client.openWindow();
    const nest = async () => {
      parent = new TestPopup(client, parent);
      await parent.commit();
      await parent.draw(60, 40);
    };
    for (let level = 0; level < 32; level++) await nest();
    await expectEnd(nest(), 'at most 32');
  },

  async 'the length of a title'({ desktop, connect }) {
    await (await connect()).openWindow('x'.repeat(1025));
    expect((await desktop.window({ title: /^x/ })).title).toHaveLength(1024);
  },
  async 'ancestors of a dialog'({ desktop, connect }) {
    const client = await connect();
    const windows = await times(34, (index) => client.openWindow(`${index}`));
    await client.repeat(33, (index) => windows[index + 1].toplevel.setParent(windows[index].toplevel));
    expect((await desktop.window({ title: '32' })).parent).not.toBeNull();
    expect((await desktop.window({ title: '33' })).parent).toBeNull();
  },
});
