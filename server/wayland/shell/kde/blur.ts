import { OrgKdeKwinBlurManager } from '../../../../protocols/wayland/index.ts';
import type { Display } from '../../core/index.ts';
import { Region, keepRegion, regionOf } from '../../surface/region.ts';
import { surfaceOf } from '../../surface/surface.ts';
import { blurRegion } from '../shape.ts';

const everywhere = Region.empty.add({ x: 0, y: 0, width: 2 ** 31, height: 2 ** 31 });

/** org_kde_kwin_blur_manager: has the browser blur what shows through a surface. */
export function blur(display: Display): void {
  display.addGlobal(OrgKdeKwinBlurManager, { version: 1 }, () => ({
    create(resource, wlSurface) {
      const surface = surfaceOf(wlSurface);
      let region = everywhere;
      surface.stage(blurRegion, region);
      resource.handle({
        setRegion(wlRegion) {
          const given = wlRegion && regionOf(wlRegion);
          // KDE's libraries send an empty region to mean the whole window.
          region = keepRegion(resource, blurRegion, given?.rects.length ? given : everywhere);
        },
        commit: () => surface.stage(blurRegion, region),
      });
    },
    unset: (wlSurface) => surfaceOf(wlSurface).stage(blurRegion, null),
  }));
}
