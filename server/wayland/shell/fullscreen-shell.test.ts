import { expect } from 'vitest';
import { WlOutput, ZwpFullscreenShellV1 } from '../../../protocols/wayland/index.ts';
import { test } from '../testing/compositor.ts';

const { center } = ZwpFullscreenShellV1.PresentMethod;

test('a presented surface sits in the middle, until another or none takes its place', async ({ client, desktop }) => {
  const shell = client.bind(ZwpFullscreenShellV1);
  const [first, second] = [client.createSurface(), client.createSurface()];

  shell.presentSurface(first.surface, center, null);
  await first.draw(280, 120);
  expect(first.model).toMatchObject({ fullscreen: true, active: true, x: 500, y: 300 });

  shell.presentSurface(second.surface, center, null);
  await second.draw(1280, 720);
  expect(desktop.state.windows).toEqual([second.model]);

  shell.presentSurface(null, center, null);
  await client.roundTrip();
  expect(desktop.state.windows).toEqual([]);
});

test.for([
  [1280, 'modeSuccessful', 1],
  [640, 'modeFailed', 0],
])('a mode %i wide gives %s', async ([width, answer, windows], { client, desktop }) => {
  const presented = client.createSurface();
  const present = () =>
    client.bind(ZwpFullscreenShellV1).presentSurfaceForMode(presented.surface, client.bind(WlOutput), 0);
  const [overtaken, feedback] = [present(), present()];

  await presented.draw(width, 720);

  expect([client.events(overtaken), client.events(feedback)]).toEqual([[['presentCancelled']], [[answer]]]);
  expect(desktop.state.windows).toHaveLength(windows);
});

test('an xdg toplevel that is presented becomes full screen', async ({ client }) => {
  const window = await client.openWindow();

  client.bind(ZwpFullscreenShellV1).presentSurface(window.surface, center, null);
  await window.commit();

  expect(window.configured.states).toContain('fullscreen');
});

test('a surface outlasts its binding, and another binding can replace it', async ({ client, desktop }) => {
  const [shell, shown] = [client.bind(ZwpFullscreenShellV1), client.createSurface()];
  shell.presentSurface(shown.surface, center, null);
  shell.release();
  await shown.draw(280, 120);
  expect(desktop.state.windows).toHaveLength(1);

  client.connection.registry.bind(ZwpFullscreenShellV1).presentSurface(null, center, null);
  await client.roundTrip();

  expect(desktop.state.windows).toEqual([]);
});

test('a surface stays until the next one is committed, and if that one’s mode fails', async ({ client, desktop }) => {
  const [shell, output] = [client.bind(ZwpFullscreenShellV1), client.bind(WlOutput)];
  const [first, second] = [client.createSurface(), client.createSurface()];
  const shown = () => desktop.state.windows.map(({ id }) => id);
  shell.presentSurface(first.surface, 0, output);
  await first.draw(1280, 720);

  shell.presentSurfaceForMode(second.surface, output, 0);
  await second.draw(640, 480);
  expect(shown()).toEqual([first.id]);

  shell.presentSurface(second.surface, 0, output);
  await second.commit();
  expect(shown()).toEqual([second.id]);
});
