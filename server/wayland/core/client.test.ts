import { closeSync } from 'node:fs';
import { describe, expect, onTestFinished } from 'vitest';
import { createSealedFile } from '../../../native/memory.ts';
import { WlCompositor, WlDisplay, WlSeat } from '../../../protocols/wayland/index.ts';
import { test as base } from '../testing/display.ts';
import { openFiles } from '../testing/process.ts';
import { nextTurn, RawClient, words } from '../testing/raw-client.ts';

const test = base.extend({
  raw: async ({ display }, use) => {
    const raw = new RawClient(display);
    await use(raw);
    raw.close();
  },
  file: async ({}, use) => {
    const fd = createSealedFile('passed-on', 'content');
    await use(fd);
    closeSync(fd);
  },
});

const { invalidObject, invalidMethod, noMemory } = WlDisplay.Error;
const sync = (id) => words(1, 0, [id]);
const copiesOfFile = () => openFiles().filter((name) => name.includes('memfd:passed-on')).length;

function workFor(ms) {
  for (const end = performance.now() + ms; performance.now() < end;);
}

describe('a malformed message', () => {
  test.for([
    ['an unknown object', words(7, 0, []), invalidObject, 'there is no object 7'],
    ['an unknown opcode', words(1, 9, []), invalidMethod, 'wl_display@1 of version 1 has no request 9'],
    ['a missing argument', words(1, 0, []), invalidMethod, 'wl_display@1.sync: the message is too short'],
    ['an id that is in use', sync(1), invalidMethod, '1 is not a free id'],
    ['an id of the server’s', sync(0xff00_0000), invalidMethod, 'is not a free id'],
    ['a size below the header’s', words(1, 0, [2], 4), invalidMethod, 'a message is 4 bytes long'],
    ['a size above the limit', words(1, 0, [2], 8000), invalidMethod, 'a message is 8000 bytes long'],
  ])('with %s ends its client, and no other', async ([, bytes, code, reason], { raw, client }) => {
    await raw.send(bytes);

    expect(await raw.error()).toEqual({ object: 1, code, message: expect.stringContaining(reason) });
    await client.roundTrip();
  });

  test('is not one that merely arrives a byte at a time', async ({ raw }) => {
    for (const byte of Buffer.concat([words(1, 1, [2]), words(2, 5, [])])) await raw.send(Uint8Array.of(byte));

    expect((await raw.error()).message).toBe('wl_registry@2 of version 1 has no request 5');
  });
});

describe('limits', () => {
  test('on objects', async ({ display, connect }) => {
    display.addGlobal(WlCompositor, { version: 1 }, () => undefined);
    const client = await connect({ limits: { objects: 100 } });
    const create = (count) => Array.from({ length: count }, () => client.bind(WlCompositor).createRegion());

    for (const region of create(90)) region.destroy();
    create(90);
    await client.roundTrip();
    create(10);

    await expect(client.roundTrip()).rejects.toThrow('objects may be at most 100');
  });

  test('on what is charged count only what is still held', async ({ connect }) => {
    const { peer } = await connect({ limits: { mappedBytes: 100 } });

    const refund = peer.charge('mappedBytes', 60);
    expect(() => peer.charge('mappedBytes', 60)).toThrow('mappedBytes may be at most 100');
    refund();
    refund();
    peer.charge('mappedBytes', 100);

    expect(peer.usage.mappedBytes).toBe(100);
  });

  test('on mappings hold for all clients together too, and end the one that holds the most', async ({ connect }) => {
    const [first, second] = await Promise.all([1, 2].map(() => connect({ limits: { mappings: Infinity } })));

    first.peer.charge('mappings', 30_000);

    expect(() => first.peer.charge('mappings', 30_000)).toThrow('all clients together');

    second.peer.charge('mappings', 20_000);
    await first.expectError(WlDisplay, 'noMemory');
    await second.roundTrip();
  });

  test('on descriptors that belong to no request', async ({ raw, file }) => {
    for (let count = 0; count < 3; count++) await raw.send(sync(2), Array(200).fill(file));

    expect(await raw.error()).toMatchObject({ code: noMemory, message: 'it has sent too many file descriptors' });
    expect(copiesOfFile()).toBe(1);
  });

  test('on unread events end a client that has stopped reading', async ({ display, raw, client }) => {
    const batch = Buffer.concat(Array(10_000).fill(sync(2)));

    while (!raw.peer.destroyed) {
      await raw.send(batch);
      await client.roundTrip();
      expect(raw.peer.usage.unreadBytes).toBeLessThanOrEqual(display.limits.unreadBytes);
    }

    expect(display.clients).toEqual(new Set([client.peer]));
  });

  test('on unread descriptors', async ({ display, connect, file }) => {
    let keyboard;
    display.addGlobal(WlSeat, { version: 1 }, () => ({ getKeyboard: (made) => (keyboard = made) }));
    const client = await connect();
    client.bind(WlSeat).getKeyboard();
    await client.roundTrip();

    // Within one task the client cannot read.
    for (let count = 0; count < 20_000; count++) keyboard.keymap(1, file, 7);

    expect(copiesOfFile() - 1).toBeLessThanOrEqual(display.limits.queuedFds);
    await expect(client.roundTrip()).rejects.toThrow();
  });
});

test('a client that reads late gets every event, in order', async ({ display, connect }) => {
  let keyboard;
  display.addGlobal(WlSeat, { version: 1 }, () => ({ getKeyboard: (made) => (keyboard = made) }));
  const client = await connect();
  const proxy = client.bind(WlSeat).getKeyboard();
  await client.roundTrip();

  for (let serial = 0; serial < 40_000; serial++) keyboard.key(serial, 0, 30, 1);
  await client.roundTrip();

  const serials = client.all(proxy, 'key').map(([serial]) => serial);
  expect(serials).toHaveLength(40_000);
  expect(serials.every((serial, index) => serial === index)).toBe(true);
});

test('a flood of costly requests leaves other clients and the event loop their turns', async ({ display, connect }) => {
  let handled = 0;
  display.addGlobal(WlCompositor, { version: 1 }, () => ({
    createRegion() {
      handled++;
      workFor(1);
    },
  }));
  const [flooder, other] = [await connect(), await connect()];
  onTestFinished(() => flooder.connection.close());

  for (let count = 0; count < 5000; count++) flooder.bind(WlCompositor).createRegion();
  while (!handled) await nextTurn();
  await other.roundTrip();

  expect(handled).toBeLessThan(30);
});

test('a client that leaves much to clean up does not hold the others up meanwhile', async ({ display, connect }) => {
  let cleaned = 0;
  display.addGlobal(WlCompositor, { version: 1 }, () => ({
    createRegion: (region) => region.own(() => (cleaned++, workFor(1))),
  }));
  const [leaver, other] = [await connect(), await connect()];
  for (let count = 0; count < 200; count++) leaver.bind(WlCompositor).createRegion();

  const gone = leaver.close();
  while (!cleaned) await nextTurn();
  await other.roundTrip();

  expect(cleaned).toBeLessThan(100);
  await gone;
  expect(cleaned).toBe(200);
});
