import { mkdirSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { finished } from 'node:stream/promises';
import { expect, vi } from 'vitest';
import { maxSessionsPerToken } from './credentials.ts';
import { maxFailuresPerMinute } from './doorman.ts';
import { adminToken, test } from './testing/server.ts';

test('a browser stays signed in across restarts, until the admin token is changed', async ({ server }) => {
  const link = await server.link({ role: 'view' });
  const [admin, guest] = [await server.signIn(), await server.signIn(link.token)];

  await server.stop();
  await server.start();
  expect([await server.admits(admin), await server.admits(guest)]).toEqual([true, true]);

  await server.stop();
  await server.start({ token: 'another-token-altogether' });
  expect([await server.admits(admin), await server.admits(guest)]).toEqual([false, true]);
});

test('a made token ends with its server, and the credential that it gave does not', async ({ idle: server }) => {
  const { entrances } = await server.start({ token: undefined });
  const credential = await server.signIn(entrances.adminToken);

  await server.stop();
  await server.start({ token: undefined });

  expect([await server.admits(entrances.adminToken), await server.admits(credential)]).toEqual([false, true]);
});

test('no secret reaches the disk or the log', async ({ server }) => {
  const link = await server.link({ role: 'control', label: 'For the log' });
  const secrets = [adminToken, link.token, await server.signIn(), await server.signIn(link.token), 'a-wrong-token'];
  for (const secret of secrets) await server.admits(secret);
  await server.api('POST', 'input', { steps: [{ type: 'text', text: 'a typed password' }] });
  await server.stop();

  const file = join(server.paths.state, 'credentials.json');
  const written = readFileSync(file, 'utf8') + JSON.stringify(server.logged);
  for (const secret of [...secrets, 'a typed password']) expect(written).not.toContain(secret);
  expect(statSync(file).mode & 0o777).toBe(0o600);
  expect(server.logged).toContainEqual(
    expect.objectContaining({ msg: 'POST /api/v1/links', by: 'Admin', status: 201 }),
  );
});

test('revoking a link ends its sockets, streams, credentials and tickets at once', async ({ server }) => {
  const link = await server.link({ role: 'view' });
  const token = await server.signIn(link.token);
  const [guest, admin] = [await server.connect(token), await server.connect()];
  const events = await server.open('GET', '/api/v1/events', { token });
  const { ticket } = (await server.api('POST', 'tickets', { path: '/windows' }, { token })).body;

  await server.api('DELETE', `links/${link.id}`);

  expect(await guest.closed).toEqual({ code: 4401, reason: 'Your access has expired or was revoked.' });
  await expect(finished(events.resume())).rejects.toThrow();
  expect([await server.admits(link.token), await server.admits(token)]).toEqual([false, false]);
  expect((await server.api('GET', `windows?ticket=${ticket}`, undefined, { token: null })).status).toBe(401);
  await admin.roundTrip();
});

test('a link that expires disconnects its viewer', async ({ server }) => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'], shouldAdvanceTime: true });
  const link = await server.link({ role: 'view', expiresIn: 3600 });
  const guest = await server.connect(link.token);

  vi.advanceTimersByTime(3600_000);

  expect((await guest.closed).code).toBe(4401);
  expect((await server.api('GET', 'links')).body).toEqual([]);
});

test('a link for one window ends with that window, and with the server', async ({ server }) => {
  const [first, second] = [server.addWindow(), server.addWindow()];
  const guest = await server.connect((await server.link({ role: 'control', window: first })).token);
  const { token } = await server.link({ role: 'control', window: second });
  const credential = await server.signIn(token);

  server.desktop.run({ type: 'remove-window', id: first });
  expect((await guest.closed).code).toBe(4401);

  await server.stop();
  await server.start();
  expect([await server.admits(token), await server.admits(credential)]).toEqual([false, false]);
});

