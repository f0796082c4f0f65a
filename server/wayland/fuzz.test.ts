// Whatever a client sends, the worst that comes of it is a protocol error for that client.
import fc from 'fast-check';
import { expect } from 'vitest';
import { Button } from '../../protocols/input/codes.ts';
import { encode } from '../../protocols/wayland/codec.ts';
import { WlDisplay, WlRegistry, WlSeat } from '../../protocols/wayland/index.ts';
import { test } from './testing/compositor.ts';
import { Fuzzer, randomFrom } from './testing/fuzzer.ts';
import { liveHeap, mappingsOf, openFiles } from './testing/process.ts';
import { RawClient, words } from './testing/raw-client.ts';

const seeds = fc.noShrink(fc.noBias(fc.integer()));

/** What the user does meanwhile, so that clients get focus, serials and grabs. */
function useDesktop({ pick, below, oneIn }, desktop, device) {
  const { id, x, y } = pick(desktop.state.windows);
  pick([
    () => device.moveTo({ x: x + below(100), y: y + below(100) }),
    () => device.button(Button.left, oneIn(2)),
    () => device.touchDown(0, { x: x + 5, y: y + 5 }),
    () => device.touchUp(0),
    () => device.type('a'),
    () => desktop.run({ type: 'activate', id }),
  ])();
}

test('requests in a senseless order', { timeout: 0 }, async ({ client, connect, desktop, device, display, bugs }) => {
  const bystander = await client.openWindow();
  const outputs = desktop.state.outputs.map((output) => ({ ...output }));

  const session = fc.asyncProperty(seeds, async (seed) => {
    const random = randomFrom(seed);
    const rogue = await connect({ trusted: random.oneIn(2) });
    const fuzzer = new Fuzzer(rogue, random);
    const seat = rogue.bind(WlSeat);
    fuzzer.adopt(seat.getPointer(), seat.getKeyboard(), seat.getTouch());
    const window = await rogue.openWindow();
    fuzzer.adopt(window.toplevel, window.xdgSurface, window.surface);
    if (random.oneIn(2)) {
      const { popup, xdgSurface, surface } = await rogue.openPopup(window);
      const child = window.addSubsurface();
      fuzzer.adopt(popup, xdgSurface, surface, child.link, child.surface);
    }

    for (let step = 0; step < 400 && !rogue.connection.closed; step++) {
      if (random.oneIn(6)) useDesktop(random, desktop, device);
      await fuzzer.step();
    }
    await rogue.close();
    await client.roundTrip();

    const report = fuzzer.trace.join('\n');
    expect(
      bugs.splice(0).map(({ stack }) => stack),
      report,
    ).toEqual([]);
    expect(
      [...desktop.state.windows, ...desktop.state.popups].map(({ id }) => id),
      report,
    ).toEqual([bystander.id]);
    expect(display.clients.size, report).toBe(1);
    desktop.run({ type: 'set-locked', locked: false });
    desktop.run({ type: 'set-outputs', outputs });
  });

  await fc.assert(session);
});

test('a stream of damaged bytes', { timeout: 0 }, async ({ client, display, bugs }) => {
  const word = fc.oneof(fc.nat(12), fc.nat(12), fc.nat(0xffff_ffff));
  const id = fc.integer({ min: 1, max: 12 });
  const message = fc.tuple(id, fc.nat(6), fc.array(word, { maxLength: 6 })).map((parts) => words(...parts));
  const bound = fc.array(fc.constantFrom(...display.globals), { minLength: 6, maxLength: 6 });
  const flips = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 2 });

  const session = fc.asyncProperty(bound, fc.array(message), flips, async (globals, messages, damage) => {
    const binds = globals.map(({ name, interface: type, version }, index) =>
      Buffer.from(encode(2, 0, WlRegistry.requests[0], [name, { interface: type.name, version, id: 3 + index }]).bytes),
    );
    const bytes = Buffer.concat([words(1, 1, [2]), ...binds, ...messages]);
    for (const [at, value] of damage) bytes[at % bytes.length] = value;
    const rogue = new RawClient(display, { trusted: true });

    // The zeros complete any message that was left open, and are then a message of no size.
    await rogue.send(Buffer.concat([bytes, Buffer.alloc(4200)]));
    const error = await rogue.error();
    rogue.close();

    expect(bugs.splice(0)).toEqual([]);
    expect(error).not.toMatchObject({ object: 1, code: WlDisplay.Error.implementation });
    await client.roundTrip();
  });

  await fc.assert(session);
});

test('a thousand clients come and go, and leave nothing behind', async ({ connect, display }) => {
  const visitors = [];
  async function visit(count) {
    for (let index = 0; index < count; index++) {
      const client = await connect({ trusted: index % 10 === 0 });
      visitors.push(new WeakRef(client.peer));
      // Every tenth binds all that there is.
      const { registry } = client.connection;
      if (client.peer.trusted) for (const global of display.globals) registry.bind(global.interface, { global });
      client.bind(WlSeat).getKeyboard();
      await client.openWindow({ width: 16, height: 16 });
      if (index % 2) client.peer.fail(client.peer.error('invalidMethod', 'some leave in disgrace'));
      await client.close();
    }
    return { heap: await liveHeap(), files: openFiles().length, mappings: mappingsOf('memfd:waypane-client') };
  }
  const before = await visit(100);

  const after = await visit(1000);

  expect(after.files).toBe(before.files);
  expect(after.mappings).toBeLessThanOrEqual(before.mappings);
  // The optimising compiler holds on to the odd object for a while.
  expect(visitors.filter((visitor) => visitor.deref()).length).toBeLessThan(10);
  // From one collection to the next, the heap wanders by a megabyte.
  expect(after.heap - before.heap).toBeLessThan(3_000_000);
});
