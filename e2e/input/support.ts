// Real applications that report the input that reaches them, and a keyboard that can misbehave as real ones do.
import { join } from 'node:path';
import { contentOf, expect } from '../support/fixtures.ts';

let opened = 0;

/** Waits until the page shows a window. */
async function shown(desktop, page, title) {
  const window = await desktop.window({ title, active: true });
  await expect(contentOf(page, window)).toBeVisible();
  return window;
}

/** A terminal in raw mode, `foot` or `xterm`. `gets(text)` checks all that has been typed into it since the last check. */
export async function openTerminal(desktop, page, program = 'foot') {
  const title = `terminal-${++opened}`;
  const record = ['sh', '-c', `stty raw -echo; exec cat >${title}`];
  desktop.start([program, '-T', title, ...(program === 'xterm' ? ['-u8', '-e'] : []), ...record], {
    x11: program === 'xterm',
  });
  const window = await shown(desktop, page, title);
  await expect.poll(() => desktop.read(title)).toBe('');
  let checked = 0;
  const gets = async (text) => {
    await expect.poll(() => desktop.read(title).slice(checked), { intervals: [10, 25, 50] }).toBe(text);
    checked += text.length;
  };
  return { window, gets };
}

/** Runs one of the scripts beside this file. Each prints what happens to it, as one JSON object a line. */
export async function openProbe(desktop, page, script, { args = [], ...options } = {}) {
  const title = `probe-${++opened}`;
  const program = desktop.start(['/usr/bin/python3', '-u', join(import.meta.dirname, script), title, ...args], options);
  const window = await shown(desktop, page, title);
  const events = (type) =>
    program.stdout
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line))
      .filter((event) => event.type === type);
  const latest = (type) => expect.poll(() => events(type).at(-1), { intervals: [10, 25, 50] });
  return { window, program, events, latest, content: contentOf(page, window) };
}

export const held = { alt: 1, control: 2, meta: 4, shift: 8 };

/** Sends any `code/key` pair, as another layout or system would. */
export async function rawKeyboard(page) {
  const session = await page.context().newCDPSession(page);
  const send = (type, name, options) => {
    const [, code, key] = /^([^/]*)\/(.*)$/s.exec(name) ?? [name, name, name];
    const entersText = type === 'keyDown' && Array.from(key).length === 1;
    return session.send('Input.dispatchKeyEvent', { type, code, key, ...(entersText && { text: key }), ...options });
  };
  const down = (name, options) => send('keyDown', name, options);
  const up = (name, options) => send('keyUp', name, options);
  return {
    session,
    down,
    up,
    async tap(names, options) {
      for (const name of [names].flat()) await Promise.all([down(name, options), up(name, options)]);
    },
    compose: (text) =>
      session.send('Input.imeSetComposition', { text, selectionStart: text.length, selectionEnd: text.length }),
    insert: (text) => session.send('Input.insertText', { text }),
  };
}

/** Chinese characters, each different. */
export const distinctCharacters = (count) =>
  String.fromCodePoint(...Array.from({ length: count }, (_, i) => 0x4e00 + i));
