import { closeSync } from 'node:fs';
import { describe, expect } from 'vitest';
import { createPipe } from '../../../native/socket.ts';
import {
  WlDataOffer,
  WlDataSource,
  WlSeat,
  ZwlrDataControlDeviceV1,
  ZwlrDataControlManagerV1,
  ZwlrDataControlSourceV1,
  ZwpPrimarySelectionDeviceManagerV1,
} from '../../../protocols/wayland/index.ts';
import { offering, pasted } from '../../input/clipboard/testing/sources.ts';
import { test } from '../testing/compositor.ts';
import { openParty, receive, serve } from './testing/transfer.ts';

async function copy(party, data, serial = 0) {
  const source = party.createSource(data);
  party.dataDevice.setSelection(source, serial);
  await party.client.roundTrip();
  return source;
}

describe('wl_data_device', () => {
  test('the selection is offered before the keyboard enters, and only to the client that has it', async ({
    connect,
    desktop,
  }) => {
    const reader = await openParty(connect);
    const keyboard = reader.seat.getKeyboard();
    const writer = await openParty(connect);
    await copy(writer, { 'text/plain': 'héllo', 'application/x-own': 'own' });
    expect(await reader.offer()).toBeNull();

    const heard = [];
    reader.dataDevice.on('selection', () => heard.push('selection'));
    keyboard.on('enter', () => heard.push('enter'));
    desktop.run({ type: 'activate', id: reader.window.id });
    const offer = await reader.offer();

    expect(heard).toEqual(['selection', 'enter']);
    expect(reader.client.all(offer, 'offer')).toEqual([['text/plain'], ['application/x-own']]);
    expect(await receive(offer, 'application/x-own')).toBe('own');
  });

  test('a new selection cancels the old source, whose offers then give nothing', async ({ connect }) => {
    const party = await openParty(connect);
    const first = await copy(party, { 'a/b': 'first' });
    const stale = await party.offer();

    await copy(party, { 'a/b': 'second' });

    expect(party.client.all(first, 'cancelled')).toHaveLength(1);
    expect(await receive(stale, 'a/b')).toBe('');
    expect(await receive(await party.offer(), 'a/b')).toBe('second');
  });

  test('a client in the background cannot set the selection', async ({ connect, clipboard }) => {
    const background = await openParty(connect);
    await copy(await openParty(connect), { 'text/plain': 'mine' });

    const source = await copy(background, { 'text/plain': 'sneaked in' }, 123_456);

    expect(background.client.all(source, 'cancelled')).toHaveLength(1);
    expect(await pasted(clipboard.selection)).toBe('mine');
  });

  test('what was copied survives its client, but not being cleared', async ({ connect, clipboard }) => {
    const reader = await openParty(connect);
    const writer = await openParty(connect);
    await copy(writer, { 'text/plain;charset=utf-8': '日本語', 'text/html': '<b>x</b>' });
    await clipboard.saved();

    await writer.client.close();

    expect(await receive(await reader.offer(), 'text/plain')).toBe('日本語');
    expect(await receive(await reader.offer(), 'text/html')).toBe('<b>x</b>');
    reader.dataDevice.setSelection(null, 0);
    expect(await reader.offer()).toBeNull();
  });

  test('a source with actions is for dragging only', async ({ connect }) => {
    const { client, dataDevice, createSource } = await openParty(connect);
    const source = createSource({});
    source.setActions(1);
    dataDevice.setSelection(source, 0);
    await client.expectError(WlDataSource, 'invalidSource');
  });

  test('an offer of the selection cannot be finished', async ({ connect, clipboard }) => {
    clipboard.selection.set(offering({ 'a/b': '' }));
    const party = await openParty(connect);
    (await party.offer()).finish();
    await party.client.expectError(WlDataOffer, 'invalidFinish');
  });
});

