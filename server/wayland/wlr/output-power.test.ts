import { expect } from 'vitest';
import { WlOutput, ZwlrOutputPowerManagerV1, ZwlrOutputPowerV1 } from '../../../protocols/wayland/index.ts';
import { test } from '../testing/compositor.ts';

const { on, off } = ZwlrOutputPowerV1.Mode;
const powerOf = (client) => client.bind(ZwlrOutputPowerManagerV1).getOutputPower(client.bind(WlOutput));

test('an output is turned off and on, and fails when it goes', async ({ trusted, desktop }) => {
  const power = powerOf(trusted);

  power.setMode(off);
  expect(await trusted.take(power)).toEqual([
    ['mode', on],
    ['mode', off],
  ]);
  expect(desktop.state.outputs[0].power).toBe('off');

  desktop.run({ type: 'set-power', mode: 'standby' });
  desktop.run({ type: 'set-power', mode: 'on' });
  desktop.run({ type: 'set-outputs', outputs: [{ name: 'Other' }] });
  expect(await trusted.take(power)).toEqual([['mode', on], ['failed']]);
});

test('an unknown mode is an error', async ({ trusted }) => {
  powerOf(trusted).setMode(2);

  await trusted.expectError(ZwlrOutputPowerV1, 'invalidMode');
});
