import type { Launch } from '../../../protocols/desktop/state.ts';
import { OrgKdePlasmaActivationFeedback } from '../../../protocols/wayland/index.ts';
import type { Desktop } from '../../desktop/desktop.ts';
import type { Display, Global } from '../core/index.ts';
import { Announcer } from '../desktop/announcer.ts';
import { follow, Roster } from '../desktop/follow.ts';

/** org_kde_plasma_activation_feedback: tells a trusted task manager which applications are starting. */
export function activationFeedback(display: Display, desktop: Desktop): Global {
  return display.addGlobal(OrgKdePlasmaActivationFeedback, { version: 1, trusted: true }, (feedback) => {
    const launches = new Roster<Launch>(
      ({ id }) => id,
      () => {
        const activation = feedback.activation();
        const announcer = new Announcer(activation);
        return {
          update: ({ appIds: [appId = ''] }) => announcer.send('appId', appId),
          remove: () => activation.finished(),
        };
      },
    );
    feedback.own(follow(desktop, 'launches', (list) => launches.set(list)));
    feedback.own(() => launches.set([]));
  });
}
