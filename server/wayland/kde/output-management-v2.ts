// kde-output-device-v2 and kde-output-management-v2: what kscreen-doctor and Plasma's display settings use.
import type { Output } from '../../../protocols/desktop/output.ts';
import {
  type KdeOutputConfigurationV2,
  KdeOutputDeviceV2,
  KdeOutputManagementV2,
} from '../../../protocols/wayland/index.ts';
import type { Desktop } from '../../desktop/desktop.ts';
import type { Display, Resource } from '../core/index.ts';
import { Announcer } from '../desktop/announcer.ts';
import { ModeList, modeOf } from '../desktop/modes.ts';
import { OutputDraft } from '../desktop/output-draft.ts';
import { addOutputDevices, deviceNameOf, geometryOf } from './output-device.ts';

function describe(device: Resource<KdeOutputDeviceV2>): (output: Output) => void {
  const announcer = new Announcer(device);
  const modes = new ModeList({ add: () => device.mode(), remove: (mode) => mode.removed() });
  return (output) => {
    announcer.send('geometry', ...geometryOf(output));
    announcer.send('scale', output.scale);
    announcer.send('name', output.name);
    announcer.send('uuid', output.uuid);
    announcer.send('edid', output.edid);
    announcer.send('serialNumber', output.name);
    announcer.send('eisaId', '');
    announcer.send('capabilities', 0);
    announcer.send('overscan', 0);
    announcer.send('vrrPolicy', KdeOutputDeviceV2.VrrPolicy.never);
    announcer.send('rgbRange', KdeOutputDeviceV2.RgbRange.automatic);
    announcer.send('enabled', Number(output.enabled));
    modes.update(output, (current) => announcer.send('currentMode', current));
    if (announcer.takeChanged()) device.done();
  };
}

function configure(configuration: Resource<KdeOutputConfigurationV2>, draft: OutputDraft): void {
  let applied = false;
  configuration.handle({
    enable: (device, enable) => draft.change(deviceNameOf(device), { enabled: enable !== 0 }),
    mode: (device, mode) => draft.change(deviceNameOf(device), { mode: modeOf(mode) }),
    transform: (device, transform) => draft.setTransform(deviceNameOf(device), transform),
    position: (device, x, y) => draft.change(deviceNameOf(device), { x, y }),
    scale: (device, scale) => draft.setScale(deviceNameOf(device), scale),
    setPrimaryOutput: (device) => draft.change(deviceNameOf(device), { primary: true }),
    setPriority: (device, priority) => draft.setPriority(deviceNameOf(device), priority),
    // No device claims these capabilities. Clients send the settings regardless, and they mean nothing here.
    overscan() {},
    setVrrPolicy() {},
    setRgbRange() {},
    apply() {
      if (applied) throw configuration.error('alreadyApplied', 'a configuration can be applied only once');
      applied = true;
      if (draft.apply()) configuration.applied();
      else configuration.failed();
    },
  });
}

export function outputManagementV2(display: Display, desktop: Desktop): void {
  addOutputDevices(display, desktop, { type: KdeOutputDeviceV2, version: 2 }, describe);
  display.addGlobal(KdeOutputManagementV2, { version: 3, trusted: true }, () => ({
    createConfiguration: (configuration) => configure(configuration, new OutputDraft(desktop)),
  }));
}
