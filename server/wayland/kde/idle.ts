import { OrgKdeKwinIdle } from '../../../protocols/wayland/index.ts';
import type { Idle } from '../../input/idle.ts';
import type { Display, Global } from '../core/index.ts';

/** org_kde_kwin_idle: tells a client when the user has been away for a time, and is back. */
export function kdeIdle(display: Display, idle: Idle): Global {
  return display.addGlobal(OrgKdeKwinIdle, { version: 1 }, () => ({
    getIdleTimeout(resource, _seat, ms) {
      const timeout = idle.after(ms, { idle: () => resource.idle(), resume: () => resource.resumed() });
      resource.own(timeout.close);
      // KWin wakes the whole seat. Here it reaches this timeout alone: any client may ask, and none may keep
      // another's locker away.
      resource.handle({ simulateUserActivity: timeout.restart });
    },
  }));
}
