import { WpFractionalScaleManagerV1 } from '../../../protocols/wayland/index.ts';
import type { Display } from '../core/index.ts';
import { type Surface, surfaceOf } from '../surface/surface.ts';
import type { Outputs } from './output.ts';

/** The protocol counts in these parts of one. */
const denominator = 120;

/** wp_fractional_scale_manager_v1: tells a surface the exact scale of its output. */
export function fractionalScale(display: Display, outputs: Outputs): void {
  const announcers = new Map<Surface, () => void>();
  outputs.on('rescale', (surface) => announcers.get(surface)?.());
  outputs.on('change', () => announcers.forEach((announce) => announce()));

  display.addGlobal(WpFractionalScaleManagerV1, { version: 1 }, (manager) => ({
    getFractionalScale(resource, wlSurface) {
      const surface = surfaceOf(wlSurface);
      if (announcers.has(surface)) throw manager.error('fractionalScaleExists', 'the surface has one already');
      let announced = 0;
      const announce = (): void => {
        const scale = Math.round((outputs.homeOf(surface)?.scale ?? 1) * denominator);
        if (scale !== announced) resource.preferredScale((announced = scale));
      };
      announce();
      announcers.set(surface, announce);
      resource.own(surface.own(() => announcers.delete(surface)));
    },
  }));
}
