import { WpSinglePixelBufferManagerV1 } from '../../../protocols/wayland/index.ts';
import type { Display } from '../core/index.ts';
import { buffers } from './buffer.ts';

const size = { width: 1, height: 1 };
const full = 0xffff_ffff;

/** wp_single_pixel_buffer_manager_v1: a plain colour without shared memory, for a viewport to stretch. */
export function singlePixelBuffer(display: Display): void {
  display.addGlobal(WpSinglePixelBufferManagerV1, { version: 1 }, () => ({
    createU32RgbaBuffer(resource, red, green, blue, alpha) {
      const pixel = Uint8Array.from([blue, green, red, alpha], (channel) => Math.round((channel / full) * 0xff));
      buffers.set(resource, {
        resource,
        ...size,
        opaque: alpha === full,
        source: null,
        copyTo: (bitmap) => bitmap.write(size, pixel),
        hold: () => () => {},
      });
    },
  }));
}
