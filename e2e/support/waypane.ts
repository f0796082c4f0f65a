// A real `waypane serve` in a home of its own, and real programs in its desktop.
import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect } from '@playwright/test';

export const bin = resolve(import.meta.dirname, '../../bin/waypane.js');

/** Starts a program, and gathers what it prints in `stdout` and `stderr`. `exited` gives its code or signal. */
export function start([command, ...args], options = {}) {
  const child = spawn(command, args, options);
  const program = { child, pid: child.pid, stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'])
    child[stream]?.setEncoding('utf8').on('data', (text) => (program[stream] += text));
  child.stdin?.on('error', () => {});
  const exited = once(child, 'exit').then(([code, signal]) => code ?? signal);
  const stop = (signal = 'SIGTERM') => (child.kill(signal), exited);
  return Object.assign(program, { exited, stop });
}

export class Waypane {
  home = mkdtempSync(join(tmpdir(), 'waypane-'));
  token = randomBytes(16).toString('hex');
  configFile = join(this.home, '.config/waypane/config.json');
  /** The server's environment: nothing of the machine's own desktop gets in. */
  env = {
    PATH: process.env.PATH,
    LANG: 'C.UTF-8',
    SHELL: '/bin/sh',
    HOME: this.home,
    XDG_RUNTIME_DIR: join(this.home, 'run'),
    NO_AT_BRIDGE: '1',
    // KDE's crash reporter would go online.
    KDE_DEBUG: '1',
    WAYPANE_TOKEN: this.token,
  };
  #programs = [];

  constructor() {
    mkdirSync(this.env.XDG_RUNTIME_DIR, { mode: 0o700 });
  }

  /** Starts the server; after `server.stop()`, again. With `command: []` it opens its terminal, as it does for users. */
  async serve({ args = [], command = ['true'], env = {}, config, program = [process.execPath, bin] } = {}) {
    if (config) this.writeConfig(config);
    Object.assign(this.env, env);
    const port = args.includes('--port') ? [] : ['--port', '0'];
    const line = [...program, 'serve', ...port, ...args, ...(command.length ? ['--', ...command] : [])];
    return this.launch(line);
  }

  /** Runs a whole command line that ends in `waypane serve`, and waits for its address. */
  async launch(line, { env = this.env } = {}) {
    const server = (this.server = start(line, { env, cwd: this.home }));
    this.url = await new Promise((found, failed) => {
      server.child.stdout.on('data', () => {
        const url = /(https?:\/\/[^\s#]+)\S*\s/.exec(server.stdout)?.[1];
        if (url) found(url.replace(/\/?$/, '/'));
      });
      void server.exited.then((status) => failed(new Error(`the server ended (${status}): ${server.stderr}`)));
    });
    this.port = Number(new URL(this.url).port);
    if (this.url.startsWith('http:')) this.info = await this.api('GET', 'desktop');
    return this;
  }

  writeConfig(config) {
    mkdirSync(join(this.configFile, '..'), { recursive: true });
    writeFileSync(this.configFile, typeof config === 'string' ? config : JSON.stringify({ version: 1, ...config }));
  }

  /** The text of a file in the desktop's home, or undefined while there is none. */
  read(name) {
    try {
      return readFileSync(join(this.home, name), 'utf8');
    } catch {
      return undefined;
    }
  }

  /** A raw request to a path under `/api/v1/`. */
  fetch(path, { token = this.token, headers, ...init } = {}) {
    return fetch(`${this.url}api/v1/${path}`, { ...init, headers: { authorization: `Bearer ${token}`, ...headers } });
  }

  /** A JSON request that must succeed. */
  async api(method, path, body) {
    const json =
      body === undefined ? {} : { body: JSON.stringify(body), headers: { 'content-type': 'application/json' } };
    const response = await this.fetch(path, { method, ...json });
    const text = await response.text();
    if (!response.ok) throw new Error(`${method} ${path} gave ${response.status}: ${text}`);
    return text ? JSON.parse(text) : undefined;
  }

  windows() {
    return this.api('GET', 'windows');
  }

  /** Waits for a window that has these fields (strings may be patterns), or that satisfies a function. */
  async window(wanted = {}) {
    const fits = (value, pattern) => (pattern instanceof RegExp ? pattern.test(value) : value === pattern);
    const matches =
      typeof wanted === 'function'
        ? wanted
        : (it) => Object.entries(wanted).every(([key, pattern]) => fits(it[key], pattern));
    let found;
    const look = async () => {
      const windows = await this.windows();
      found = windows.findLast(matches);
      return found ? 'found' : JSON.stringify(windows);
    };
    await expect.poll(look, { intervals: [20, 50, 100], timeout: 45_000 }).toBe('found');
    return found;
  }

  /** The environment of a client. */
  clientEnv({ trusted = false, x11 = false } = {}) {
    const { waylandSocket, trustedSocket, x11Display, x11Authority, dbusAddress } = this.info;
    const { WAYPANE_TOKEN: _token, ...env } = this.env;
    return {
      ...env,
      ...(!x11 && { WAYLAND_DISPLAY: trusted ? trustedSocket : waylandSocket }),
      ...(x11 && { DISPLAY: x11Display, XAUTHORITY: x11Authority }),
      ...(dbusAddress && { DBUS_SESSION_BUS_ADDRESS: dbusAddress }),
      GDK_BACKEND: x11 ? 'x11' : 'wayland',
      QT_QPA_PLATFORM: x11 ? 'xcb' : 'wayland',
      GSK_RENDERER: 'cairo',
      GTK_A11Y: 'none',
    };
  }

  /** Starts a program in the desktop: a Wayland client, or with `trusted` or `x11` that kind. It ends with the test. */
  start(command, { env, ...kind } = {}) {
    const program = start(command, { env: { ...this.clientEnv(kind), ...env }, cwd: this.home });
    this.#programs.push(program);
    return program;
  }

  /** Runs a program in the desktop, with `input` as its standard input, and gives what it printed. It must succeed. */
  async run(command, { input = '', ...options } = {}) {
    const program = this.start(command, options);
    program.child.stdin.end(input);
    // A tool that stays in the background keeps the pipes open: for those, use `start` and `exited`.
    const [status] = await once(program.child, 'close');
    if (status !== 0) throw new Error(`${command.join(' ')} gave ${status}: ${program.stderr}`);
    return program.stdout;
  }

  /** Runs the `waypane` program beside the server, and gives `{ status, stdout, stderr }`. */
  async cli(args, { env, ...options } = {}) {
    const { WAYPANE_TOKEN: _token, ...own } = this.env;
    const program = start([process.execPath, bin, ...args], { env: { ...own, ...env }, cwd: this.home, ...options });
    this.#programs.push(program);
    const [status] = await once(program.child, 'close');
    return { status, stdout: program.stdout, stderr: program.stderr };
  }

  /** Signs a page in, and waits until it shows the desktop. */
  async open(page, { path = '', token = this.token, url = this.url } = {}) {
    const socket = page.waitForEvent('websocket').then((it) => it.waitForEvent('framereceived'));
    await page.goto(`${url}${path}#token=${token}`);
    await socket;
    if (this.info && !path && token === this.token) await this.#fitted(page);
    return page;
  }

  /** Until the output has taken the page's size, a new window is placed where it will not stay. */
  async #fitted(page) {
    const pageWidth = await page.evaluate(() => innerWidth);
    const isFitted = async () => {
      const { followsViewer, width } = (await this.api('GET', 'outputs')).find(({ primary }) => primary);
      return !followsViewer || Math.abs(width - pageWidth) <= 1;
    };
    await expect.poll(isFitted, { intervals: [10, 20, 50], message: 'the output fits the page' }).toBe(true);
  }

  /** What the server and the programs printed, for the report of a failed test. */
  get log() {
    const programs = [this.server, ...this.#programs].filter(Boolean);
    return programs
      .map(({ child, stderr }) => `$ ${child.spawnargs.join(' ')}\n${stderr.replace(/^info: .*\n/gm, '').slice(-3000)}`)
      .join('\n');
  }

  async stop() {
    await Promise.allSettled(this.#programs.map((program) => program.stop('SIGKILL')));
    await this.server?.stop();
    rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }
}
