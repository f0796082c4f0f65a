import { ZwlrOutputPowerManagerV1, ZwlrOutputPowerV1 } from '../../../protocols/wayland/index.ts';
import type { Desktop } from '../../desktop/desktop.ts';
import type { Display, Global } from '../core/index.ts';
import { Announcer } from '../desktop/announcer.ts';
import { follow } from '../desktop/follow.ts';
import { request } from '../desktop/request.ts';
import { outputNameOf } from '../output/output.ts';

const { on, off } = ZwlrOutputPowerV1.Mode;

/** wlr-output-power-management: lets a trusted client turn an output on and off. Standby and suspend count as off. */
export function outputPower(display: Display, desktop: Desktop): Global {
  return display.addGlobal(ZwlrOutputPowerManagerV1, { version: 1, trusted: true }, () => ({
    getOutputPower(resource, wlOutput) {
      const name = outputNameOf(wlOutput);
      const announcer = new Announcer(resource);
      resource.handle({
        setMode(mode) {
          if (mode !== on && mode !== off) throw resource.error('invalidMode', `${mode} is not a power mode`);
          request(desktop, { type: 'set-power', output: name, mode: mode === on ? 'on' : 'off' });
        },
      });
      resource.own(
        follow(desktop, 'outputs', (outputs) => {
          const output = outputs.find((it) => it.name === name && it.enabled);
          if (output) return announcer.send('mode', output.power === 'on' ? on : off);
          resource.failed();
          resource.retire();
        }),
      );
    },
  }));
}
