import { expect } from 'vitest';
import * as client from '../../protocols/client/index.ts';
import { WlSeat } from '../../protocols/wayland/index.ts';
import * as server from './index.ts';
import { Application } from './testing/compositor.ts';
import { test } from './testing/display.ts';

test('the libraries export what their manual names, and no more', () => {
  expect(Object.keys(server).sort().join(' ')).toBe(
    'Display ProtocolError addOutputs addSeat addSurfaces addXdgShell duplicateFd surfaceOf',
  );
  expect(Object.keys(client).sort().join(' ')).toBe('ConnectionError ProtocolError ShmPool connect duplicateFd');
});

test('a compositor with no desktop reads pixels, places a menu and feeds every kind of input', async ({ display }) => {
  const seat = server.addSeat(display);
  const [toplevels, popups] = [[], []];
  server.addSurfaces(display);
  const shell = server.addXdgShell(display);
  shell.on('toplevel', (toplevel) => toplevels.push(toplevel));
  shell.on('popup', (popup) => popups.push(popup));
  const app = await Application.connect(display);
  const [keyboard, pointer, touch] = ['getKeyboard', 'getPointer', 'getTouch'].map((get) => app.bind(WlSeat)[get]());

  const window = await app.openWindow({ title: 'Notes', colour: 0xff123456 });
  const menu = await app.openPopup(window, { x: 10, y: 20 });
  const [{ surface, title }] = toplevels;
  seat.keyboard.setFocus(surface);
  seat.keyboard.press({ code: 30 })();
  seat.pointer.move({ surface, x: 3, y: 4 });
  seat.pointer.button(272, true);
  seat.touch.down(0, { surface, x: 5, y: 6 });
  popups[0].dismiss();
  await app.roundTrip();

  expect([title, surface.bitmap.read().readUInt32LE()]).toEqual(['Notes', 0xff123456]);
  expect([popups[0].rect, menu.dismissed]).toEqual([{ x: 10, y: 20, width: 60, height: 40 }, true]);
  expect(app.all(keyboard, 'key').map((args) => args.slice(2))).toEqual([
    [30, 1],
    [30, 0],
  ]);
  expect(app.last(pointer, 'enter').slice(2)).toEqual([3, 4]);
  expect(app.last(pointer, 'button').slice(2)).toEqual([272, 1]);
  expect(app.last(touch, 'down').slice(3)).toEqual([0, 5, 6]);
});
