import { expect } from 'vitest';
import { Button } from '../../../protocols/input/codes.ts';
import { WlDataDevice, WlDataOffer } from '../../../protocols/wayland/index.ts';
import { test as base } from '../testing/compositor.ts';
import { Action } from './drag.ts';
import { dropFiles } from './file-drop.ts';
import { openParty, receive } from './testing/transfer.ts';

const [leftShift, escape] = [42, 1];
const overTarget = { x: 530, y: 140 };

const test = base.extend({
  origin: async ({ connect }, use) => use(await openParty(connect, { at: { x: 100, y: 100 } })),
  target: async ({ connect }, use) => use(await openParty(connect, { at: { x: 500, y: 100 } })),
});

const names = (events) => events.map(([name]) => name).filter((name) => name !== 'selection' && name !== 'dataOffer');

async function settle(...parties) {
  for (const { client } of [...parties, ...parties]) await client.roundTrip();
}

test('a drop moves data between clients, and the source hears each step', async ({ origin, target, device }) => {
  const drops = target.acceptDrops('text/plain', Action.copy | Action.move, Action.move);
  const source = await origin.drag(device, { 'text/plain': 'cargo' }, { actions: Action.copy | Action.move });

  device.moveTo(overTarget);
  await settle(target);
  expect(target.client.last(target.dataDevice, 'enter').slice(1, 4)).toEqual([target.window.surface, 30, 40]);
  device.moveTo({ x: 531, y: 142 });
  device.button(Button.left, false);
  await source.next('dndFinished');
  await settle(target);

  expect(drops).toEqual(['cargo']);
  expect(names(target.client.events(target.dataDevice))).toEqual(['enter', 'motion', 'drop', 'leave']);
  expect(names(origin.client.events(source))).toEqual(['target', 'action', 'dndDropPerformed', 'send', 'dndFinished']);
  expect(origin.client.last(source, 'action')).toEqual([Action.move]);
});

test.for([
  ['it finishes', ({ offer }) => offer.finish(), ['leave']],
  ['the next drag comes', ({ again }) => again(), ['leave', 'enter']],
])('after a drop, the destination is not left until %s', async ([, act, then], { origin, target, device }) => {
  const again = () => origin.drag(device, { 'a/b': '' }).then(() => device.moveTo(overTarget));
  await again();
  const offer = await target.offer('enter');
  offer.accept(0, 'a/b');
  offer.setActions(Action.copy, Action.copy);
  await settle(target);
  device.button(Button.left, false);
  await settle(target);
  expect(names(target.client.events(target.dataDevice))).toEqual(['enter', 'drop']);

  await act({ offer, again });
  await settle(target);

  expect(names(target.client.events(target.dataDevice)).slice(2)).toEqual(then);
});

test('the window that takes a drop gets the keyboard', async ({ origin, target, device, desktop }) => {
  target.acceptDrops('a/b');
  await origin.drag(device, { 'a/b': '' });
  device.moveTo(overTarget);
  await settle(target);
  expect(desktop.state.active).toBe(origin.window.id);

  device.button(Button.left, false);

  expect(desktop.state.active).toBe(target.window.id);
});

test('Shift asks for a move where the destination would copy', async ({ origin, target, device }) => {
  target.acceptDrops('a/b', Action.copy | Action.move, Action.copy);
  const source = await origin.drag(device, { 'a/b': '' }, { actions: Action.copy | Action.move });
  device.moveTo(overTarget);
  expect(await source.next('action')).toEqual([Action.copy]);

  device.key({ code: leftShift }, true);
  device.moveBy({ x: 1, y: 0 });

  expect(await source.next('action')).toEqual([Action.move]);
});

test('"ask" is settled after the drop', async ({ origin, target, device }) => {
  const source = await origin.drag(device, { 'a/b': '' }, { actions: Action.move | Action.ask });
  device.moveTo(overTarget);
  const offer = await target.offer('enter');
  offer.accept(0, 'a/b');
  offer.setActions(Action.move | Action.ask, Action.ask);
  await settle(target);
  device.button(Button.left, false);

  offer.setActions(Action.move, Action.move);
  offer.finish();
  await source.next('dndFinished');

  expect(origin.client.all(source, 'action')).toEqual([[Action.ask], [Action.move]]);
});

test.for([
  ['a drop that nothing accepts', ({ device }) => device.button(Button.left, false)],
  ['Escape', ({ device }) => device.key({ code: escape }, true)],
  ['the device going away', ({ device }) => device.close()],
])('%s cancels the drag', async ([, act], { origin, target, device }) => {
  const source = await origin.drag(device, { 'a/b': 'secret' }, { actions: Action.copy });
  device.moveTo(overTarget);
  const offer = await target.offer('enter');

  act({ device });
  await settle(origin, target);

  expect(origin.client.all(source, 'cancelled')).toHaveLength(1);
  expect(names(target.client.events(target.dataDevice))).toEqual(['enter', 'leave']);
  expect(await receive(offer, 'a/b')).toBe('');
});

