// What both generations of KDE's output protocols share: a global for each output, enabled or not.
import { transforms } from '../../../protocols/common/geometry.ts';
import type { Output } from '../../../protocols/desktop/output.ts';
import { type Interface, WlOutput } from '../../../protocols/wayland/index.ts';
import type { Desktop } from '../../desktop/desktop.ts';
import type { AnyResource, Display, Resource } from '../core/index.ts';
import { follow, Roster } from '../desktop/follow.ts';
import { Attachments } from '../surface/attachments.ts';

const names = new Attachments<AnyResource, string>();

/** The output may be gone by now. */
export const deviceNameOf = names.of;

export const geometryOf = (output: Output) =>
  [
    output.x,
    output.y,
    output.physicalWidth,
    output.physicalHeight,
    WlOutput.Subpixel.unknown,
    output.make,
    output.model,
    transforms.indexOf(output.transform),
  ] as const;

/** `describe` sets a bound device up, and returns what brings it up to date. */
export function addOutputDevices<I extends Interface>(
  display: Display,
  desktop: Desktop,
  { type, version }: { type: I; version: number },
  describe: (device: Resource<I>) => (output: Output) => void,
): void {
  const globals = new Roster<Output>(
    ({ uuid, name }) => `${uuid} ${name}`,
    (first) => {
      const updates = new Set<(output: Output) => void>();
      let latest = first;
      const global = display.addGlobal(type, { version, trusted: true }, (device) => {
        const update = describe(device);
        names.set(device, first.name);
        updates.add(update);
        device.own(() => updates.delete(update));
        update(latest);
      });
      return {
        update(output) {
          latest = output;
          for (const update of updates) update(output);
        },
        remove: () => global.remove(),
      };
    },
  );
  display.own(follow(desktop, 'outputs', (outputs) => globals.set(outputs)));
}
