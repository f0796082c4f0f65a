// The limits in docs/clipboard.md.
import { closeSync, readlinkSync } from 'node:fs';
import { Socket } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { createPipe, duplicateFd } from '../../../native/socket.ts';
import { packetsOf, partsOf, tooLarge } from '../../../protocols/viewer/clipboard-transfer.ts';
import { WlSeat, ZwlrDataControlManagerV1 } from '../../../protocols/wayland/index.ts';
import { expect } from '../../support/fixtures.ts';
import { MiB, testLimits, times } from './rig.ts';
import { openViewer } from './socket.ts';

/** A clipboard manager. It has the `offer` of the selection, and its `types`. */
async function openManager({ connect }) {
  const client = await connect({ trusted: true });
  const control = client.bind(ZwlrDataControlManagerV1);
  const manager = { client, control, device: control.getDataDevice(client.bind(WlSeat)) };
  manager.device.on('dataOffer', (offer) => {
    const types = [];
    Object.assign(manager, { offer, types });
    offer.on('offer', (type) => types.push(type));
  });
  await client.roundTrip();
  return manager;
}

/** Puts a text on the clipboard that no pipe holds, and gives a function that asks for it and reads nothing. */
async function offerLongText(rig) {
  const viewer = await openViewer(rig);
  const content = new Map([['text/plain', Buffer.alloc(MiB, 'x')]]);
  viewer.send('clipboard-paste', { serial: 0, parts: partsOf(content) });
  for (const packet of packetsOf(content)) viewer.socket.send(packet);
  await expect.poll(() => viewer.heard['clipboard-pasted']).toBeDefined();
  const { client, offer } = await openManager(rig);

  return async () => {
    const [readEnd, writeEnd] = createPipe();
    offer.receive('text/plain', writeEnd);
    closeSync(writeEnd);
    await client.roundTrip();
    const close = rig.scope.own(() => closeSync(readEnd));
    return {
      pipe: readlinkSync(`/proc/self/fd/${readEnd}`),
      read: () => buffer(new Socket({ fd: duplicateFd(readEnd), writable: false })).finally(close),
    };
  };
}

testLimits({
  async 'a paste from a browser'(rig) {
    const { send, heard } = await openViewer(rig);
    send('clipboard-paste', { serial: 0, parts: [{ format: 'text/plain', size: 32 * MiB + 1 }] });
    await expect.poll(() => heard.notice?.text).toBe(tooLarge);
  },
  async 'a copy to a browser'(rig) {
    const { heard } = await openViewer(rig);
    const copier = rig.desktop.start(['wl-copy', '--foreground', '--type', 'text/plain'], { trusted: true });
    copier.child.stdin.end(Buffer.alloc(32 * MiB + 1, 'x'));
    await expect.poll(() => heard.notice?.text).toBe(tooLarge);
  },
  async 'formats in an offer'(rig) {
    const manager = await openManager(rig);
    const source = manager.control.createDataSource();
    await manager.client.repeat(257, (index) => source.offer(`application/x-${index}`));
    manager.device.setSelection(source);
    await expect.poll(() => manager.types?.length).toBe(256);
  },
  async 'transfers at one time'(rig) {
    const ask = await offerLongText(rig);
    await times(64, ask);
    expect(await (await ask()).read()).toHaveLength(0);
    expect(await rig.desktop.run(['wl-paste', '--no-newline'], { trusted: true })).toHaveLength(MiB);
  },
  'the time that a reader may stall': {
    seconds: 30,
    async pass(rig) {
      const ask = await offerLongText(rig);
      const stalled = await ask();
      const held = () => rig.desktop.run(['ls', '-l', `/proc/${rig.desktop.server.pid}/fd`]);
      expect(await held()).toContain(stalled.pipe);
      await expect.poll(held).not.toContain(stalled.pipe);
      expect((await stalled.read()).length).toBeLessThan(MiB);
    },
  },
});
