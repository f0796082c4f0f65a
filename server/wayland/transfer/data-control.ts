import {
  type ZwlrDataControlDeviceV1,
  ZwlrDataControlManagerV1,
  type ZwlrDataControlSourceV1,
} from '../../../protocols/wayland/index.ts';
import type { Clipboard } from '../../input/clipboard/clipboard.ts';
import type { Selection } from '../../input/clipboard/selection.ts';
import type { Display, Global, Resource } from '../core/index.ts';
import { ClientSource, recordOf } from './client-source.ts';
import { offerOf } from './selection-device.ts';

type SourceResource = Resource<ZwlrDataControlSourceV1>;

/** zwlr_data_control_manager_v1: lets a trusted client watch and set both selections without having the keyboard. */
export function dataControl(display: Display, clipboard: Clipboard): Global {
  const sources = new WeakMap<SourceResource, ClientSource>();

  return display.addGlobal(ZwlrDataControlManagerV1, { version: 2, trusted: true }, () => ({
    createDataSource(resource) {
      const source = new ClientSource(resource);
      sources.set(resource, source);
      resource.handle({
        offer(type) {
          if (source.used) throw resource.error('invalidOffer', 'the source is in use already');
          source.offer(type);
        },
      });
    },

    getDataDevice(device) {
      const setterOf = (selection: Selection) => (resource: SourceResource | null) => {
        if (!resource) return selection.set(null);
        const source = recordOf(sources, resource);
        if (source.used) throw device.error('usedSource', 'the source was used before');
        source.select(selection);
      };
      device.handle({ setSelection: setterOf(clipboard.selection), setPrimarySelection: setterOf(clipboard.primary) });
      follow(device, clipboard.selection, 'selection');
      if (device.version >= 2) follow(device, clipboard.primary, 'primarySelection');
    },
  }));
}

function follow(
  device: Resource<ZwlrDataControlDeviceV1>,
  selection: Selection,
  event: 'selection' | 'primarySelection',
): void {
  const announce = (): void => {
    const offer = offerOf(selection, (receive) => {
      const resource = device.dataOffer();
      resource.handle({ receive });
      return resource;
    });
    device[event](offer);
  };
  device.own(selection.on('change', () => device.client.whenCaughtUp(announce)));
  announce();
}
