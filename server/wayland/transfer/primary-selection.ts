import {
  ZwpPrimarySelectionDeviceManagerV1,
  type ZwpPrimarySelectionSourceV1,
} from '../../../protocols/wayland/index.ts';
import type { Selection } from '../../input/clipboard/selection.ts';
import type { Display, Global, Resource } from '../core/index.ts';
import type { Seat } from '../seat/seat.ts';
import { ClientSource, recordOf } from './client-source.ts';
import { announceWhileFocused, offerOf, requestSelection } from './selection-device.ts';

/** zwp_primary_selection_device_manager_v1: select text, and paste it with the middle button. */
export function primarySelection(display: Display, seat: Seat, selection: Selection): Global {
  const sources = new WeakMap<Resource<ZwpPrimarySelectionSourceV1>, ClientSource>();

  return display.addGlobal(ZwpPrimarySelectionDeviceManagerV1, { version: 1 }, () => ({
    createSource(resource) {
      const source = new ClientSource(resource);
      sources.set(resource, source);
      resource.handle({ offer: (type) => source.offer(type) });
    },

    getDevice(device) {
      device.handle({
        setSelection(source, serial) {
          requestSelection({ seat, client: device.client, serial }, selection, source && recordOf(sources, source));
        },
      });
      announceWhileFocused(device, seat, selection, () => {
        const offer = offerOf(selection, (receive) => {
          const resource = device.dataOffer();
          resource.handle({ receive });
          return resource;
        });
        device.selection(offer);
      });
    },
  }));
}
