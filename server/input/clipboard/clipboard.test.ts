import { closeSync } from 'node:fs';
import { expect, test as base } from 'vitest';
import { createPipe } from '../../../native/socket.ts';
import { Emitter } from '../../../protocols/common/emitter.ts';
import {
  Assembly,
  maxClipboardBytes,
  packetsOf,
  partsOf,
  tooLarge,
} from '../../../protocols/viewer/clipboard-transfer.ts';
import { Clipboard } from './clipboard.ts';
import { offering, pasted } from './testing/sources.ts';

/** A viewer's socket, from the browser's end. */
function connect(clipboard, denied = []) {
  const incoming = new Emitter();
  const [messages, packets] = [[], []];
  clipboard.attach({
    access: { can: (capability) => !denied.includes(capability) },
    own: (cleanup) => cleanup,
    send: (type, body) => messages.push([type, body]),
    sendPacket: (packet) => packets.push(packet),
    receive: (type, handler) => incoming.on(type, handler),
    receivePackets: (_channel, handler) => incoming.on('packet', handler),
  });
  const last = (type) => messages.findLast(([name]) => name === type)?.[1];
  return {
    packets,
    last,
    send: (type, body) => incoming.emit(type, body),
    paste(text, { serial } = last('clipboard-changed')) {
      const content = new Map([['text/plain', Buffer.from(text)]]);
      incoming.emit('clipboard-paste', { serial, parts: partsOf(content) });
      for (const packet of packetsOf(content)) incoming.emit('packet', packet);
    },
    /** Takes in the copy that is on its way. */
    async copied() {
      await expect.poll(() => last('clipboard-copy')).toBeDefined();
      const { serial, parts } = last('clipboard-copy');
      const assembly = new Assembly(parts);
      for (;;) {
        const content = assembly.add(packets.shift());
        if (content)
          return Object.fromEntries([...content].map(([format, bytes]) => [format, Buffer.from(bytes).toString()]));
        incoming.emit('clipboard-more', { serial });
      }
    },
  };
}

const test = base.extend({ clipboard: async ({}, use) => use(new Clipboard()) });

test('a large copy goes out no faster than the viewer takes it', async ({ clipboard }) => {
  const viewer = connect(clipboard);
  const text = 'é'.repeat(1 << 20);

  clipboard.selection.set(offering({ UTF8_STRING: text, 'text/html': Buffer.from('\ufeff<b>é</b>', 'utf16le') }));

  await expect.poll(() => viewer.packets.length).toBe(4);
  expect(await viewer.copied()).toEqual({ 'text/plain': text, 'text/html': '<b>é</b>' });
});

test('a copy reaches neither a viewer that may not have it nor one that comes later', async ({ clipboard }) => {
  const [allowed, watching] = [connect(clipboard), connect(clipboard, ['clipboard-out'])];
  clipboard.selection.set(offering({ 'text/plain': 'private' }));
  await allowed.copied();

  for (const viewer of [watching, connect(clipboard)]) {
    expect(viewer.last('clipboard-copy')).toBeUndefined();
    expect(viewer.packets).toEqual([]);
  }
});

test('one viewer’s paste does not land on the clipboard of another', async ({ clipboard }) => {
  const [first, second] = [connect(clipboard), connect(clipboard)];
  first.paste('mine');

  expect(await pasted(clipboard.selection, 'text/plain;charset=utf-8')).toBe('mine');
  expect(second.last('clipboard-changed').copied).toBe(false);
  expect(second.packets).toEqual([]);
});

test('a paste that crosses a newer copy on the wire gives way to it', async ({ clipboard }) => {
  const viewer = connect(clipboard);
  const heard = viewer.last('clipboard-changed');
  clipboard.selection.set(offering({ 'text/plain': 'just copied' }));

  viewer.paste('from before', heard);

  expect(viewer.last('clipboard-pasted')).toBeDefined();
  expect(await pasted(clipboard.selection)).toBe('just copied');
});

test('too much is refused with a message, either way, and what fits still passes', async ({ clipboard }) => {
  const viewer = connect(clipboard);
  viewer.send('clipboard-paste', { serial: 0, parts: [{ format: 'image/png', size: 2 ** 40 }] });
  expect(viewer.last('notice').text).toBe(tooLarge);

  const other = connect(clipboard);
  clipboard.selection.set(offering({ 'text/plain': 'caption', 'image/png': Buffer.alloc(maxClipboardBytes + 1) }));

  expect(await other.copied()).toEqual({ 'text/plain': 'caption' });
  expect(other.last('notice').text).toBe(tooLarge);
});

test('copied files outlive their application, and a password does not', async ({ clipboard }) => {
  const exit = () => clipboard.selection.withdraw(clipboard.selection.source);
  clipboard.selection.set(offering({ 'text/uri-list': 'file:///a' }));
  exit();
  expect(await pasted(clipboard.selection, 'text/uri-list')).toBe('file:///a');

  clipboard.selection.set(offering({ 'text/plain': 'hunter2', 'x-kde-passwordManagerHint': 'secret' }));
  exit();
  expect(clipboard.selection.source).toBeNull();
});

test('a reader that hangs up early harms nothing', async ({ clipboard }) => {
  clipboard.paste(new Map([['text/plain', Buffer.alloc(1 << 20, 'x')]]));
  const fds = createPipe();
  clipboard.selection.source.send('text/plain', fds[1]);
  fds.forEach((fd) => closeSync(fd));

  expect(await pasted(clipboard.selection)).toHaveLength(1 << 20);
});
