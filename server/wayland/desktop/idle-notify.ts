import { ExtIdleNotifierV1 } from '../../../protocols/wayland/index.ts';
import type { Idle } from '../../input/idle.ts';
import type { Display, Global } from '../core/index.ts';

/** ext-idle-notify: tells a client when the user has been away for a time, and is back. */
export function idleNotify(display: Display, idle: Idle): Global {
  return display.addGlobal(ExtIdleNotifierV1, { version: 1 }, () => ({
    getIdleNotification(resource, ms) {
      resource.own(idle.after(ms, { idle: () => resource.idled(), resume: () => resource.resumed() }).close);
    },
  }));
}
