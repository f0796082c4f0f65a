// Chromium in a window on an X server, so that layouts, dead keys and relative motion are the real thing.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { promisify } from 'node:util';
import { chromium } from '@playwright/test';
import { openProbe, openTerminal } from './input/support.ts';
import { chromiumOptions } from './support/chromium.ts';
import { test as base, expect } from './support/fixtures.ts';
import { start } from './support/waypane.ts';

const test = base.extend({
  /** The user's computer: a `page`, and `run` for the programs that work its keyboard and mouse. */
  computer: async ({}, use) => {
    const server = start(['Xvfb', '-displayfd', '1', '-screen', '0', '1280x900x24', '-nolisten', 'tcp']);
    await once(server.child.stdout, 'data');
    const env = { PATH: process.env.PATH, LANG: 'C.UTF-8', DISPLAY: `:${server.stdout.trim()}` };
    const options = chromiumOptions('--window-position=0,0', '--window-size=1279,899');
    const browser = await chromium.launch({ ...options, headless: false, env });
    const page = await browser.newPage({ viewport: null });
    const run = (line) => promisify(execFile)(line.split(' ')[0], line.split(' ').slice(1), { env });
    await use({ page, run });
    await browser.close();
    await server.stop();
  },
});

/** X11 key codes, by what the US layout has there. */
const [q, w, e, c, two, zero, bracket, shift, control, altGraph, capsLock, enter] = [
  24, 25, 26, 54, 11, 19, 34, 50, 37, 108, 66, 36,
];

test('a real keyboard and mouse', async ({ serve, computer: { page, run } }) => {
  const desktop = await serve();
  await desktop.open(page);
  const keys = (...strokes) => run(`xdotool key ${strokes.map((stroke) => [stroke].flat().join('+')).join(' ')}`);
  const clickOn = async ({ x, y }) => {
    const top = await page.evaluate(() => outerHeight - innerHeight);
    await run(`xdotool mousemove ${x + 60} ${top + y + 60} click 1`);
  };
  const { window, gets } = await openTerminal(desktop, page);
  await clickOn(window);

  await test.step('French, with a dead key, AltGr and Caps Lock', async () => {
    await run('setxkbmap fr');
    await keys(q, two, bracket, e, [shift, two], [altGraph, zero], capsLock, q, capsLock, q);
    await gets('aéê2@Aa');
  });

  await test.step('Russian, with Ctrl+C', async () => {
    await run('setxkbmap ru');
    await keys(q, [shift, w], [control, c], enter);
    await gets('йЦ\x03\r');
  });

  for (const backend of ['wayland', 'x11']) {
    await test.step(`a game on ${backend} locks the pointer, and turns further than the screen is wide`, async () => {
      const options = { x11: backend === 'x11', env: { SDL_VIDEODRIVER: backend } };
      const game = await openProbe(desktop, page, 'game.py', options);
      const isLocked = () => page.evaluate(() => document.pointerLockElement !== null);
      const turned = () => game.events('turn').at(-1)?.by ?? 0;
      await expect(async () => {
        await clickOn(game.window);
        await expect.poll(isLocked, { timeout: 3000 }).toBe(true);
      }).toPass();

      const turnFurther = async () => (await run('xdotool mousemove_relative 150 0'), turned());
      await expect.poll(turnFurther, { intervals: [10] }).toBeGreaterThan(2000);

      await keys(enter);
      await expect.poll(isLocked).toBe(false);
      await game.program.stop('SIGKILL');
    });
  }

  await test.step('in full screen, Ctrl+W reaches the application and closes no tab', async () => {
    await run('setxkbmap us');
    await page.evaluate(() => {
      const lock = navigator.keyboard.lock.bind(navigator.keyboard);
      navigator.keyboard.lock = () => lock().then(() => (window.keysLocked = true));
    });
    await page.getByRole('button', { name: /^Controls/ }).click();
    await page.getByRole('button', { name: 'Full screen' }).click();
    await expect(page.locator('textarea:focus')).toBeAttached();
    await page.waitForFunction(() => window.keysLocked);
    await keys([control, w]);
    await gets('\x17');
  });
});
