import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import { expect } from 'vitest';
import { adminToken, script, test } from './testing/server.ts';

const network = (settings) => ({ config: { network: settings } });

test('on loopback, only local and listed names are answered', async ({ idle: server }) => {
  await server.start(network({ hosts: ['desk.test', '*.desks.test'] }));
  const statusOf = async (host, path = '/') => (await server.request('GET', path, { headers: { host } })).status;

  for (const host of ['localhost:1', 'a.localhost', '[::1]:80', '192.0.2.1', 'DESK.test.:8080', 'a.desks.test']) {
    expect(await statusOf(host), host).toBe(200);
  }
  for (const host of ['rebound.test', 'localhost.rebound.test', '127.0.0.1.rebound.test', 'mydesks.test']) {
    expect(await statusOf(host), host).toBe(403);
  }
  expect(await statusOf('rebound.test', '/healthz')).toBe(200);
  await expect(server.dial({ headers: { host: 'rebound.test' } })).rejects.toThrow('403');
});

test('beyond loopback it warns of plain HTTP, and takes any name until some are listed', async ({ idle: server }) => {
  await server.start({ host: '0.0.0.0' });
  const statusOf = async (host) => (await server.request('GET', '/', { headers: { host } })).status;

  expect(server.logged.map(({ msg }) => msg)).toContainEqual(expect.stringContaining('without TLS'));
  expect(await statusOf('anything.test')).toBe(200);
  await server.services.config.update({ network: { hosts: ['desk.test'] } });
  expect([await statusOf('anything.test'), await statusOf('desk.test')]).toEqual([403, 200]);
});

test('another site gets to the socket, the API and a frame only once it is listed', async ({ server }) => {
  const origin = 'https://portal.test';
  const api = (method) => server.api(method, 'windows', undefined, { headers: { origin } });
  const framers = async (path) =>
    /frame-ancestors (.*)/.exec((await server.request('GET', path)).headers['content-security-policy'])[1];

  for (const other of [origin, 'null', 'http://127.0.0.1:1'])
    await expect(server.dial({ origin: other })).rejects.toThrow('403');
  expect([(await api('GET')).status, (await api('OPTIONS')).status, await framers('/')]).toEqual([403, 403, "'none'"]);
  await server.connect(adminToken, { origin: `http://127.0.0.1:${server.port}` });

  await server.services.config.update({ network: { embedOrigins: [origin] } });

  await server.connect(adminToken, { origin });
  expect((await api('GET')).headers['access-control-allow-origin']).toBe(origin);
  expect((await api('OPTIONS')).headers['access-control-allow-headers']).toContain('Authorization');
  expect([await framers('/'), await framers('/admin')]).toEqual([origin, "'none'"]);
});

test('forwarded headers are believed only from a trusted proxy', async ({ server }) => {
  const headers = {
    'x-forwarded-for': '203.0.113.9, 198.51.100.7, 10.1.2.3',
    'x-forwarded-host': 'desk.test',
    'x-forwarded-proto': 'https',
  };
  const seen = async () => {
    await server.connect(adminToken, { headers });
    const { url } = (await server.api('GET', 'status', undefined, { headers })).body;
    return [(await server.api('GET', 'viewers')).body.at(-1).address, url];
  };

  expect(await seen()).toEqual(['127.0.0.1', `http://127.0.0.1:${server.port}/`]);
  await server.services.config.update({
    network: { trustedProxies: ['127.0.0.1', '10.0.0.0/8'], hosts: ['desk.test'] },
  });
  expect(await seen()).toEqual(['198.51.100.7', 'https://desk.test/']);
});

test('single sign-on gives each user a role, on a trusted proxy’s word alone', async ({ idle: server }) => {
  await server.start(network({ singleSignOn: { header: 'X-User', users: { owner: 'admin', guest: 'view' } } }));
  const { config } = server.services;
  const statusOf = async (user, path, more) =>
    (await server.api('GET', path, undefined, { token: null, headers: { 'x-user': user, ...more } })).status;
  expect(await statusOf('owner', 'links')).toBe(401);

  await config.update({ network: { trustedProxies: ['127.0.0.1'] } });
  expect([
    await statusOf('owner', 'links'),
    await statusOf('guest', 'links'),
    await statusOf('guest', 'windows'),
  ]).toEqual([200, 403, 200]);
  expect([await statusOf('nobody', 'windows'), await statusOf('constructor', 'windows')]).toEqual([403, 403]);
  expect(await statusOf(['owner', 'guest'], 'links')).toBe(401);
  expect(await statusOf('owner', 'screenshot.png', { 'sec-fetch-site': 'cross-site' })).toBe(401);

  const viewer = await server.connect(null, { headers: { 'x-user': 'guest' } });
  expect(viewer.latest('welcome')).toMatchObject({ name: 'guest', grant: { role: 'view' } });
  await config.update({ network: { singleSignOn: { users: { guest: null } } } });
  expect((await viewer.closed).code).toBe(4401);
});

test('with a base path, everything is below it but the health check', async ({ idle: server }) => {
  await server.start({ basePath: '/a/desk/' });
  const get = (path) => server.request('GET', path);

  expect((await get('/a/desk/')).body).toContain('index');
  expect((await get('/a/desk/admin')).body).toContain('admin');
  expect((await get('/a/desk?output=B')).headers.location).toBe('/a/desk/?output=B');
  for (const path of ['/healthz', '/a/desk/healthz', '/a/desk/api/v1/windows'])
    expect((await get(path)).status).toBe(200);
  for (const path of ['/', '/api/v1/windows', '/a/desktop/']) expect((await get(path)).status).toBe(404);
  expect((await server.link({ role: 'view' })).url).toContain(`:${server.port}/a/desk/#token=`);
  await server.connect();
});

test('files are compressed and cached, pages name their build, and nothing else is served', async ({ server }) => {
  const asset = (encodings) =>
    server.request('GET', '/assets/app-1234.js', { headers: { 'accept-encoding': encodings } });
  expect(brotliDecompressSync((await asset('gzip, br')).bytes).toString()).toBe(script);
  expect(gunzipSync((await asset('gzip, br;q=0')).bytes).toString()).toBe(script);
  expect(await asset('identity')).toMatchObject({
    body: script,
    headers: { 'cache-control': expect.stringContaining('immutable') },
  });

  const page = await server.request('GET', '/', { token: null });
  expect(page.body).toContain((await server.connect()).latest('welcome').build);
  expect(page.headers['content-security-policy']).not.toMatch(/'unsafe-/);
  expect((await server.request('GET', '/', { headers: { 'if-none-match': page.headers.etag } })).status).toBe(304);

  for (const path of ['/../config.json', '/assets/..%2f..%2fconfig.json', '/assets/', '/%00']) {
    expect((await server.request('GET', path)).status, path).toBe(404);
  }
});
