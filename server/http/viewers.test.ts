import { expect, vi } from 'vitest';
import { heartbeatInterval } from '../../protocols/viewer/handshake.ts';
import { limits } from './socket-viewer.ts';
import { adminToken, test } from './testing/server.ts';
import { maxViewers } from './viewers.ts';

test('a socket that does not sign in is told why, and nothing else', async ({ server }) => {
  const [wrong, rude, greedy] = [await server.dial(), await server.dial(), await server.dial()];

  wrong.send('hello', { credential: 'wrong' });
  wrong.send('hello', { credential: adminToken });
  rude.send('command', {});
  greedy.socket.send(Buffer.alloc(1 << 20));

  expect(await wrong.closed).toEqual({ code: 4401, reason: expect.stringContaining('The token is wrong') });
  expect(await rude.closed).toEqual({ code: 4400, reason: 'The first message must be a hello.' });
  expect((await greedy.closed).code).toBe(1006);
  expect(server.attached).toEqual([]);
});

test('a malformed message ends that viewer with its cause, and nobody else notices', async ({ server }) => {
  const bystander = await server.connect();
  const faults = [
    ['{', 'A message is not JSON.'],
    ['null', 'A message is not of the form [type, body].'],
    ['["constructor",{}]', 'There is no message "constructor".'],
    ['["command",{"sequence":1,"command":{"type":"close"}}]', 'command: command.id is missing.'],
    ['["command",{"sequence":1,"command":{"type":"set-locked","locked":false}}]', 'command: command.type must be'],
    [`["point-at",${'['.repeat(100_000)}${']'.repeat(100_000)}]`, 'point-at: The body must be an object'],
    [`["${'€'.repeat(50)}",{}]`, 'There is no message'],
    [' '.repeat(limits.textBytes + 1), 'A message is larger than'],
    [Buffer.alloc(0), 'A packet names no channel.'],
    [Buffer.of(200, 1), 'A packet names no channel.'],
  ];
  for (const [message, reason] of faults) {
    const viewer = await server.connect();
    viewer.socket.send(message);
    expect(await viewer.closed).toEqual({ code: 4400, reason: expect.stringContaining(reason) });
  }
  const huge = await server.connect();
  huge.socket.send(Buffer.alloc(limits.packetBytes + 1));
  expect((await huge.closed).code).toBe(1009);

  await bystander.roundTrip();
  expect((await server.api('GET', 'viewers')).body.map(({ id }) => id)).toEqual([bystander.id]);
});

test('a bug in a service ends that viewer, and its cleanups still run', async ({ server }) => {
  const [victim, bystander] = [await server.connect(), await server.connect()];
  const cleanup = vi.fn();
  server.attached[0].own(cleanup);
  server.attached[0].receive('point-at', () => JSON.parse('a bug'));

  victim.send('point-at', { point: null });

  expect((await victim.closed).code).toBe(4400);
  expect(cleanup).toHaveBeenCalledOnce();
  await bystander.roundTrip();
  expect(server.takeErrors()).toEqual([expect.stringContaining('SyntaxError')]);
});

test('a flood is slowed down, and none of it is lost', async ({ server }) => {
  const viewer = await server.connect();
  let heard = 0;
  server.attached[0].receive('point-at', () => heard++);
  const count = limits.messagesPerSecond * 2;

  const start = performance.now();
  for (let x = 0; x < count; x++) viewer.send('point-at', { point: { x, y: 0 } });
  await viewer.roundTrip();

  expect(heard).toBe(count);
  expect(performance.now() - start).toBeGreaterThan(900);
});

test('a link that goes silent is dropped, and an idle one is kept', async ({ server }) => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  const [idle, silent] = [await server.connect(), await server.connect(adminToken, { autoPong: false })];

  for (let beat = 0; beat <= limits.silentHeartbeats; beat++) {
    vi.advanceTimersByTime(heartbeatInterval);
    await idle.roundTrip();
  }

  expect((await silent.closed).code).toBe(1006);
  expect(idle.latest('heartbeat').roundTrip).toBeGreaterThan(0);
  expect(idle.socket.extensions).toBe('');
});

test('a socket that is cut, or closed one way, frees its viewer', async ({ server }) => {
  const [cut, halfClosed] = [await server.connect(), await server.connect()];

  cut.socket._socket.resetAndDestroy();
  halfClosed.socket._socket.end();

  await expect.poll(async () => (await server.api('GET', 'viewers')).body).toEqual([]);
});

test('viewers see each other’s cursors, except through a link for one window', async ({ server }) => {
  const window = server.addWindow();
  const admin = await server.connect();
  const guest = await server.connect((await server.link({ role: 'view', label: 'Reviewer' })).token);
  const narrow = await server.connect((await server.link({ role: 'control', window })).token);

  guest.send('point-at', { point: { x: 10, y: 20 } });

  await expect.poll(() => admin.latest('peer-point')).toEqual({ id: guest.id, point: { x: 10, y: 20 } });
  expect(admin.latest('peers')).toEqual({ peers: [{ id: guest.id, name: 'Reviewer' }] });
  await narrow.roundTrip();
  expect([narrow.latest('peers'), narrow.latest('peer-point')]).toEqual([undefined, undefined]);

  guest.socket.close();
  await expect.poll(() => admin.latest('peers')).toEqual({ peers: [] });
});

test('a viewer past the limit is told so', async ({ server }) => {
  const { token } = await server.link({ role: 'view', window: server.addWindow() });
  await Promise.all(Array.from({ length: maxViewers }, () => server.connect(token)));

  const late = await server.dial();
  late.send('hello', { credential: token });

  expect(await late.closed).toEqual({ code: 4429, reason: `The desktop has ${maxViewers} viewers already.` });
});
