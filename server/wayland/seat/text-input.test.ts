import { expect } from 'vitest';
import {
  XdgWmBase,
  ZwpTextInputManagerV2,
  ZwpTextInputManagerV3,
  ZwpTextInputV2,
  ZwpTextInputV3,
} from '../../../protocols/wayland/index.ts';
import { test } from './testing/seat.ts';

function answerPings(client) {
  const base = client.bind(XdgWmBase);
  return base.on('ping', (serial) => base.pong(serial));
}

test('version 3 takes pre-edit and text while it is enabled, and keys after', async ({
  client,
  input,
  seat,
  window,
  device,
}) => {
  answerPings(client);
  const field = client.bind(ZwpTextInputManagerV3).getTextInput(seat.seat);
  field.enable();
  field.setContentType(0, ZwpTextInputV3.ContentPurpose.email);
  field.setCursorRectangle(5, 6, 1, 14);
  expect(await client.take(field)).toEqual([['enter', window.surface]]);
  expect(input.feedback.textField).toBe(null);

  field.commit();
  await client.take(field);
  expect(input.feedback.textField).toEqual({
    view: window.id,
    caret: { x: 5, y: 6, width: 1, height: 14 },
    purpose: 'email',
  });

  device.preedit('にほ');
  device.commit('日本');
  await device.settled();
  expect(await client.take(field)).toEqual([
    ['preeditString', 'にほ', 6, 6],
    ['done', 1],
    ['commitString', '日本'],
    ['done', 1],
  ]);

  field.disable();
  field.commit();
  await client.roundTrip();
  device.commit('語');
  await device.settled();
  expect(await seat.typed()).toBe('語');
});

test('text does not overtake keys that a busy client has yet to read', async ({ client, seat, window: _, device }) => {
  const field = client.bind(ZwpTextInputManagerV3).getTextInput(seat.seat);
  field.enable();
  field.commit();
  await client.roundTrip();
  const base = client.bind(XdgWmBase);
  const pinged = new Promise((resolve) => base.on('ping', resolve));

  device.press('e');
  device.commit('€');
  const serial = await pinged;
  await client.roundTrip();
  expect(client.all(field, 'commitString')).toEqual([]);

  base.pong(serial);
  await device.settled();
  await client.roundTrip();
  expect(client.all(field, 'commitString').join('')).toBe('€');
});

test('keys do not overtake text that a client has yet to read', async ({ client, seat, window: _, device }) => {
  const field = client.bind(ZwpTextInputManagerV3).getTextInput(seat.seat);
  const base = client.bind(XdgWmBase);
  const stopAnswering = answerPings(client);
  field.enable();
  field.commit();
  await client.roundTrip();
  device.commit('ê');
  await device.settled();
  await client.roundTrip();
  stopAnswering();

  const pinged = base.next('ping');
  device.press('2');
  const [serial] = await pinged;
  expect(await seat.typed()).toBe('');

  base.pong(serial);
  await device.settled();
  expect(await seat.typed()).toBe('2');
});

test('text waits on the shell that made the window, not on one bound later', async ({
  client,
  seat,
  window: _,
  device,
}) => {
  answerPings(client);
  const spare = client.connection.registry.bind(XdgWmBase);
  const pings = [];
  spare.on('ping', (serial) => pings.push(serial));
  const field = client.bind(ZwpTextInputManagerV3).getTextInput(seat.seat);
  field.enable();
  field.commit();
  await client.roundTrip();

  device.press('e');
  device.commit('€');
  await device.settled();
  await client.roundTrip();
  expect(client.all(field, 'commitString').join('')).toBe('€');
  expect(pings).toEqual([]);
});

test('text of any length arrives whole, though a message is short', async ({ client, seat, window: _, device }) => {
  answerPings(client);
  const field = client.bind(ZwpTextInputManagerV3).getTextInput(seat.seat);
  field.enable();
  field.commit();
  await client.roundTrip();

  device.commit('😀'.repeat(1500));
  await device.settled();
  await client.roundTrip();

  expect(client.all(field, 'commitString').join('')).toBe('😀'.repeat(1500));
});

test('a composition is cleared when the focus moves, and reaches no other window', async ({
  client,
  desktop,
  input,
  seat,
  window,
  other,
  device,
}) => {
  answerPings(client);
  const field = client.bind(ZwpTextInputManagerV3).getTextInput(seat.seat);
  field.enable();
  field.commit();
  await client.roundTrip();
  device.preedit('に', window.id);
  await device.settled();
  await client.take(field);

  desktop.run({ type: 'activate', id: other.window.id });
  device.commit('に', window.id);
  await device.settled();

  expect(await client.take(field)).toEqual([
    ['done', 1],
    ['leave', window.surface],
  ]);
  expect(await other.seat.typed()).toBe('');
  expect(input.feedback.textField).toBe(null);
});

test('version 2 takes pre-edit and text for a surface that it has enabled', async ({
  client,
  input,
  seat,
  window,
  device,
}) => {
  answerPings(client);
  const field = client.bind(ZwpTextInputManagerV2).getTextInput(seat.seat);
  field.enable(window.surface);
  field.setContentType(0, ZwpTextInputV2.ContentPurpose.digits);
  field.updateState(await seat.serialOf(field, 'enter'), ZwpTextInputV2.UpdateState.enter);
  await client.take(field);
  expect(input.feedback.textField).toMatchObject({ view: window.id, purpose: 'numeric' });

  device.preedit('´');
  device.commit('á');
  await device.settled();
  expect((await client.take(field)).slice(-2)).toEqual([
    ['preeditString', '´', ''],
    ['commitString', 'á'],
  ]);

  field.destroy();
  await client.roundTrip();
  expect(input.feedback.textField).toBe(null);
});

test('version 3 ignores a second text input until the first is disabled', async ({
  client,
  input,
  seat,
  window: _,
}) => {
  const manager = client.bind(ZwpTextInputManagerV3);
  const [first, second] = [manager.getTextInput(seat.seat), manager.getTextInput(seat.seat)];
  async function purposeAfter(field, purpose) {
    field[purpose ? 'enable' : 'disable']();
    if (purpose) field.setContentType(0, ZwpTextInputV3.ContentPurpose[purpose]);
    field.commit();
    await client.roundTrip();
    return input.feedback.textField?.purpose;
  }

  expect(await purposeAfter(first, 'email')).toBe('email');
  expect(await purposeAfter(second, 'url')).toBe('email');
  expect(await purposeAfter(first, null)).toBeUndefined();
  expect(await purposeAfter(second, 'url')).toBe('url');
});

test('version 2 forgets what it was told of a field when the keyboard moves', async ({
  client,
  input,
  seat,
  window,
}) => {
  const field = client.bind(ZwpTextInputManagerV2).getTextInput(seat.seat);
  field.enable(window.surface);
  field.setContentType(0, ZwpTextInputV2.ContentPurpose.password);

  await client.openWindow({ prepare: ({ surface }) => field.enable(surface) });

  expect(input.feedback.textField.purpose).toBe('text');
});
