// The system's Firefox, headless, through WebDriver BiDi. Playwright drives only a Firefox of its own.
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { WebSocket } from 'ws';
import { findProgram } from './chromium.ts';
import { test as base } from './fixtures.ts';
import { decodePng } from './pixels.ts';
import { start } from './waypane.ts';

/** No name resolves, so it reaches nothing but the addresses that a test gives it. */
const preferences = {
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'browser.newtabpage.enabled': false,
  'dom.ipc.processPrelaunch.enabled': false,
};

/** WebDriver's code points for keys that have no character. */
const namedKeys = { Control: '\uE009', Shift: '\uE008', Alt: '\uE00A', Enter: '\uE006' };

class Firefox {
  #profile = mkdtempSync(join(tmpdir(), 'waypane-firefox-'));
  #pending = new Map();
  #sent = 0;
  /** The uncaught errors of its page. */
  errors = [];

  async launch(viewport) {
    const lines = Object.entries(preferences).map(([name, value]) => `user_pref("${name}", ${value});\n`);
    writeFileSync(join(this.#profile, 'user.js'), lines.join(''));
    const flags = ['--headless', '--no-remote', '--profile', this.#profile, '--remote-debugging-port', '0'];
    const env = { PATH: process.env.PATH, HOME: this.#profile, LANG: 'C.UTF-8' };
    const program = (this.program = start([findProgram('firefox-esr', 'firefox'), ...flags], { env }));
    const address = await new Promise((found, failed) => {
      program.child.stderr.on('data', () => {
        const url = /BiDi listening on (\S+)\s/.exec(program.stderr)?.[1];
        if (url) found(url);
      });
      void program.exited.then((status) => failed(new Error(`Firefox ended (${status}): ${program.stderr}`)));
    });
    this.socket = new WebSocket(`${address}/session`).on('message', (data) => this.#receive(JSON.parse(data)));
    await once(this.socket, 'open');
    await this.send('session.new', { capabilities: {} });
    await this.send('session.subscribe', { events: ['log.entryAdded'] });
    ({ context: this.context } = await this.send('browsingContext.create', { type: 'tab' }));
    await this.send('browsingContext.setViewport', { context: this.context, viewport });
  }

  send(method, params) {
    const id = ++this.#sent;
    this.socket.send(JSON.stringify({ id, method, params }));
    return new Promise((resolve, reject) => this.#pending.set(id, { resolve, reject }));
  }

  goto(url) {
    return this.send('browsingContext.navigate', { context: this.context, url, wait: 'complete' });
  }

  /** Calls a function in the page, as if the user had just clicked. Its argument and result travel as JSON. */
  async evaluate(work, argument) {
    const expression = `(async () => JSON.stringify(await (${work})(${JSON.stringify(argument)})))()`;
    const options = { target: { context: this.context }, awaitPromise: true, userActivation: true };
    const { result, exceptionDetails } = await this.send('script.evaluate', { expression, ...options });
    if (exceptionDetails) throw new Error(exceptionDetails.text);
    return result.value && JSON.parse(result.value);
  }

  /** Presses a combination such as `Control+v`. */
  press(keys) {
    const values = keys.split('+').map((key) => namedKeys[key] ?? key);
    return this.#perform([...values.map((it) => ['keyDown', it]), ...values.toReversed().map((it) => ['keyUp', it])]);
  }

  type(text) {
    const values = Array.from(text, (character) => (character === '\n' ? namedKeys.Enter : character));
    return this.#perform(
      values.flatMap((value) => [
        ['keyDown', value],
        ['keyUp', value],
      ]),
    );
  }

  async pixels() {
    const { data } = await this.send('browsingContext.captureScreenshot', { context: this.context });
    return decodePng(Buffer.from(data, 'base64'));
  }

  async close() {
    this.socket?.terminate();
    await this.program?.stop();
    rmSync(this.#profile, { recursive: true, force: true, maxRetries: 5 });
  }

  #perform(steps) {
    const keyboard = { type: 'key', id: 'keyboard', actions: steps.map(([type, value]) => ({ type, value })) };
    return this.send('input.performActions', { context: this.context, actions: [keyboard] });
  }

  #receive({ id, type, result, message, params }) {
    if (params?.type === 'javascript' && params.level === 'error') this.errors.push(params.text);
    const request = this.#pending.get(id);
    this.#pending.delete(id);
    if (type === 'error') request?.reject(new Error(message));
    else request?.resolve(result);
  }
}

export const test = base.extend({
  firefox: async ({ viewport }, use) => {
    const firefox = new Firefox();
    try {
      await firefox.launch(viewport);
      await use(firefox);
    } finally {
      await firefox.close();
    }
    if (firefox.errors.length) throw new Error(firefox.errors[0]);
  },
});
