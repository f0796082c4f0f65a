import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { buffer, text } from 'node:stream/consumers';
import { expect } from 'vitest';
import { test as base } from '../../wayland/testing/compositor.ts';
import { startX11 } from '../index.ts';

/** The interpreter that the distribution's python3-xlib and python3-gi are for. */
export const python = '/usr/bin/python3';

/** Runs real programs on an X11 display, until `scope` closes. */
class Programs {
  constructor({ display, authority }, scope, home) {
    this.scope = scope;
    this.env = { PATH: process.env.PATH, HOME: home, LANG: 'C.UTF-8', DISPLAY: display, XAUTHORITY: authority };
  }

  start([command, ...args], { env, input, signal = 'SIGKILL' } = {}) {
    const child = spawn(command, args, { env: { ...this.env, ...env } });
    this.scope.own(() => child.kill(signal));
    child.stdin.on('error', () => {});
    if (input !== undefined) child.stdin.end(input);
    return child;
  }

  /** Gives `{ status, stdout, stderr }`, the output as bytes. */
  async attempt(command, options) {
    const child = this.start(command, options);
    const [[status], stdout, stderr] = await Promise.all([
      once(child, 'exit'),
      buffer(child.stdout),
      text(child.stderr),
    ]);
    return { status, stdout, stderr };
  }

  /** What a command that must succeed prints. */
  async run(...command) {
    const { status, stdout, stderr } = await this.attempt(command.map(String));
    if (status !== 0) throw new Error(`${command.join(' ')} gave ${status}: ${stderr}`);
    return stdout.toString().trimEnd();
  }

  /** A property's value as xprop shows it; undefined if it is not set. */
  async property(window, name) {
    const shown = await this.run('xprop', ...(window === 'root' ? ['-root'] : ['-id', window]), '-notype', name);
    return /(?: =|: window id #) ?(.*)/s.exec(shown)?.[1];
  }

  /** A function that has a client of its own run Python: see puppet.py. Values in the template are passed as JSON. */
  puppet() {
    const child = this.start([python, join(import.meta.dirname, 'puppet.py')]);
    const answers = createInterface(child.stdout)[Symbol.asyncIterator]();
    const errors = text(child.stderr).catch(String);
    const literal = (value) => `json.loads(${JSON.stringify(JSON.stringify(value))})`;
    const run = async (parts, ...values) => {
      child.stdin.write(`${JSON.stringify(String.raw(parts, ...values.map(literal)))}\n`);
      const { value, done } = await answers.next();
      if (done) throw new Error(`the client ended: ${await errors}`);
      return JSON.parse(value);
    };
    return Object.assign(run, { child, exited: once(child, 'exit') });
  }
}

/** The real compositor with a real Xwayland. */
export const test = base.extend({
  x11: async ({ desktop, compositor, clipboard, paths, log, scope }, use) =>
    use(startX11({ desktop, compositor, clipboard, paths, log, scope })),
  programs: async ({ x11, scope, paths }, use) => use(new Programs(x11, scope, paths.runtime)),
  /** Programs on an X server of another make, with no window manager. */
  xvfb: async ({ scope, paths }, use) => {
    const options = ['-displayfd', '1', '-screen', '0', '1280x720x24', '-nolisten', 'tcp', '-noreset'];
    const server = new Programs({}, scope, paths.runtime).start(['Xvfb', ...options], { signal: 'SIGTERM' });
    const [number] = await once(server.stdout, 'data');
    await use(new Programs({ display: `:${Number(number)}` }, scope, paths.runtime));
  },
  puppet: async ({ programs }, use) => use(programs.puppet()),

  /** Opens a window of the puppet's, and waits until it shows. Its `model` is always current. */
  open: async ({ puppet, desktop }, use) => {
    let count = 0;
    await use(async (properties = {}, { client = puppet, ...options } = {}) => {
      const role = `window-${++count}`;
      const xid = await client`create(${{ WM_WINDOW_ROLE: role, ...properties }}, **${options})`;
      const find = () => desktop.state.windows.find((it) => it.role === role);
      await expect.poll(find).toBeDefined();
      return {
        xid,
        id: find().id,
        get model() {
          return find();
        },
        /** Waits until the model has these fields. */
        becomes: (fields) => expect.poll(find).toMatchObject(fields),
      };
    });
  },
});
