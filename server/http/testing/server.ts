// A whole desktop in the test's own process, behind real sockets.
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { pino } from 'pino';
import { test as base, expect, vi } from 'vitest';
import { WebSocket } from 'ws';
import { assemble } from '../../cli/assemble.ts';
import { startHttp } from '../index.ts';
import { Listener } from '../listener.ts';
import { SavedOutputs } from '../saved-outputs.ts';

export const adminToken = 'the-admin-token-of-the-tests';
export const script = 'console.log("a line that compresses well");\n'.repeat(100);

class Server {
  home = mkdtempSync(join(tmpdir(), 'waypane-'));
  /** The log, one object a line. */
  logged = [];
  /** The server's ends of the sockets, as the services got them. */
  attached = [];
  /** Keeps new viewers from the services, so that a test sees what the socket alone lets through. */
  withoutServices = false;
  /** Every route that was declared, the internal ones too. */
  routes = [];
  #stops = [];

  constructor() {
    mkdirSync(join(this.home, 'web/assets'), { recursive: true });
    for (const page of ['index', 'admin']) writeFileSync(join(this.home, `web/${page}.html`), `<head></head>${page}`);
    writeFileSync(join(this.home, 'web/assets/app-1234.js'), script);
  }

  /** Starts it, or after a stop starts it again with the state that it saved. */
  async start({ config = {}, basePath = '/', kiosk = false, size, host = '127.0.0.1', ...rest } = {}) {
    const { token } = { token: adminToken, ...rest };
    for (const name of ['HOME', 'XDG_RUNTIME_DIR', 'XDG_STATE_HOME', 'XDG_CONFIG_HOME']) vi.stubEnv(name, this.home);
    const configFile = join(this.home, 'config.json');
    writeFileSync(configFile, JSON.stringify(config));
    const log = pino({}, { write: (line) => this.logged.push(JSON.parse(line)) });

    const services = await assemble({ name: 'test', size, kiosk, configFile, log });
    const { desktop, paths } = services;
    const savedOutputs = await SavedOutputs.restore({ desktop, stateFolder: paths.state, size, log });
    // Whatever `host` claims, tests listen on loopback alone.
    const listener = await new Listener().listen({ host: '127.0.0.1', port: 0 });
    const control = await new Listener().listen({ path: join(paths.runtime, 'control.sock') });
    const attach = (viewer) => {
      if (!this.withoutServices) services.attach(viewer);
      this.attached.push(viewer);
    };
    const shutDown = vi.fn();
    const options = { listener, control, host, basePath, token, savedOutputs, shutDown, secure: false };
    const noteRoutes = ({ fastify }) => fastify.addHook('onRoute', (route) => void this.routes.push({ ...route }));
    subscribe('fastify.initialization', noteRoutes);
    const http = await startHttp({ ...services, attach }, { ...options, webFolder: join(this.home, 'web') });
    unsubscribe('fastify.initialization', noteRoutes);

    this.#stops = [http.stop, () => savedOutputs.close(), () => listener.close(), () => control.close(), services.stop];
    return Object.assign(this, { services, desktop, paths, basePath, port: listener.port, entrances: http.entrances });
  }

  async stop() {
    for (const stop of this.#stops.splice(0)) await stop();
  }

  /** Takes the errors out of the log, which would otherwise fail the test. */
  takeErrors() {
    return this.logged.splice(0).flatMap(({ level, msg, err }) => (level >= 50 ? (err?.stack ?? msg) : []));
  }

  /** Any request, with any Host header. It resolves at the answer's head. */
  async open(method, path, { token = adminToken, headers, body } = {}) {
    const outgoing = request({
      ...{ host: '127.0.0.1', port: this.port, method, path, agent: false },
      headers: {
        ...(token !== null && { authorization: `Bearer ${token}` }),
        ...(body !== undefined && { 'content-type': 'application/json' }),
        ...headers,
      },
    });
    outgoing.end(typeof body === 'string' ? body : JSON.stringify(body));
    const [response] = await once(outgoing, 'response');
    for (const stream of [outgoing, response]) stream.on('error', () => {});
    return response;
  }

  async request(method, path, options) {
    const response = await this.open(method, path, options);
    const { statusCode: status, headers } = response;
    const bytes = await buffer(response);
    const isJson = headers['content-type']?.startsWith('application/json');
    return { status, headers, bytes, body: isJson ? JSON.parse(bytes.toString()) : bytes.toString() };
  }

  api(method, path, body, options) {
    return this.request(method, `${this.basePath}api/v1/${path}`, { body, ...options });
  }

  async link(wish) {
    return (await this.api('POST', 'links', wish)).body;
  }

  async signIn(token = adminToken) {
    return (await this.api('POST', 'session', { token }, { token: null })).body.credential;
  }

  /** Whether a token or a credential is let in. */
  async admits(token) {
    return (await this.api('GET', 'windows', undefined, { token })).status === 200;
  }

  /** An open socket that has said nothing yet. `closed` gives the code and the reason. */
  async dial(options) {
    const socket = new WebSocket(`ws://127.0.0.1:${this.port}${this.basePath}socket`, options);
    const received = [];
    socket.on('message', (data, binary) => binary || received.push(JSON.parse(data.toString())));
    const closed = new Promise((done) => socket.on('close', (code, reason) => done({ code, reason: `${reason}` })));
    await once(socket, 'open');
    socket.on('error', () => {});
    return {
      socket,
      closed,
      send: (type, body) => socket.send(JSON.stringify([type, body])),
      latest: (type) => received.findLast(([name]) => name === type)?.[1],
      /** Resolves once the server has read all that was sent before. */
      roundTrip: () => (socket.ping(), once(socket, 'pong')),
    };
  }

  /** A signed-in viewer. */
  async connect(credential = adminToken, options) {
    const viewer = await this.dial(options);
    viewer.send('hello', { credential });
    await expect.poll(() => viewer.latest('state')).toBeDefined();
    return { ...viewer, id: viewer.latest('welcome').viewer };
  }

  /** A window in the model, with no client behind it. */
  addWindow(traits = {}) {
    const id = this.desktop.newViewId();
    this.desktop.run({ type: 'add-window', id, traits });
    this.desktop.run({ type: 'commit-window', id, size: { width: 300, height: 200 }, shape: {}, settled: true });
    this.desktop.run({ type: 'map-window', id });
    return id;
  }
}

export const test = base.extend({
  /** Not started yet. */
  idle: async ({}, use) => {
    const server = new Server();
    await use(server);
    vi.useRealTimers();
    await server.stop();
    vi.unstubAllEnvs();
    rmSync(server.home, { recursive: true, force: true });
    expect(server.takeErrors()).toEqual([]);
  },
  server: async ({ idle }, use) => use(await idle.start()),
});
