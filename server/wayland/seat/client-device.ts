import type { Device, Input } from '../../input/index.ts';
import type { AnyResource } from '../core/index.ts';

/**
 * A device for a client's object. A tool such as wtype exits as soon as it has sent its keys, so the device lasts
 * until they are delivered.
 */
export function deviceFor(resource: AnyResource, input: Input): Device {
  const device = input.createDevice();
  resource.own(() => void device.settled().then(() => device.close()));
  return device;
}
