// `waypane/server`: the parts of a headless Wayland compositor, with no desktop, browser or HTTP.
// The interfaces to serve are in `waypane/protocols`.
import { Selection } from '../input/clipboard/selection.ts';
import type { Display } from './core/index.ts';
import { Seat } from './seat/seat.ts';
import { dataDevice } from './transfer/data-device.ts';
import { Drags } from './transfer/drag.ts';

export * from './core/index.ts';
export { addOutputs } from './output/index.ts';
export type { OutputInfo, Outputs } from './output/output.ts';
export type { Popup } from './shell/xdg/popup.ts';
export type { Toplevel } from './shell/xdg/toplevel.ts';
export { xdgShell as addXdgShell, type XdgShell } from './shell/xdg/xdg-shell.ts';
export { addSurfaces, type Surfaces } from './surface/index.ts';
export { type Surface, surfaceOf } from './surface/surface.ts';
export type { Seat };

/** Adds wl_seat, and the data device that goes with it: most toolkits do not start without a clipboard. */
export function addSeat(display: Display): Seat {
  const seat = new Seat(display);
  // Whether a drag's icon is drawn, and where, is the compositor's business: it is a surface like any other.
  dataDevice(display, { seat, selection: new Selection(), drags: new Drags(), showIcon: () => () => {} });
  return seat;
}
