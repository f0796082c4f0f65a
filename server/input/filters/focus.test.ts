import { expect } from 'vitest';
import { test } from '../../wayland/seat/testing/seat.ts';

test.for([
  ['typing', (device) => device.type('ls'), false],
  ['a correction', (device) => device.press('BackSpace'), false],
  ['a word and Space', (device) => ['a', 'Space'].forEach((keys) => device.press(keys)), false],
  ['Tab and Space', (device) => ['Tab', 'Space'].forEach((keys) => device.press(keys)), true],
  ['Enter', (device) => device.type('ls\n'), true],
  ['a shortcut', (device) => (device.press('a'), device.press('Ctrl+O')), true],
])('after %s, whether a new window takes the keyboard', async ([, act, takes], { desktop, window, device }) => {
  act(device);

  const id = desktop.newViewId();
  desktop.run({ type: 'add-window', id, traits: { appId: 'stranger' } });
  desktop.run({ type: 'commit-window', id, size: { width: 100, height: 100 }, shape: {}, settled: true });
  desktop.run({ type: 'map-window', id });

  expect(desktop.state.active).toBe(takes ? id : window.id);
});
