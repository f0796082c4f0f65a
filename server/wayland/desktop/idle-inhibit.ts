import type { Cleanup } from '../../../protocols/common/scope.ts';
import { ZwpIdleInhibitManagerV1 } from '../../../protocols/wayland/index.ts';
import type { Desktop } from '../../desktop/desktop.ts';
import type { Idle } from '../../input/idle.ts';
import type { Display, Global } from '../core/index.ts';
import type { Views } from '../shell/views.ts';
import { type Surface, surfaceOf } from '../surface/surface.ts';

/** idle-inhibit: a surface holds the idle timeouts off for as long as its window shows. */
export function idleInhibit(display: Display, desktop: Desktop, views: Views, idle: Idle): Global {
  const inhibitors = new Set<{ surface: Surface }>();
  let release: Cleanup | null = null;
  let reviewDue = false;

  function shows({ surface }: { surface: Surface }): boolean {
    const view = surface.destroyed ? undefined : views.of(surface);
    const window = view && desktop.window(view.id);
    return !!window && window.mapped && window.visible && !window.shaded;
  }

  function review(): void {
    reviewDue = false;
    if ([...inhibitors].some(shows)) {
      release ??= idle.inhibit();
    } else {
      release?.();
      release = null;
    }
  }

  /** Once for a whole batch of changes, as each review looks at every inhibitor. */
  function reviewSoon(): void {
    if (!reviewDue) queueMicrotask(review);
    reviewDue = true;
  }

  display.own(desktop.on('change', reviewSoon));
  return display.addGlobal(ZwpIdleInhibitManagerV1, { version: 1 }, () => ({
    createInhibitor(resource, wlSurface) {
      const inhibitor = { surface: surfaceOf(wlSurface) };
      inhibitors.add(inhibitor);
      resource.own(wlSurface.own(() => resource.retire()));
      resource.own(() => {
        inhibitors.delete(inhibitor);
        reviewSoon();
      });
      reviewSoon();
    },
  }));
}
