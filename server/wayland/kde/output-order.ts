import { KdeOutputOrderV1 } from '../../../protocols/wayland/index.ts';
import type { Desktop } from '../../desktop/desktop.ts';
import type { Display, Global } from '../core/index.ts';
import { Announcer } from '../desktop/announcer.ts';
import { follow } from '../desktop/follow.ts';

/** kde-output-order: the enabled outputs by priority, the primary one first. */
export function outputOrder(display: Display, desktop: Desktop): Global {
  return display.addGlobal(KdeOutputOrderV1, { version: 1 }, (resource) => {
    const announcer = new Announcer(resource);
    resource.own(
      follow(desktop, 'outputs', (outputs) => {
        const names = outputs
          .filter(({ enabled }) => enabled)
          .sort((a, b) => Number(b.primary) - Number(a.primary))
          .map(({ name }) => name);
        if (!announcer.isNew('order', names)) return;
        for (const name of names) resource.output(name);
        resource.done();
      }),
    );
  });
}
