// Every route, message and channel, tried by every kind of caller. A new one fails here until it has its row.
import { Value } from '@sinclair/typebox/value';
import { expect } from 'vitest';
import { Channel } from '../../protocols/viewer/channel.ts';
import { requests } from '../../protocols/viewer/index.ts';
import { adminToken, test } from './testing/server.ts';

const everyone = ['stranger', 'admin', 'control', 'view', 'window-control', 'window-view', 'kiosk', 'locked'];
const signedIn = everyone.slice(1);
const watchers = ['admin', 'control', 'view'];
const typists = ['admin', 'control', 'window-control', 'kiosk', 'locked'];
const controllers = ['admin', 'control'];
const carriers = ['admin', 'control', 'kiosk'];
const admins = ['admin'];

const routes = {
  'GET /api/v1/openapi.json': everyone,
  'GET /api/v1/config.schema.json': everyone,
  'POST /api/v1/session': everyone,
  'DELETE /api/v1/session': signedIn,
  'DELETE /api/v1/sessions': admins,
  'POST /api/v1/tickets': signedIn,
  'GET /api/v1/desktop': admins,
  'GET /api/v1/status': admins,
  'GET /api/v1/clients': admins,
  'POST /api/v1/stop': admins,
  'GET /api/v1/workspaces': signedIn,
  'GET /api/v1/windows': signedIn,
  'GET /api/v1/windows/wait': signedIn,
  'GET /api/v1/windows/{id}': signedIn,
  'POST /api/v1/commands': typists,
  'GET /api/v1/outputs': signedIn,
  'PUT /api/v1/outputs': admins,
  'GET /api/v1/outputs/trial': admins,
  'POST /api/v1/outputs/confirm': admins,
  'POST /api/v1/outputs/revert': admins,
  'PUT /api/v1/outputs/{name}/power': admins,
  'GET /api/v1/events': signedIn,
  'POST /api/v1/input': typists,
  'GET /api/v1/screenshot.png': signedIn,
  'GET /api/v1/recording.mp4': admins,
  'GET /api/v1/recording.webm': admins,
  'DELETE /api/v1/recordings/{id}': admins,
  'GET /api/v1/links': admins,
  'POST /api/v1/links': admins,
  'DELETE /api/v1/links/{id}': admins,
  'GET /api/v1/viewers': admins,
  'DELETE /api/v1/viewers/{id}': admins,
  'GET /api/v1/applications': watchers,
  'GET /api/v1/icons/{name}': watchers,
  'POST /api/v1/launch': controllers,
  'GET /api/v1/files': carriers,
  'GET /api/v1/files/{name}': carriers,
  'PUT /api/v1/files/{name}': carriers,
  'DELETE /api/v1/files/{name}': carriers,
  'GET /api/v1/settings': controllers,
  'PATCH /api/v1/settings': controllers,
  'GET /api/v1/effects': watchers,
  'GET /api/v1/effects/{id}': watchers,
  'GET /api/v1/wallpaper': watchers,
  'GET /api/v1/control/entrances': [],
  'GET /api/v1/control/environment': [],
  'POST /api/v1/control/hand-over': [],
};

const others = {
  'GET /healthz': everyone,
  'GET /metrics': watchers,
  'GET /api/v1/events?topics=links': admins,
};

const messages = {
  command: typists,
  viewport: typists,
  'point-at': watchers,
  watch: signedIn,
  'decoder-fault': signedIn,
  text: typists,
  preedit: typists,
  keys: typists,
  'clipboard-paste': carriers,
  'clipboard-more': signedIn,
  'drop-files': carriers,
  launch: controllers,
  'answer-notification': controllers,
  listen: signedIn,
};

const channels = { stream: signedIn, input: typists, sound: carriers, clipboard: carriers };