test('the primary selection passes between clients, leaves the clipboard alone and ends with its source', async ({
  connect,
  clipboard,
}) => {
  const primaryOf = ({ client, seat }) => client.bind(ZwpPrimarySelectionDeviceManagerV1).getDevice(seat);
  const writer = await openParty(connect);
  const source = serve(writer.client.bind(ZwpPrimarySelectionDeviceManagerV1).createSource(), {
    'text/plain': 'selected',
  });
  primaryOf(writer).setSelection(source, 0);
  await writer.client.roundTrip();

  const reader = await openParty(connect);
  const device = primaryOf(reader);
  const [offer] = await device.next('selection');

  expect(await receive(offer, 'text/plain')).toBe('selected');
  expect(clipboard.selection.source).toBeNull();
  source.destroy();
  expect(await device.next('selection')).toEqual([null]);
});

describe('data control', () => {
  const control = (client) => {
    const manager = client.bind(ZwlrDataControlManagerV1);
    return { manager, device: manager.getDataDevice(client.bind(WlSeat)) };
  };

  test('a trusted client reads and sets both selections with no window', async ({ client, trusted, clipboard }) => {
    clipboard.selection.set(offering({ 'text/plain': 'there before' }));
    const { manager, device } = control(trusted);
    expect(await receive((await device.next('selection'))[0], 'text/plain')).toBe('there before');

    device.setPrimarySelection(serve(manager.createDataSource(), { 'text/plain': 'primary' }));
    device.setSelection(serve(manager.createDataSource(), { 'text/plain': 'clipboard' }));
    await trusted.roundTrip();

    expect([await pasted(clipboard.selection), await pasted(clipboard.primary)]).toEqual(['clipboard', 'primary']);
    expect(client.sees(ZwlrDataControlManagerV1)).toBe(false);
  });

  test('a source serves once', async ({ trusted }) => {
    const { manager, device } = control(trusted);
    const source = manager.createDataSource();
    device.setSelection(source);
    device.setPrimarySelection(source);
    await trusted.expectError(ZwlrDataControlDeviceV1, 'usedSource');
  });

  test('a source in use takes no more types', async ({ trusted }) => {
    const { manager, device } = control(trusted);
    const source = manager.createDataSource();
    device.setSelection(source);
    source.offer('text/plain');
    await trusted.expectError(ZwlrDataControlSourceV1, 'invalidOffer');
  });
});

describe('a flood', () => {
  test('of selections reaches a slow client as the last one, and does not end it', async ({ connect, clipboard }) => {
    const reader = await openParty(() => connect({ limits: { unreadBytes: 64 * 1024 } }));

    for (let count = 1; count <= 200; count++) clipboard.selection.set(offering({ [`${count}`.padEnd(1000)]: '' }));
    const offer = await reader.offer();

    expect(Number(reader.client.last(offer, 'offer')[0])).toBe(200);
  });

  test('of pastes that are never read leaves other processes theirs', async ({ connect, clipboard, scope }) => {
    const text = 'x'.repeat(1 << 20);
    clipboard.selection.set(offering({ 'text/plain': text }));
    const hoarder = await openParty(connect);
    hoarder.client.peer.pid = 1;
    const offer = await hoarder.offer();
    async function hoard() {
      for (let count = 0; count < 70; count++) {
        const fds = createPipe();
        scope.own(() => fds.forEach((fd) => closeSync(fd)));
        offer.receive('text/plain', fds[1]);
      }
      await hoarder.client.roundTrip();
    }
    await hoard();
    expect(await receive(offer, 'text/plain')).toBe('');

    const reader = await openParty(connect);
    const paste = receive(await reader.offer(), 'text/plain');
    await hoard();

    expect(await paste).toHaveLength(text.length);
  });

  test('of pastes does not end the owner of the selection', async ({ connect, clipboard }) => {
    const writer = await openParty(() => connect({ limits: { queuedFds: 16 } }));
    await copy(writer, { 'text/plain': 'word' });
    await clipboard.saved();

    const pastes = await Promise.all(Array.from({ length: 20 }, () => pasted(clipboard.selection)));

    expect(new Set(pastes)).toEqual(new Set(['word', '']));
    await writer.client.roundTrip();
  });
});
