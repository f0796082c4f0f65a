import { once } from 'node:events';
import { closeSync } from 'node:fs';
import { connect } from 'node:net';
import { Value } from '@sinclair/typebox/value';
import { expect, onTestFinished } from 'vitest';
import { ClientInfo, DesktopInfo, Status, WorkspacesInfo } from '../../protocols/api/desktop.ts';
import { OutputInfo } from '../../protocols/api/outputs.ts';
import { Link, ViewerInfo } from '../../protocols/api/sharing.ts';
import { WindowInfo } from '../../protocols/api/windows.ts';
import { maxBodyBytes } from './app.ts';
import { test } from './testing/server.ts';

test('every refusal has one shape, and names its cause', async ({ server }) => {
  const keys = {
    steps: [
      { type: 'text', text: 'a' },
      { type: 'keys', keys: 'Ctrl+Nope' },
    ],
  };
  const refusals = [
    [['POST', 'links', '{"role":'], 400, 'The body is not valid JSON.'],
    [['POST', 'links', '{"__proto__":{}}'], 400, 'The body is not valid JSON.'],
    [['POST', 'links', ''], 400, 'The body is missing.'],
    [['POST', 'links', []], 400, 'The body must be an object, not a list.'],
    [['POST', 'links', { role: 'root' }], 400, 'role must be "admin", "control" or "view", not "root".', 'role'],
    [['POST', 'links', { role: 'view', expiresIn: '60' }], 400, 'expiresIn must be a whole number', 'expiresIn'],
    [['POST', 'links', { role: 'view', window: 9 }], 404, 'There is no window 9.', 'window'],
    [['POST', 'links', 'x', { headers: { 'content-type': 'image/png' } }], 400, 'The body is not valid JSON.'],
    [['POST', 'links', '{}', { headers: { 'content-type': 'json' } }], 400, 'must name a media type'],
    [['GET', 'windows/wait?appid=foot'], 400, 'appid is not a known key. Choose from title, appId', 'appid'],
    [['PUT', 'outputs?revertafter=15', [{ name: 'A' }]], 400, 'is not a known key', 'revertafter'],
    [['PUT', 'outputs', [{ name: 'A', refresh: 30 }]], 400, 'is not a known key', 'outputs[0].refresh'],
    [['PUT', 'outputs', [{ name: 'my screen' }]], 400, 'must be up to 32 letters', 'outputs[0].name'],
    [['POST', 'commands', { type: 'begin-interaction', id: 1, edge: null }], 400, 'type must be "activate"', 'type'],
    [
      [
        'POST',
        'links',
        undefined,
        { headers: { 'content-type': 'application/json', 'content-length': maxBodyBytes + 1 } },
      ],
      413,
      'larger',
    ],
    [['POST', 'input', keys], 400, 'there is no key called "Nope"', 'steps[1].keys'],
    [['GET', 'windows/1.5'], 400, 'id must be a whole number', 'id'],
    [['GET', 'windows/%zz'], 400, 'not properly escaped'],
    [['GET', 'events?topics=weather'], 400, 'topics[0] must be "windows"', 'topics[0]'],
    [['PUT', 'outputs/Nope/power', { mode: 'off' }], 404, 'There is no output named Nope.'],
    [['GET', 'nothing'], 404, 'There is no GET /api/v1/nothing.'],
    [['GET', 'windows', undefined, { token: null }], 401, 'This needs a token.'],
  ];
  for (const [request, status, message, field] of refusals) {
    const { body, ...answer } = await server.api(...request);
    const error = { code: expect.any(String), message: expect.stringContaining(message), field };
    expect({ status: answer.status, body }).toEqual({ status, body: { error } });
  }
  expect((await server.api('GET', 'links')).body).toEqual([]);
});

test('JSON is read under any label, and outputs go back as they came', async ({ server }) => {
  const headers = { 'content-type': 'application/merge-patch+json' };
  const { body: outputs } = await server.api('GET', 'outputs');

  expect((await server.api('PATCH', 'settings', { appearance: { theme: 'dark' } }, { headers })).status).toBe(200);
  expect((await server.api('PUT', 'outputs', outputs)).body).toEqual(outputs);
});

