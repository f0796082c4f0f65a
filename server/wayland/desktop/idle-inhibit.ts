import type { Cleanup } from '../../../protocols/common/scope.ts';
import type { ViewId, Window } from '../../../protocols/desktop/window.ts';
import { ZwpIdleInhibitManagerV1 } from '../../../protocols/wayland/index.ts';
import type { Desktop } from '../../desktop/desktop.ts';
import type { Idle } from '../../input/idle.ts';
import type { Display, Global } from '../core/index.ts';
import type { Views } from '../shell/views.ts';
import { Quota } from '../surface/quota.ts';
import { Region } from '../surface/region.ts';
import { type Surface, surfaceOf } from '../surface/surface.ts';

const quota = new Quota('idle inhibitors', 256);
/** A window that shows in more pieces than this is taken to be in sight. */
const maxPieces = 64;

const isShown = (window: Window): boolean => window.visible && !window.shaded;

/** Whether any of a window is left by the opaque ones above it. */
function isInSight(windows: readonly Window[], id: ViewId): boolean {
  const [window, ...above] = windows.slice(windows.findIndex((it) => it.id === id));
  if (window?.id !== id || !isShown(window)) return false;
  let left = Region.empty.add(window);
  for (const other of above) {
    if (isShown(other) && other.opaque && other.opacity === 1) left = left.subtract(other);
    if (left.rects.length > maxPieces) break;
  }
  return left.rects.length > 0;
}

/** idle-inhibit: a surface holds the idle timeouts off for as long as it shows, and its window is in sight. */
export function idleInhibit(display: Display, desktop: Desktop, views: Views, idle: Idle): Global {
  const inhibitors = new Set<{ surface: Surface }>();
  let release: Cleanup | null = null;
  let reviewDue = false;

  function shows({ surface }: { surface: Surface }): boolean {
    const place = views.locate(surface);
    return place !== null && isInSight(desktop.state.windows, place.id);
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
  display.own(views.on('layout', reviewSoon));
  return display.addGlobal(ZwpIdleInhibitManagerV1, { version: 1 }, () => ({
    createInhibitor(resource, wlSurface) {
      const inhibitor = { surface: surfaceOf(wlSurface) };
      resource.own(quota.take(resource.client));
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
