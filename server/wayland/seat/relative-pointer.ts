import { ZwpRelativePointerManagerV1, type ZwpRelativePointerV1 } from '../../../protocols/wayland/index.ts';
import type { Display, Global, Resource } from '../core/index.ts';
import { Audience } from './audience.ts';
import type { Seat } from './seat.ts';

/** zwp_relative_pointer_v1: how far the device moved, whether or not the pointer could follow. */
export function relativePointer(display: Display, seat: Seat): Global {
  const audience = new Audience<Resource<ZwpRelativePointerV1>>();

  seat.pointer.on('relative', (client, { x, y }) => {
    const microseconds = Math.floor(performance.now() * 1000);
    const [high, low] = [Math.floor(microseconds / 2 ** 32), microseconds >>> 0];
    // Any acceleration was the viewer's system's, and cannot be undone.
    for (const resource of audience.of(client)) resource.relativeMotion(high, low, x, y, x, y);
  });

  return display.addGlobal(ZwpRelativePointerManagerV1, { version: 1 }, () => ({
    getRelativePointer: (resource) => audience.add(resource),
  }));
}
