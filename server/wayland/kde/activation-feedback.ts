import { type OrgKdePlasmaActivation, OrgKdePlasmaActivationFeedback } from '../../../protocols/wayland/index.ts';
import type { Desktop } from '../../desktop/desktop.ts';
import type { Display, Global, Resource } from '../core/index.ts';
import { Announcer } from '../desktop/announcer.ts';
import { follow } from '../desktop/follow.ts';

/** An activation follows its launch by itself, as it outlives the object that announced it. */
function serveActivation(activation: Resource<OrgKdePlasmaActivation>, desktop: Desktop, id: string): void {
  const announcer = new Announcer(activation);
  activation.own(
    follow(desktop, 'launches', (launches) => {
      const launch = launches.find((it) => it.id === id);
      if (launch) return announcer.send('appId', launch.appIds[0] ?? '');
      activation.finished();
      activation.retire();
    }),
  );
}

/** org_kde_plasma_activation_feedback: tells a trusted task manager which applications are starting. */
export function activationFeedback(display: Display, desktop: Desktop): Global {
  return display.addGlobal(OrgKdePlasmaActivationFeedback, { version: 1, trusted: true }, (feedback) => {
    let known: readonly string[] = [];
    feedback.own(
      follow(desktop, 'launches', (launches) => {
        const ids = launches.map(({ id }) => id);
        for (const id of ids) if (!known.includes(id)) serveActivation(feedback.activation(), desktop, id);
        known = ids;
      }),
    );
  });
}
