import { type Cleanup, Scope } from '../../../protocols/common/scope.ts';
import { type WlDataDevice, WlDataDeviceManager, type WlDataSource } from '../../../protocols/wayland/index.ts';
import type { Selection } from '../../input/clipboard/selection.ts';
import type { Client, Display, Global, Resource } from '../core/index.ts';
import type { Seat } from '../seat/seat.ts';
import { type Surface, surfaceOf } from '../surface/surface.ts';
import { recordOf } from './client-source.ts';
import { selectionOffer, visitClient } from './data-offer.ts';
import { DataSource } from './data-source.ts';
import { Action, type DragSource, type Drags } from './drag.ts';
import { announceWhileFocused, offerOf, requestSelection } from './selection-device.ts';

type Device = Resource<WlDataDevice>;

interface DataDeviceOptions {
  readonly seat: Seat;
  readonly selection: Selection;
  readonly drags: Drags;
  readonly showIcon: (surface: Surface) => Cleanup;
}

/** wl_data_device_manager: copy and paste, drag and drop. */
export function dataDevice(display: Display, options: DataDeviceOptions): Global {
  const { seat, selection, drags } = options;
  const sources = new WeakMap<Resource<WlDataSource>, DataSource>();
  const devices = new Set<Device>();

  drags.addDestination((drag, hit) => {
    const own = [...devices].filter(({ client }) => client === hit.surface.client);
    return own.length
      ? visitClient(drag, hit, { display, devices: own, forcedAction: () => forcedAction(seat) })
      : null;
  });

  return display.addGlobal(WlDataDeviceManager, { version: 3 }, () => ({
    createDataSource(resource) {
      sources.set(resource, new DataSource(resource));
    },

    getDataDevice(device) {
      devices.add(device);
      device.own(() => devices.delete(device));
      device.handle({
        setSelection(resource, serial) {
          const source = resource && recordOf(sources, resource);
          source?.requireNoActions();
          requestSelection({ seat, client: device.client, serial }, selection, source);
        },
        startDrag(source, _origin, icon, serial) {
          startDrag(
            device,
            { source: source && recordOf(sources, source), icon: icon && surfaceOf(icon), serial },
            options,
          );
        },
      });
      announceWhileFocused(device, seat, selection, () => {
        device.selection(offerOf(selection, (receive) => selectionOffer(device, receive)));
      });
    },
  }));
}

/** Ctrl copies and Shift moves, as in every file manager. */
export function forcedAction(seat: Seat): number {
  const { control, shift } = seat.keyboard.held;
  return control ? Action.copy : shift ? Action.move : Action.none;
}

const withinClient = (client: Client): DragSource => ({
  types: [],
  actions: Action.none,
  confinedTo: client,
  send() {},
});

function startDrag(
  device: Device,
  { source, icon, serial }: { source: DataSource | null; icon: Surface | null; serial: number },
  { seat, drags, showIcon }: DataDeviceOptions,
): void {
  const releaseRole = icon?.claimRole('drag-icon');
  if (releaseRole === null) throw device.error('role', 'the icon has another role');

  const drag = drags.begin(source ?? withinClient(device.client));
  // The transfer may go on long after the user has let go.
  const held = new Scope();
  if (releaseRole) held.own(releaseRole);
  drag.own(() => held.close());
  drag.on('release', () => held.close());

  if (source?.used) return drag.cancel();
  source?.follow(drag);
  drag.own(device.own(() => drag.cancel()));
  const ungrab = seat.grabDrag(device.client, serial, {
    motion: (hit) => drag.moveTo(hit),
    drop: () => drag.drop(),
    cancel: () => drag.cancel(),
  });
  if (!ungrab) return drag.cancel();
  held.own(ungrab);
  if (icon) held.own(showIcon(icon));
}
