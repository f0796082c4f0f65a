import { OrgKdeKwinDpms, OrgKdeKwinDpmsManager } from '../../../protocols/wayland/index.ts';
import type { Desktop } from '../../desktop/desktop.ts';
import type { Display, Global } from '../core/index.ts';
import { Announcer } from '../desktop/announcer.ts';
import { follow } from '../desktop/follow.ts';
import { request } from '../desktop/request.ts';
import { outputNameOf } from '../output/output.ts';

const modes = ['on', 'standby', 'suspend', 'off'] as const;

/** org_kde_kwin_dpms: lets a trusted client watch and set an output's power mode. */
export function dpms(display: Display, desktop: Desktop): Global {
  return display.addGlobal(OrgKdeKwinDpmsManager, { version: 1, trusted: true }, () => ({
    get(resource, wlOutput) {
      const name = outputNameOf(wlOutput);
      const announcer = new Announcer(resource);
      resource.own(
        follow(desktop, 'outputs', (outputs) => {
          const output = outputs.find((it) => it.name === name && it.enabled);
          announcer.send('supported', output ? 1 : 0);
          announcer.send('mode', OrgKdeKwinDpms.Mode[output?.power ?? 'on']);
          if (announcer.takeChanged()) resource.done();
        }),
      );
      resource.handle({
        set(wire) {
          const mode = modes.find((it) => OrgKdeKwinDpms.Mode[it] === wire);
          if (mode) request(desktop, { type: 'set-power', output: name, mode });
        },
      });
    },
  }));
}