test('a kiosk’s visitor stays signed in to the kiosk, and gets no desktop', async ({ idle: server }) => {
  await server.start({ kiosk: true });
  const visitor = await server.signIn(server.entrances.kioskToken);

  await server.stop();
  await server.start({ kiosk: true });
  expect(await server.admits(visitor)).toBe(true);

  await server.stop();
  await server.start();
  expect(await server.admits(visitor)).toBe(false);
});

test('a disconnected viewer is signed out, and so is everyone on request', async ({ server }) => {
  const [one, other] = [await server.signIn(), await server.signIn()];
  const viewer = await server.connect(one);
  expect(await server.signIn(one)).toBe(one);

  await server.api('DELETE', `viewers/${viewer.id}`);
  expect((await viewer.closed).code).toBe(4403);
  expect([await server.admits(one), await server.admits(other)]).toEqual([false, true]);

  await server.api('DELETE', 'sessions');
  expect([await server.admits(other), await server.admits(adminToken)]).toEqual([false, true]);
});

test('past the limit, the browser that was seen longest ago is signed out', async ({ server }) => {
  const [inUse, forgotten] = [await server.signIn(), await server.signIn()];
  await server.admits(inUse);

  for (let count = 2; count <= maxSessionsPerToken; count++) await server.signIn();

  expect([await server.admits(inUse), await server.admits(forgotten)]).toEqual([true, false]);
});

test('guessing is cut off for a minute, and locks out no signed-in browser', async ({ idle: server }) => {
  await server.start({ token: 'short' });
  const credential = await server.signIn('short');
  const statusOf = async (token) => (await server.api('GET', 'windows', undefined, { token })).status;

  for (let guess = 0; guess < maxFailuresPerMinute; guess++) expect(await statusOf(`guess${guess}`)).toBe(401);
  expect([await statusOf('guess'), await statusOf('short'), await statusOf(credential)]).toEqual([429, 429, 200]);

  vi.setSystemTime(Date.now() + 61_000);
  expect(await statusOf('short')).toBe(200);
});

test('a ticket opens one path, for reading, for a minute', async ({ server }) => {
  const { ticket } = (await server.api('POST', 'tickets', { path: '/links' })).body;
  const statusOf = async (method, path) =>
    (await server.api(method, `${path}?ticket=${ticket}`, undefined, { token: null })).status;

  expect([await statusOf('GET', 'links'), await statusOf('POST', 'links'), await statusOf('GET', 'status')]).toEqual([
    200, 401, 401,
  ]);

  vi.setSystemTime(Date.now() + 61_000);
  expect(await statusOf('GET', 'links')).toBe(401);
});

test.for(['{"version": 1, "links": [', '{"version": 2}', ''])(
  'the damaged state %j is set aside',
  async (damaged, { server }) => {
    await server.signIn();
    await server.stop();
    const { state } = server.paths;
    writeFileSync(join(state, 'credentials.json'), damaged);

    await server.start();
    await server.link({ role: 'view' });

    const aside = readdirSync(state).find((name) => name.startsWith('credentials.json.damaged-'));
    expect(readFileSync(join(state, aside), 'utf8')).toBe(damaged);
    expect(server.logged.map(({ msg }) => msg)).toContainEqual(
      expect.stringContaining('is damaged, and was set aside'),
    );
  },
);

test('where nothing can be saved, browsers still sign in and revoking still holds', async ({ server }) => {
  const link = await server.link({ role: 'view' });
  const file = join(server.paths.state, 'credentials.json');
  rmSync(file);
  mkdirSync(file);

  expect(await server.admits(await server.signIn())).toBe(true);
  expect((await server.api('POST', 'links', { role: 'view' })).body.error.message).toContain('cannot be saved');
  expect((await server.api('DELETE', `links/${link.id}`)).status).toBe(503);

  expect((await server.api('GET', 'links')).body).toEqual([]);
  expect(await server.admits(link.token)).toBe(false);
  expect(server.takeErrors()).toContainEqual(expect.stringContaining('cannot be saved'));
});
