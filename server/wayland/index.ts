// `waypane/server`: the parts of a headless Wayland compositor, with no desktop, browser or HTTP.
// The interfaces to serve are in `waypane/protocols`.
import type { WlSurface } from '../../protocols/wayland/index.ts';
import { Selection } from '../input/clipboard/selection.ts';
import type { Display, Resource } from './core/index.ts';
import type * as library from './library.ts';
import * as output from './output/index.ts';
import { Seat } from './seat/seat.ts';
import { xdgShell } from './shell/xdg/xdg-shell.ts';
import * as surface from './surface/index.ts';
import { surfaceOf as findSurface } from './surface/surface.ts';
import { dataDevice } from './transfer/data-device.ts';
import { Drags } from './transfer/drag.ts';

export { duplicateFd } from '../../native/socket.ts';
export * from './core/index.ts';
export type * from './library.ts';

/** Adds wl_compositor, wl_subcompositor, wl_shm, the viewporter and single-pixel buffers. */
export const addSurfaces: (display: Display) => library.Surfaces = surface.addSurfaces;

/** The surface that a request names. */
export const surfaceOf: (resource: Resource<WlSurface>) => library.Surface = findSurface;

/** Adds xdg_wm_base. */
export const addXdgShell: (display: Display) => library.XdgShell = xdgShell;

/** Adds wl_output, xdg-output and fractional scale. There is no output until `set` names some. */
export const addOutputs: (display: Display) => library.Outputs = output.addOutputs;

/** Adds wl_seat, and the data device that goes with it: most toolkits do not start without a clipboard. */
export function addSeat(display: Display): library.Seat {
  const seat = new Seat(display);
  // Whether a drag's icon is drawn, and where, is the compositor's business: it is a surface like any other.
  dataDevice(display, { seat, selection: new Selection(), drags: new Drags(), showIcon: () => () => {} });
  // Every surface that the library hands out is a real one.
  return seat as library.Seat;
}
