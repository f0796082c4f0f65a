import { ZxdgOutputManagerV1 } from '../../../protocols/wayland/index.ts';
import type { Display } from '../core/index.ts';
import { type OutputInfo, type Outputs, descriptionOf, outputNameOf } from './output.ts';

/** zxdg_output_manager_v1: where an output lies in desktop units, which wl_output cannot say at a fractional scale. */
export function xdgOutput(display: Display, outputs: Outputs): void {
  display.addGlobal(ZxdgOutputManagerV1, { version: 3 }, () => ({
    getXdgOutput(resource, wlOutput) {
      const output = outputs.get(outputNameOf(wlOutput));
      if (!output) return;
      // From version 3 on, wl_output.done ends the events of both.
      const sharesDone = resource.version >= 3;
      const announce = ({ name, x, y, width, height }: OutputInfo): void => {
        if (name !== output.name) return;
        resource.logicalPosition(x, y);
        resource.logicalSize(width, height);
        if (!sharesDone) resource.done();
      };
      resource.name(output.name);
      resource.description(descriptionOf(output));
      announce(output);
      if (sharesDone) wlOutput.done();
      resource.own(outputs.on('change', announce));
    },
  }));
}
