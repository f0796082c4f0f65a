import { text } from 'node:stream/consumers';
import { WlDataDeviceManager, WlSeat } from '../../../../protocols/wayland/index.ts';
import { Button } from '../../../../protocols/input/codes.ts';
import { readFrom } from '../../../input/clipboard/pipes.ts';
import { offering } from '../../../input/clipboard/testing/sources.ts';

/** Has a source of any of the three protocols offer and serve `{ type: text }`. */
export function serve(source, data) {
  for (const type of Object.keys(data)) source.offer(type);
  source.on('send', offering(data).send);
  return source;
}

/** Reads an offer of any of the three protocols. */
export const receive = (offer, type) => text(readFrom({ send: (_type, fd) => offer.receive(type, fd) }, type));

/** A client with a window, a pointer and a data device. */
export async function openParty(connect, { version, ...window } = {}) {
  const client = await connect();
  const seat = client.bind(WlSeat);
  const manager = client.connection.registry.bind(WlDataDeviceManager, version && { version });
  const dataDevice = manager.getDataDevice(seat);
  const pointer = seat.getPointer();
  const party = {
    ...{ client, seat, manager, dataDevice, pointer },
    window: await client.openWindow(window),
    createSource: (data) => serve(manager.createDataSource(), data),

    /** The offer of the selection, or of the drag that last entered. */
    async offer(event = 'selection') {
      await client.roundTrip();
      return client.last(dataDevice, event)?.at(-1);
    },

    /** Presses the button on its window, and starts a drag. */
    async drag(user, data, { actions, icon = null } = {}) {
      const { x, y } = party.window.model;
      user.moveTo({ x: x + 10, y: y + 10 });
      user.button(Button.left, true);
      await client.roundTrip();
      const source = data && party.createSource(data);
      if (actions) source.setActions(actions);
      dataDevice.startDrag(source, party.window.surface, icon, client.last(pointer, 'button')[0]);
      await client.roundTrip();
      return source;
    },

    /** From now on it takes every drop of `type`, and gathers them in the result. */
    acceptDrops(type, actions = 1, preferred = 1) {
      const drops = [];
      let offer;
      dataDevice.on('enter', (serial, _surface, _x, _y, entering) => {
        offer = entering;
        offer.accept(serial, type);
        offer.setActions(actions, preferred);
      });
      dataDevice.on('drop', async () => {
        const dropped = offer;
        const data = await receive(dropped, type);
        dropped.finish();
        drops.push(data);
      });
      return drops;
    },
  };
  return party;
}
