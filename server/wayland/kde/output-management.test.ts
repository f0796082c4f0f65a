import { describe, expect } from 'vitest';
import {
  KdeOutputConfigurationV2,
  KdeOutputDeviceV2,
  KdeOutputManagementV2,
  KdeOutputOrderV1,
  OrgKdeKwinOutputdevice,
  OrgKdeKwinOutputmanagement,
} from '../../../protocols/wayland/index.ts';
import { test } from '../testing/compositor.ts';

/** Adds an output beside the first, and binds both. */
async function twoDevices(client, type) {
  client.desktop.run({ type: 'set-outputs', outputs: [{ name: 'Virtual-1' }, { name: 'Side' }] });
  await client.roundTrip();
  const { registry } = client.connection;
  const devices = registry.globals(type).map((global) => registry.bind(type, { global }));
  await client.roundTrip();
  return devices;
}

async function apply(client, type, change) {
  const configuration = client.bind(type).createConfiguration();
  change(configuration);
  configuration.apply();
  return (await client.take(configuration)).join();
}

describe.for([
  ['the original protocol', OrgKdeKwinOutputdevice, OrgKdeKwinOutputmanagement],
  ['version 2', KdeOutputDeviceV2, KdeOutputManagementV2],
])('%s', ([, Device, Management]) => {
  test('describes each output, also one that is disabled', async ({ trusted, desktop }) => {
    const [, side] = await twoDevices(trusted, Device);
    const { uuid, edid, physicalWidth, physicalHeight } = desktop.output('Side');
    const geometry = ['geometry', 1280, 0, physicalWidth, physicalHeight, 0, 'waypane', 'Virtual', 0];
    expect(await trusted.take(side)).toEqual(
      expect.arrayContaining([geometry, ['uuid', uuid], ['edid', edid], ['eisaId', ''], ['overscan', 0], ['done']]),
    );

    expect(await apply(trusted, Management, (it) => it.enable(side, 0))).toBe('applied');

    expect(await trusted.take(side)).toEqual([['enabled', 0], ['done']]);
    expect(trusted.connection.registry.globals(Device)).toHaveLength(2);
  });

  test.for([
    ['an overlap', (it, [, side]) => it.position(side, 100, 0)],
    ['no output at all', (it, devices) => devices.forEach((device) => it.enable(device, 0))],
    ['an absurd scale', (it, [, side]) => it.scale(side, 40)],
    ['an unknown transform', (it, [, side]) => it.transform(side, 8)],
  ])('refuses %s, and changes nothing', async ([, change], { trusted, desktop }) => {
    const devices = await twoDevices(trusted, Device);
    const before = desktop.state.outputs;

    const answer = await apply(trusted, Management, (it) => {
      it.transform(devices[0], 2);
      change(it, devices);
    });

    expect(answer).toBe('failed');
    expect(desktop.state.outputs).toBe(before);
  });

  test('refuses to configure an output that has gone', async ({ trusted, desktop }) => {
    const [, side] = await twoDevices(trusted, Device);

    desktop.run({ type: 'set-outputs', outputs: [{ name: 'Virtual-1' }] });

    expect(await apply(trusted, Management, (it) => it.position(side, 2000, 0))).toBe('failed');
    expect(trusted.connection.registry.globals(Device)).toHaveLength(1);
  });
});

test('the original protocol sets a mode by its id, and a fractional scale', async ({ trusted, desktop }) => {
  const [, side] = await twoDevices(trusted, OrgKdeKwinOutputdevice);
  const { current, preferred } = OrgKdeKwinOutputdevice.Mode;
  expect(trusted.last(side, 'mode').slice(0, 4)).toEqual([current | preferred, 1920, 1080, 60_000]);
  const [, , , , id] = trusted.all(side, 'mode').find(([, width]) => width === 2560);

  await apply(trusted, OrgKdeKwinOutputmanagement, (it) => {
    it.mode(side, id);
    it.scalef(side, 1.6);
  });

  expect(desktop.output('Side')).toMatchObject({ width: 1600, height: 900, scale: 1.6 });
  expect(trusted.last(side, 'mode')).toEqual([current, 2560, 1440, 60_000, id]);
  expect(await apply(trusted, OrgKdeKwinOutputmanagement, (it) => it.mode(side, 99))).toBe('failed');
});

describe('version 2', () => {
  test('replaces a custom mode, and still accepts the one that it withdrew', async ({ trusted, desktop }) => {
    const [, side] = await twoDevices(trusted, KdeOutputDeviceV2);
    const resize = (width) =>
      desktop.run({ type: 'set-outputs', outputs: [{ name: 'Virtual-1' }, { name: 'Side', width }] });
    resize(1000);
    await trusted.roundTrip();
    const [old] = trusted.last(side, 'currentMode');

    resize(1001);
    await trusted.roundTrip();
    expect(trusted.events(old)).toEqual([['size', 1000, 1080], ['refresh', 60_000], ['removed']]);
    expect(trusted.last(trusted.last(side, 'currentMode')[0], 'size')).toEqual([1001, 1080]);

    expect(await apply(trusted, KdeOutputManagementV2, (it) => it.mode(side, old))).toBe('applied');
    expect(desktop.output('Side').width).toBe(1000);
  });

  test('chooses the primary output, outright or by priority', async ({ trusted }) => {
    const [first, side] = await twoDevices(trusted, KdeOutputDeviceV2);
    const order = trusted.bind(KdeOutputOrderV1);
    const names = async () => (await trusted.take(order)).map(([event, name]) => name ?? event);
    expect(await names()).toEqual(['Virtual-1', 'Side', 'done']);

    await apply(trusted, KdeOutputManagementV2, (it) => it.setPrimaryOutput(side));
    expect(await names()).toEqual(['Side', 'Virtual-1', 'done']);

    await apply(trusted, KdeOutputManagementV2, (it) =>
      [side, first].forEach((device, index) => it.setPriority(device, 2 - index)),
    );
    expect(await names()).toEqual(['Virtual-1', 'Side', 'done']);
  });

  test('applies a configuration only once', async ({ trusted }) => {
    const configuration = trusted.bind(KdeOutputManagementV2).createConfiguration();

    configuration.apply();
    configuration.apply();

    await trusted.expectError(KdeOutputConfigurationV2, 'alreadyApplied');
  });
});
