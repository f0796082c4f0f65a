import { expect } from 'vitest';
import { OrgKdeKwinDpms, OrgKdeKwinDpmsManager, WlOutput } from '../../../protocols/wayland/index.ts';
import { test } from '../testing/compositor.ts';

const { Mode } = OrgKdeKwinDpms;

test('every mode can be set, and a key wakes the output', async ({ trusted, desktop, device }) => {
  const dpms = trusted.bind(OrgKdeKwinDpmsManager).get(trusted.bind(WlOutput));
  expect(await trusted.take(dpms)).toEqual([['supported', 1], ['mode', Mode.on], ['done']]);

  for (const mode of ['standby', 'suspend', 'off']) {
    dpms.set(Mode[mode]);
    dpms.set(99);
    expect(await trusted.take(dpms)).toEqual([['mode', Mode[mode]], ['done']]);
    expect(desktop.state.outputs[0].power).toBe(mode);
  }

  device.press('a');
  await device.settled();
  expect(await trusted.take(dpms)).toEqual([['mode', Mode.on], ['done']]);
});

test('an output that has gone before it was bound supports nothing', async ({ trusted, desktop }) => {
  const dpms = trusted.bind(OrgKdeKwinDpmsManager).get(trusted.bind(WlOutput));
  desktop.run({ type: 'set-outputs', outputs: [{ name: 'Other' }] });

  dpms.set(Mode.off);

  expect(await trusted.take(dpms)).toEqual([['supported', 0], ['mode', Mode.on], ['done']]);
  expect(desktop.state.outputs[0].power).toBe('on');
});