async function tokenOf(caller, server) {
  await server.start({ kiosk: caller === 'kiosk' });
  if (caller === 'stranger') return null;
  if (caller === 'admin') return adminToken;
  if (caller === 'kiosk') return server.entrances.kioskToken;
  const window = caller.startsWith('window-') ? server.addWindow() : undefined;
  const { token } = await server.link({ role: caller.endsWith('view') ? 'view' : 'control', window });
  if (caller === 'locked') server.desktop.run({ type: 'set-locked', locked: true });
  return token;
}

const allowedTo = (caller, table) => Object.keys(table).filter((name) => table[name].includes(caller));

test('the tables are complete', async ({ server }) => {
  const declared = server.routes
    .filter(({ method, url }) => !['HEAD', 'OPTIONS'].includes(method) && url.startsWith('/api/'))
    .map(({ method, url }) => `${method} ${url.replace(/:(\w+)/, '{$1}')}`);

  expect(Object.keys(routes).sort()).toEqual(declared.sort());
  expect(Object.keys(messages).sort()).toEqual(Object.keys(requests).sort());
  expect(Object.keys(channels).sort()).toEqual(Object.keys(Channel).sort());
});

test.for(everyone)(
  '%s reaches its own routes, messages and channels, and no others',
  async (caller, { idle: server }) => {
    const token = await tokenOf(caller, server);

    const table = { ...routes, ...others };
    const reached = [];
    for (const route of Object.keys(table)) {
      const [method, pattern] = route.split(' ');
      // Bad values stop most requests right after the check of their rights.
      const path = pattern.replace(/\{\w+\}/, '0') + (pattern.includes('?') ? '' : '?window=none&timeout=none');
      const body = ['GET', 'DELETE'].includes(method) ? undefined : 'no JSON';
      const response = await server.open(method, path, { token, body });
      response.destroy();
      if (response.statusCode !== (token ? 403 : 401)) reached.push(route);
    }
    expect(reached).toEqual(allowedTo(caller, table));
    if (!token) return;

    server.withoutServices = true;
    const viewer = await server.dial();
    viewer.send('hello', { credential: token });
    await viewer.roundTrip();
    const heard = [];
    for (const type of Object.keys(messages)) {
      server.attached[0].receive(type, () => heard.push(type));
      viewer.send(type, examples[type] ?? Value.Create(requests[type].schema));
    }
    for (const name of Object.keys(channels)) {
      server.attached[0].receivePackets(Channel[name], () => heard.push(`channel ${name}`));
      viewer.socket.send(Uint8Array.of(Channel[name]));
    }
    await viewer.roundTrip();
    expect(heard).toEqual([
      ...allowedTo(caller, messages),
      ...allowedTo(caller, channels).map((name) => `channel ${name}`),
    ]);
  },
);

/** Bodies that cannot be made from their schema alone. */
const examples = { viewport: { output: null, width: 800, height: 600, scale: 1 } };

test('a link for one window learns of no other, and cannot touch it', async ({ server }) => {
  const secret = server.addWindow({ title: 'A secret' });
  const shared = server.addWindow({ title: 'Shared' });
  const { token } = await server.link({ role: 'control', window: shared });
  const call = (method, path, body) => server.api(method, path, body, { token });

  expect((await call('GET', 'windows')).body.map(({ id }) => id)).toEqual([shared]);
  expect(JSON.stringify((await server.connect(token)).latest('state'))).not.toContain('secret');
  const attempts = [
    await call('GET', `windows/${secret}`),
    await call('GET', `screenshot.png?window=${secret}`),
    await call('GET', 'windows/wait?title=secret&timeout=0'),
    await call('POST', 'commands', { type: 'activate', id: secret }),
    await call('POST', 'input', { window: secret, steps: [{ type: 'text', text: 'x' }] }),
    await call('POST', 'commands', { type: 'kill', id: shared }),
  ];
  expect(attempts.map(({ status }) => status)).toEqual([404, 404, 408, 404, 404, 403]);
});