test('a source that dies in mid-drag gives the pointer back', async ({ origin, target, device }) => {
  await origin.drag(device, { 'a/b': '' });
  device.moveTo(overTarget);
  await origin.client.close();
  device.button(Button.left, false);
  device.moveBy({ x: 1, y: 1 });
  await settle(target);

  expect(names(target.client.events(target.dataDevice))).toEqual(['enter', 'leave']);
  expect(target.client.last(target.pointer, 'enter')[1]).toBe(target.window.surface);
});

test('a destination that dies after the drop cancels the source', async ({ origin, target, device }) => {
  const source = await origin.drag(device, { 'a/b': '' });
  device.moveTo(overTarget);
  const offer = await target.offer('enter');
  offer.accept(0, 'a/b');
  offer.setActions(Action.copy, Action.copy);
  await settle(target);
  device.button(Button.left, false);

  await target.client.close();
  await settle(origin);

  expect(names(origin.client.events(source)).slice(-2)).toEqual(['dndDropPerformed', 'cancelled']);
});

test('a client of version 2 takes a drop without actions', async ({ origin, connect, device }) => {
  const old = await openParty(connect, { version: 2, at: { x: 500, y: 100 } });
  const source = await origin.drag(device, { 'a/b': 'cargo' }, { actions: Action.copy | Action.move });
  device.moveTo(overTarget);
  const offer = await old.offer('enter');
  offer.accept(0, 'a/b');
  await settle(old);
  device.button(Button.left, false);

  expect(await receive(offer, 'a/b')).toBe('cargo');
  offer.destroy();
  await source.next('dndFinished');
});

test('a drag without a source stays within its client', async ({ origin, target, device }) => {
  await origin.drag(device, null);
  device.moveTo(overTarget);
  device.moveTo({ x: 150, y: 150 });
  device.button(Button.left, false);
  await settle(origin, target);

  expect(names(target.client.events(target.dataDevice))).toEqual([]);
  expect(names(origin.client.events(origin.dataDevice)).slice(-3)).toEqual(['enter', 'drop', 'leave']);
});

test('a drag needs the button to be down', async ({ origin }) => {
  const source = origin.createSource({ 'a/b': '' });
  origin.dataDevice.startDrag(source, origin.window.surface, null, 1);
  expect(await origin.client.take(source)).toEqual([['cancelled']]);
});

test('a finger drags too', async ({ origin, target, device }) => {
  const drops = target.acceptDrops('a/b');
  const touch = origin.seat.getTouch();
  await settle(origin);
  device.touchDown(0, { x: 110, y: 110 });
  const [serial] = await touch.next('down');
  origin.dataDevice.startDrag(origin.createSource({ 'a/b': 'by hand' }), origin.window.surface, null, serial);
  await settle(origin);

  device.touchMove(0, overTarget);
  await settle(target);
  device.touchUp(0);

  await expect.poll(() => drops).toEqual(['by hand']);
});

test('the icon shows at its offset from the pointer until the drop', async ({ origin, device, desktop }) => {
  const icon = origin.client.createSurface();
  await origin.drag(device, { 'a/b': '' }, { icon: icon.surface });
  icon.surface.offset(-8, -4);
  await icon.draw(32, 16);
  expect(desktop.state.popups).toMatchObject([
    { kind: 'drag-icon', x: -8, y: -4, width: 32, height: 16, inputRegion: [] },
  ]);

  device.button(Button.left, false);

  expect(desktop.state.popups).toEqual([]);
});

test('a window cannot be an icon', async ({ origin }) => {
  origin.dataDevice.startDrag(null, origin.window.surface, origin.window.surface, 1);
  await origin.client.expectError(WlDataDevice, 'role');
});

test.for([
  ['invalidFinish', (offer) => offer.finish()],
  ['invalidActionMask', (offer) => offer.setActions(8, 0)],
  ['invalidAction', (offer) => offer.setActions(3, 3)],
])('an offer refuses with %s', async ([code, misuse], { origin, target, device }) => {
  await origin.drag(device, { 'a/b': '' });
  device.moveTo(overTarget);
  misuse(await target.offer('enter'));
  await target.client.expectError(WlDataOffer, code);
});

test('uploaded files arrive as a list of addresses', async ({ target, compositor }) => {
  const drops = target.acceptDrops('text/uri-list');

  const accepted = await dropFiles(compositor.drags, { surface: target.window.peer, x: 5, y: 5 }, [
    '/d/a b#1.txt',
    '/d/é\n',
  ]);

  expect(accepted).toBe(true);
  await expect.poll(() => drops).toEqual(['file:///d/a%20b%231.txt\r\nfile:///d/%C3%A9%0A\r\n']);
});
