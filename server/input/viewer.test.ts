import fc from 'fast-check';
import { expect, vi } from 'vitest';
import { Emitter } from '../../protocols/common/emitter.ts';
import { Scope } from '../../protocols/common/scope.ts';
import { Button, Sym } from '../../protocols/input/codes.ts';
import { encodeInput } from '../../protocols/input/packet.ts';
import { runs } from '../../scripts/lib/seed.js';
import { ConfigStore } from '../config/store.ts';
import { Access } from '../desktop/access.ts';
import { test } from '../wayland/seat/testing/seat.ts';

const { policy } = new ConfigStore().current;

/** A viewer without the socket. `heard` has the body of each message to it, by type. */
function attach(input, grant = { role: 'control' }) {
  const [scope, incoming, heard] = [new Scope(), new Emitter(), {}];
  const before = new Set(input.devices);
  input.attach({
    access: new Access(input.desktop, grant, () => policy),
    own: (cleanup) => scope.own(cleanup),
    receive: (type, handler) => incoming.on(type, handler),
    receivePackets: (_channel, handler) => incoming.on('packet', handler),
    send: (type, body) => (heard[type] ??= []).push(body),
  });
  return {
    heard,
    device: [...input.devices].find((device) => !before.has(device)),
    request: (type, body) => incoming.emit(type, body),
    send: (...packets) => packets.forEach((packet) => incoming.emit('packet', encodeInput(packet))),
    leave: () => scope.close(),
  };
}

const press = { type: 'button', button: Button.left, pressed: true };

test('a click goes to the view that the user saw, though another covers it by now', async ({
  desktop,
  input,
  seat,
  window,
  other,
}) => {
  desktop.run({ type: 'move', id: other.window.id, x: 100, y: 100 });
  desktop.run({ type: 'activate', id: other.window.id });

  attach(input).send({ type: 'motion', view: window.id, x: 10, y: 20, over: true }, press);

  expect(await seat.pointed()).toEqual([
    ['enter', window.surface, 10, 20],
    ['button', Button.left, 1],
  ]);
  expect(await other.seat.pointed()).toEqual([]);
});

test('a click on a view that has closed, or on the page around the views, reaches nothing', async ({
  input,
  seat,
  window: _,
}) => {
  attach(input).send({ type: 'motion', view: 0, x: 110, y: 110, over: true }, press, { ...press, pressed: false });
  attach(input).send({ type: 'motion', view: 999, x: 110, y: 110, over: true }, press);

  expect(await seat.pointed()).toEqual([]);
});

test('what a viewer held when its link died hinders nobody, though the server has not noticed yet', async ({
  input,
  seat,
  window,
}) => {
  const [dead, returned] = [attach(input), attach(input)];
  const over = { type: 'motion', view: window.id, x: 10, y: 20, over: true };
  const key = { type: 'key-down', locks: 0, altGraph: false, repeat: false };
  dead.send({ ...key, code: 29, symbol: Sym.controlLeft }, over, press);
  await seat.pointed();

  const later = vi.spyOn(performance, 'now').mockReturnValue(performance.now() + 3001);
  returned.send({ ...key, code: 17, symbol: 0x77 }, { ...over, x: 50 }, press);
  later.mockRestore();

  expect(await seat.typed()).toBe('w');
  expect(await seat.pointed()).toEqual([
    ['button', Button.left, 0],
    ['motion', 50, 20],
    ['button', Button.left, 1],
  ]);
});

test('an action goes to the viewer that pressed its keys', ({ input }) => {
  const [first, second] = [attach(input), attach(input)];
  second.request('keys', { keys: 'Ctrl+Alt+O' });

  expect([first.heard.action, second.heard.action]).toEqual([undefined, [{ action: 'overview' }]]);
});

test('a one-window link hears of no other window’s cursor or caret, and of no shortcuts', ({
  input,
  window,
  other,
}) => {
  const [whole, link] = [attach(input), attach(input, { role: 'control', window: other.window.id })];
  const textField = { view: window.id, caret: null, purpose: 'password' };
  input.report({ textField, cursor: { view: window.id, image: null } });

  expect(whole.heard.feedback).toMatchObject([{ textField }]);
  expect(link.heard.feedback).toBeUndefined();
  expect(link.heard['input-settings']).toMatchObject([{ shortcuts: [] }]);
});

test('no packets harm the desktop, reach past a one-window link, or stay held after it leaves', async ({
  input,
  seat,
  window,
  other,
}) => {
  const number = fc.oneof(fc.integer({ min: -50, max: 600 }), fc.constantFrom(-1e6, 1e6, 0.5));
  const packet = fc.record({
    type: fc.constantFrom(
      ...['key-down', 'key-up', 'motion', 'relative-motion', 'leave', 'button', 'scroll'],
      ...['touch-down', 'touch-move', 'touch-up', 'touch-cancel'],
    ),
    view: fc.constantFrom(0, window.id, other.window.id, 999),
    symbol: fc.oneof(fc.constantFrom(0, 0x61, 0xffe1, 0xffe9, 0xfd00, 0x100_d800, 0x110_ffff), fc.nat(0xffff_ffff)),
    code: fc.constantFrom(0, 1, 30, 42, 200, 0xffff),
    ...{ x: number, y: number, id: fc.nat(2), button: fc.constantFrom(0, Button.left, 0xffff), locks: fc.constant(0) },
    ...{ over: fc.boolean(), pressed: fc.boolean(), altGraph: fc.boolean(), repeat: fc.boolean() },
  });
  const isContained = fc.asyncProperty(fc.array(packet, { size: 'medium' }), async (packets) => {
    const link = attach(input, { role: 'control', window: other.window.id });
    link.send(...packets);
    await link.device.settled();
    link.leave();

    await other.seat.typed();
    expect([await seat.typed(), await seat.pointed(), await seat.touched()]).toEqual(['', [], []]);
    expect([other.seat.down.size, other.seat.modifiers, input.devices.size]).toEqual([0, 0, 0]);
  });
  await fc.assert(isContained, { numRuns: runs(60) });
});
