import { wheelStep } from '../../../protocols/input/codes.ts';
import { OrgKdeKwinFakeInput } from '../../../protocols/wayland/index.ts';
import type { Log } from '../../base/log.ts';
import type { Device, Input } from '../../input/index.ts';
import type { Display, Global } from '../core/index.ts';
import { deviceFor } from './client-device.ts';
import { alongAxis, axisStep, isAxis } from './scroll.ts';

/** org_kde_kwin_fake_input: a trusted client gets the same kind of device as a viewer, once it has said what for. */
export function fakeInput(display: Display, input: Input, log: Log): Global {
  return display.addGlobal(OrgKdeKwinFakeInput, { version: 4, trusted: true }, (resource) => {
    let device: Device | undefined;
    return {
      authenticate(application, reason) {
        // Being trusted is the whole test.
        if (!device) log.info({ pid: resource.client.pid, application, reason }, 'allowing a client to fake input');
        device ??= deviceFor(resource, input);
      },
      pointerMotion: (x, y) => device?.moveBy({ x, y }),
      pointerMotionAbsolute: (x, y) => device?.moveTo({ x, y }),
      button: (button, state) => device?.button(button, state !== 0),
      axis: (axis, value) => isAxis(axis) && device?.scroll(alongAxis(axis, (value / axisStep) * wheelStep)),
      keyboardKey: (code, state) => device?.key({ code }, state !== 0),
      touchDown: (id, x, y) => device?.touchDown(id, { x, y }),
      touchMotion: (id, x, y) => device?.touchMove(id, { x, y }),
      touchUp: (id) => device?.touchUp(id),
      touchCancel: () => device?.touchCancel(),
      // The seat ends a frame after each touch event.
      touchFrame() {},
    };
  });
}
