import { expect } from 'vitest';
import {
  ZwlrOutputConfigurationHeadV1 as HeadConfiguration,
  ZwlrOutputConfigurationV1 as Configuration,
  ZwlrOutputManagerV1,
} from '../../../protocols/wayland/index.ts';
import { test as base } from '../testing/compositor.ts';

const test = base.extend({
  /** Two heads, and a configuration for them. */
  randr: async ({ trusted, desktop }, use) => {
    desktop.run({ type: 'set-outputs', outputs: [{ name: 'Virtual-1' }, { name: 'Side' }] });
    const manager = trusted.bind(ZwlrOutputManagerV1);
    const [serial] = await manager.next('done');
    const [first, side] = trusted.all(manager, 'head').flat();
    await use({ manager, first, side, configuration: manager.createConfiguration(serial) });
  },
});

test('a configuration is applied whole, and only what changed is announced', async ({ trusted, desktop, randr }) => {
  const { first, side, configuration } = randr;
  await trusted.take(side);

  configuration.disableHead(first);
  const settings = configuration.enableHead(side);
  settings.setPosition(0, 0);
  settings.setScale(1.5);
  configuration.apply();

  expect(await trusted.take(configuration)).toEqual([['succeeded']]);
  expect(await trusted.take(side)).toEqual([
    ['position', 0, 0],
    ['scale', 1.5],
  ]);
  expect(desktop.state.outputs).toMatchObject([{ enabled: false }, { width: 1280, primary: true }]);
});

test.for([
  [1500, 'succeeded'],
  [100, 'failed'],
])('a test at x = %i has %s, and changes nothing', async ([x, answer], { trusted, desktop, randr }) => {
  const { first, side, configuration } = randr;

  configuration.enableHead(first);
  configuration.enableHead(side).setPosition(x, 0);
  configuration.test();

  expect(await trusted.take(configuration)).toEqual([[answer]]);
  expect(desktop.output('Side').x).toBe(1280);
});

test('a head that goes is finished, and cancels what was being configured', async ({ trusted, desktop, randr }) => {
  const { first, side, configuration } = randr;

  configuration.enableHead(first);
  configuration.enableHead(side).setMode(trusted.last(side, 'mode')[0]);
  configuration.apply();
  desktop.run({ type: 'set-outputs', outputs: [{ name: 'Virtual-1' }] });

  expect(await trusted.take(configuration)).toEqual([['cancelled']]);
  expect(trusted.events(side).at(-1)).toEqual(['finished']);
});

test('after stop, nothing more is announced', async ({ trusted, desktop, randr: { manager } }) => {
  await trusted.take(manager);

  manager.stop();
  await trusted.roundTrip();
  desktop.run({ type: 'set-outputs', outputs: [{ name: 'Other' }] });

  expect(await trusted.take(manager)).toEqual([['finished']]);
});

test.for([
  ['unconfiguredHead', Configuration, ({ configuration }) => configuration.apply()],
  ['alreadyConfiguredHead', Configuration, ({ configuration, first }) => configuration.disableHead(first)],
  ['alreadyUsed', Configuration, ({ configuration: it, side }) => [it.disableHead(side), it.test(), it.apply()]],
  ['alreadySet', HeadConfiguration, ({ head }) => [head.setScale(1), head.setScale(1)]],
  ['invalidMode', HeadConfiguration, ({ head, side, trusted }) => head.setMode(trusted.last(side, 'mode')[0])],
  ['invalidCustomMode', HeadConfiguration, ({ head }) => head.setCustomMode(0, 100, 0)],
  ['invalidTransform', HeadConfiguration, ({ head }) => head.setTransform(-1)],
  ['invalidScale', HeadConfiguration, ({ head }) => head.setScale(0)],
])('%s is an error', async ([code, type, misbehave], { trusted, randr }) => {
  misbehave({ ...randr, trusted, head: randr.configuration.enableHead(randr.first) });

  await trusted.expectError(type, code);
});
