import { expect, vi } from 'vitest';
import { Button } from '../../../protocols/input/codes.ts';
import { ConfigStore } from '../../config/store.ts';
import { test as base } from '../../wayland/seat/testing/seat.ts';

const edges = { topLeft: 'overview', right: 'launcher', dwell: 200, coolDown: 1000, dragSwitchesWorkspace: true };
const [corner, middle, rightEdge] = [
  { x: 0, y: 5 },
  { x: 600, y: 400 },
  { x: 1279, y: 400 },
];

const test = base.extend({
  /** The actions that have fired. The clock stands still unless a test moves it. */
  fired: async ({ input, device, window: _window }, use) => {
    const fired = [];
    input.settings.update(new ConfigStore({ edges }).current);
    device.on('action', (action) => fired.push(action));
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
    await use(fired);
    vi.useRealTimers();
  },
});

function rest(device, point, milliseconds) {
  device.moveTo(point);
  vi.advanceTimersByTime(milliseconds);
}

test('a corner fires after its dwell, and again only after leaving and the cool-down', ({ device, fired }) => {
  rest(device, corner, 199);
  rest(device, middle, 500);
  expect(fired).toEqual([]);

  rest(device, corner, 200);
  rest(device, { x: 1, y: 1 }, 0);
  expect(fired).toEqual(['overview']);

  rest(device, middle, 0);
  rest(device, corner, 999);
  expect(fired).toHaveLength(1);
  rest(device, corner, 5000);
  expect(fired).toHaveLength(2);
});

test('a pointer that has left the page rests nowhere', ({ device, fired }) => {
  rest(device, corner, 100);
  device.leave();
  vi.advanceTimersByTime(1000);
  expect(fired).toEqual([]);
});

test('a full-screen window blocks the edges', ({ desktop, window, device, fired }) => {
  desktop.run({ type: 'set-states', id: window.id, states: { fullscreen: true } });
  rest(device, corner, 1000);
  expect(fired).toEqual([]);
});

test('there is no edge where two outputs meet', ({ desktop, device, fired }) => {
  const second = { name: 'Second', x: 1280, y: 0, width: 800, height: 720 };
  desktop.run({ type: 'set-outputs', outputs: [{ name: desktop.state.outputs[0].name }, second] });
  rest(device, rightEdge, 1000);
  expect(fired).toEqual([]);
  rest(device, { x: 2079, y: 400 }, 1000);
  expect(fired).toEqual(['launcher']);
});

test('a window that is held against an edge goes to the next workspace', ({ desktop, window, device, fired }) => {
  device.moveTo({ x: 150, y: 150 });
  device.button(Button.left, true);
  desktop.run({ type: 'begin-interaction', id: window.id, edge: null });

  rest(device, rightEdge, 5000);

  expect([desktop.state.workspaces.current, window.model.workspace, fired]).toEqual([1, 1, []]);
});