test('answers fit the schemas that the OpenAPI document gives', async ({ server }) => {
  server.addWindow();
  const { fd } = server.services.compositor.display.createClientPair();
  onTestFinished(() => closeSync(fd));
  await server.connect((await server.link({ role: 'view' })).token);
  const { paths } = (await server.api('GET', 'openapi.json')).body;
  const schemas = {
    desktop: DesktopInfo,
    status: Status,
    workspaces: WorkspacesInfo,
    windows: WindowInfo,
    outputs: OutputInfo,
    links: Link,
    viewers: ViewerInfo,
    clients: ClientInfo,
  };

  for (const [path, schema] of Object.entries(schemas)) {
    const [item] = [(await server.api('GET', path)).body].flat();
    const documented = paths[`/api/v1/${path}`].get.responses[200].content['application/json'].schema;
    expect([...Value.Errors(schema, item)], path).toEqual([]);
    expect(Object.keys(item).sort()).toEqual(Object.keys((documented.items ?? documented).properties).sort());
  }
});

test('the OpenAPI document tells what may be left out, and that refusals are JSON', async ({ server }) => {
  const { parameters, responses } = (await server.api('GET', 'openapi.json')).body.paths['/api/v1/events'].get;

  expect(parameters).toMatchObject([{ name: 'topics', required: false }]);
  expect(Object.keys(responses.default.content)).toEqual(['application/json']);
});

test('the list of windows leaves panels out, and can be searched and waited for', async ({ server }) => {
  const waiting = server.api('GET', 'windows/wait?title=REPORT');
  const editor = server.addWindow({ title: 'Notes', appId: 'org.example.Editor' });
  server.addWindow({ type: 'dock', title: 'A panel' });
  server.addWindow({ fixedLayer: 'overlay', title: 'A launcher' });
  const viewer = server.addWindow({ title: 'The report' });
  const idsOf = async (query) => (await server.api('GET', `windows?${query}`)).body.map(({ id }) => id);

  expect((await waiting).body.id).toBe(viewer);
  expect([await idsOf(''), await idsOf('appId=editor')]).toEqual([[editor, viewer], [editor]]);
});

test('the event stream tells how things are, then what changes', async ({ server }) => {
  const id = server.addWindow({ title: 'Two\n\nevent: lines' });
  let text = '';
  (await server.open('GET', '/api/v1/events?topics=windows,links')).on('data', (chunk) => (text += chunk));
  const events = () =>
    [...text.matchAll(/^event: (.*)\ndata: (.*)\n\n/gm)].map(([, name, data]) => [name, JSON.parse(data)]);
  const expectNext = (name, data) => expect.poll(() => events().at(-1)).toMatchObject([name, data]);
  await expectNext('links', []);

  for (let x = 0; x <= 100; x++) server.desktop.run({ type: 'move', id, x, y: 100 });
  await expectNext('window-changed', { id, x: 100 });
  await server.link({ role: 'view' });
  await expectNext('links', [{ role: 'view' }]);
  server.desktop.run({ type: 'set-locked', locked: true });
  await expectNext('window-closed', { id });

  expect(events().map(([name]) => name)).toEqual([
    'window-opened',
    'links',
    'window-changed',
    'links',
    'window-closed',
  ]);
});

test('metrics count what happens, and their totals outlast a viewer', async ({ server }) => {
  const metric = async (name) =>
    Number(new RegExp(`^${name} (.*)`, 'm').exec((await server.request('GET', '/metrics')).body)[1]);
  server.addWindow();
  const viewer = await server.connect();
  await server.admits('wrong');
  expect([
    await metric('waypane_windows'),
    await metric('waypane_viewers'),
    await metric('waypane_failed_sign_ins_total'),
  ]).toEqual([1, 1, 1]);

  viewer.socket.close();

  await expect.poll(() => metric('waypane_viewers')).toBe(0);
  expect(await metric('waypane_viewer_sent_bytes_total')).toBeGreaterThan(1000);
});

test('an offer of HTTP/2 is declined, and the request is answered all the same', async ({ server }) => {
  const headers = { connection: 'Upgrade, HTTP2-Settings', upgrade: 'h2c', 'http2-settings': '' };

  expect((await server.api('POST', 'links', { role: 'view' }, { headers })).status).toBe(201);
});

test('a guest with too many open requests holds up no admin, and gets its places back', async ({ server }) => {
  const { token } = await server.link({ role: 'view' });
  const open = (options) => server.open('GET', '/api/v1/events', options);
  const pipelining = connect(server.port, '127.0.0.1');
  pipelining.write(
    `GET /api/v1/events HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer ${token}\r\n\r\n`.repeat(300),
  );
  await once(pipelining, 'data');

  const streams = await Promise.all(Array.from({ length: 200 }, () => open({ token })));

  expect(streams.filter(({ statusCode }) => statusCode === 429)).toHaveLength(1);
  expect((await open()).statusCode).toBe(200);
  pipelining.destroy();
  await expect.poll(async () => (await open({ token })).statusCode).toBe(200);
});
