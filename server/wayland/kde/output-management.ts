// org_kde_kwin_outputdevice and org_kde_kwin_outputmanagement: KDE's original output protocols, which KWayland speaks.
import { equal } from '../../../protocols/common/equal.ts';
import type { Mode, Output } from '../../../protocols/desktop/output.ts';
import {
  type OrgKdeKwinOutputconfiguration,
  OrgKdeKwinOutputdevice,
  OrgKdeKwinOutputmanagement,
} from '../../../protocols/wayland/index.ts';
import type { Desktop } from '../../desktop/desktop.ts';
import type { AnyResource, Display, Resource } from '../core/index.ts';
import { Announcer } from '../desktop/announcer.ts';
import { isPreferred, millihertz } from '../desktop/modes.ts';
import { OutputDraft } from '../desktop/output-draft.ts';
import { addOutputDevices, deviceNameOf, geometryOf } from './output-device.ts';

const { current, preferred } = OrgKdeKwinOutputdevice.Mode;
const fractionalScaleSince = 2;

/**
 * The modes that a device was told of, with their index as their id. This protocol cannot withdraw a mode, so a size
 * that follows a browser window keeps its place in the list, and is sent again.
 */
const modeLists = new WeakMap<AnyResource, readonly Mode[]>();

function describe(device: Resource<OrgKdeKwinOutputdevice>): (output: Output) => void {
  const announcer = new Announcer(device);
  return (output) => {
    announcer.send('geometry', ...geometryOf(output));
    if (device.version >= fractionalScaleSince) announcer.send('scalef', output.scale);
    else announcer.send('scale', Math.ceil(output.scale));
    announcer.send('uuid', output.uuid);
    announcer.send('edid', output.edid);
    announcer.send('serialNumber', output.name);
    announcer.send('eisaId', '');
    announcer.send('capabilities', 0);
    announcer.send('overscan', 0);
    announcer.send('vrrPolicy', OrgKdeKwinOutputdevice.VrrPolicy.never);
    announcer.send('enabled', Number(output.enabled));

    const isCurrent = (mode: Mode): boolean => equal(mode, output.mode);
    const sendMode = (mode: Mode, id: number): void => {
      const flags = (isCurrent(mode) ? current : 0) | (isPreferred(mode) ? preferred : 0);
      device.mode(flags, mode.width, mode.height, millihertz(mode), id);
    };
    // The current mode is always the last to be sent.
    if (!modeLists.has(device)) output.modes.forEach((mode, id) => isCurrent(mode) || sendMode(mode, id));
    if (announcer.isNew('mode', output.mode)) sendMode(output.mode, output.modes.findIndex(isCurrent));
    modeLists.set(device, [...output.modes, ...(modeLists.get(device) ?? []).slice(output.modes.length)]);
    if (announcer.takeChanged()) device.done();
  };
}

function configure(configuration: Resource<OrgKdeKwinOutputconfiguration>, desktop: Desktop): void {
  let draft = new OutputDraft(desktop);
  const setScale = (device: AnyResource, scale: number): void => draft.setScale(deviceNameOf(device), scale);
  configuration.handle({
    enable: (device, enable) => draft.change(deviceNameOf(device), { enabled: enable !== 0 }),
    mode(device, id) {
      const mode = modeLists.get(device)?.[id];
      if (mode) draft.change(deviceNameOf(device), { mode });
      else draft.spoil();
    },
    transform: (device, transform) => draft.setTransform(deviceNameOf(device), transform),
    position: (device, x, y) => draft.change(deviceNameOf(device), { x, y }),
    scale: setScale,
    scalef: setScale,
    // No device has colour curves, or claims the other two capabilities.
    colorcurves() {},
    overscan() {},
    setVrrPolicy() {},
    apply() {
      if (draft.apply()) configuration.applied();
      else configuration.failed();
      draft = new OutputDraft(desktop);
    },
  });
}

export function outputManagement(display: Display, desktop: Desktop): void {
  addOutputDevices(display, desktop, { type: OrgKdeKwinOutputdevice, version: 4 }, describe);
  display.addGlobal(OrgKdeKwinOutputmanagement, { version: 4, trusted: true }, () => ({
    createConfiguration: (configuration) => configure(configuration, desktop),
  }));
}
