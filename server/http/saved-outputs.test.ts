import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, vi } from 'vitest';
import { test } from './testing/server.ts';

const two = [
  { name: 'Virtual-1', width: 1280, height: 720 },
  { name: 'Side', mode: { width: 1920, height: 1080, refresh: 30 }, scale: 1.5, transform: '90', primary: true },
];
const outputsOf = async (server) => (await server.api('GET', 'outputs')).body;

async function restart(server, options) {
  await server.stop();
  await server.start(options);
}

test('what was read can be written back, and returns after a restart with its power on', async ({ server }) => {
  const applied = (await server.api('PUT', 'outputs', two)).body;
  expect(applied).toMatchObject([{ followsViewer: false }, { x: 1280, width: 720, height: 1280, primary: true }]);
  expect((await server.api('PUT', 'outputs', applied)).body).toEqual(applied);
  expect((await server.api('PUT', 'outputs/Side/power', { mode: 'off' })).body.power).toBe('off');

  await restart(server);

  expect(await outputsOf(server)).toEqual(applied);
});

test('an output that follows a viewer still does after a restart, and its resizing saves nothing', async ({
  server,
}) => {
  server.desktop.run({ type: 'fit-output', output: 'Virtual-1', width: 900, height: 700, scale: 1.25 });
  await restart(server);
  expect(existsSync(join(server.paths.state, 'outputs.json'))).toBe(false);

  server.desktop.run({ type: 'fit-output', output: 'Virtual-1', width: 900, height: 700, scale: 1.25 });
  server.desktop.run({ type: 'set-outputs', outputs: [{ name: 'Virtual-1' }, { name: 'Side' }] });
  await restart(server);
  expect(await outputsOf(server)).toMatchObject([{ followsViewer: true }, { name: 'Side' }]);
});

test('saved outputs give way to a new --size, and not to the same one', async ({ idle: server }) => {
  await server.start({ size: { width: 800, height: 600 } });
  await server.api('PUT', 'outputs', two);

  await restart(server, { size: { width: 800, height: 600 } });
  expect(await outputsOf(server)).toHaveLength(2);
  await restart(server, { size: { width: 640, height: 480 } });
  expect(await outputsOf(server)).toMatchObject([{ width: 640, height: 480 }]);
});

test('a refused configuration says why, and changes nothing', async ({ server }) => {
  const before = await outputsOf(server);
  const refusal = async (outputs) => (await server.api('PUT', 'outputs?revertAfter=15', outputs)).body.error;

  expect(await refusal([two[0], { name: 'B', scale: 40 }])).toEqual({
    code: 'invalid',
    field: 'outputs[1].scale',
    message: 'outputs[1].scale must be between 0.5 and 4, not 40.',
  });
  expect((await refusal([two[0], { name: 'B', x: 10 }])).message).toContain('overlap');
  expect((await refusal([])).message).toContain('must be enabled');
  expect(await outputsOf(server)).toEqual(before);
  expect((await server.api('GET', 'outputs/trial')).body).toBeNull();
});

test('a trial is taken back by time, by request and by a restart, unless it is confirmed', async ({ server }) => {
  const before = await outputsOf(server);
  const tryOut = (outputs = two) => server.api('PUT', 'outputs?revertAfter=15', outputs);

  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  await tryOut();
  await tryOut([two[1]]);
  expect((await server.api('GET', 'outputs/trial')).body.secondsLeft).toBeGreaterThan(0);
  vi.advanceTimersByTime(15_000);
  vi.useRealTimers();
  expect(await outputsOf(server)).toEqual(before);
  expect((await server.api('POST', 'outputs/confirm')).status).toBe(409);

  await tryOut();
  expect((await server.api('POST', 'outputs/revert')).body).toEqual(before);

  await tryOut();
  await restart(server);
  expect(await outputsOf(server)).toEqual(before);

  await tryOut();
  await server.api('POST', 'outputs/confirm');
  await restart(server);
  expect(await outputsOf(server)).toHaveLength(2);
});

test('a saved layout that cannot hold is set aside', async ({ server }) => {
  await server.api('PUT', 'outputs', two);
  await server.stop();
  const outputs = [{ name: 'A' }, { name: 'B', x: 5 }];
  writeFileSync(join(server.paths.state, 'outputs.json'), JSON.stringify({ version: 1, size: null, outputs }));

  await server.start();

  expect(await outputsOf(server)).toMatchObject([{ name: 'Virtual-1' }]);
  expect(readdirSync(server.paths.state)).toContainEqual(expect.stringMatching(/^outputs\.json\.damaged-/));
});
