// Chromium and Firefox as applications in the desktop. They show local files, and no name resolves for them.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { containsRect } from '../../protocols/common/geometry.ts';
import { findProgram } from '../support/chromium.ts';
import { expect, test } from '../support/fixtures.ts';
import { findColor, pixelsOf } from '../support/pixels.ts';
import { choose, taskOf, writeHomeFile } from '../support/shell.ts';
import { press, spot } from '../support/user.ts';
import { chooseByKeys, openMenu, popupsOf } from './menus.ts';

const colors = { select: [255, 170, 0], text: [0, 255, 170], link: [170, 0, 255], red: [255, 0, 0], blue: [0, 0, 255] };

const firefoxPreferences = {
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.proxy.type': 0,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'browser.newtabpage.enabled': false,
  'browser.aboutwelcome.enabled': false,
  'browser.preonboarding.enabled': false,
  'browser.shell.checkDefaultBrowser': false,
  'browser.startup.homepage_override.mstone': 'ignore',
  'termsofuse.bypassNotification': true,
};

const commands = {
  Chromium: () => [
    findProgram('chromium', 'chromium-browser', 'google-chrome'),
    ...['--ozone-platform=wayland', '--no-sandbox', '--test-type', '--no-first-run', '--password-store=basic'],
    ...['--disable-background-networking', '--disable-component-update', '--disable-sync', '--no-proxy-server'],
    '--host-resolver-rules=MAP * ~NOTFOUND',
  ],
  Firefox(desktop) {
    const line = ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`;
    writeHomeFile(desktop, 'profile/user.js', Object.entries(firefoxPreferences).map(line).join(''));
    return [findProgram('firefox-esr', 'firefox'), '--profile', join(desktop.home, 'profile')];
  },
};

/** A grey film that moves all over. The square in its corner is red for a second, and then blue. */
function writeSite(desktop) {
  const square = (color, when) => `drawbox=w=120:h=120:t=fill:c=${color}:enable='${when}(t,1)'`;
  const film = ['mandelbrot=s=480x270:r=24', 'hue=s=0', square('red', 'lt'), square('blue', 'gte')].join();
  const output = ['-t', '2', '-pix_fmt', 'yuv420p', '-c:v', 'libvpx', '-deadline', 'realtime', 'film.webm'];
  execFileSync('ffmpeg', ['-v', 'error', '-f', 'lavfi', '-i', film, ...output], { cwd: desktop.home });
  return writeHomeFile(desktop, 'page.html', readFileSync(join(import.meta.dirname, 'browser-page.html')));
}

/** Waits for the film's square, whose colour two lossy codings have been at. */
async function squareOf(page, color, side = 120) {
  let found;
  const count = async () => (found = findColor(await pixelsOf(page), color, 48))?.count ?? 0;
  await expect.poll(count, { intervals: [100] }).toBeGreaterThan(side * side * 0.9);
  return found;
}

for (const [name, commandFor] of Object.entries(commands))
  test(`${name}: a select box, paste, menus, tabs and a video`, async ({ desktop, page }) => {
    test.slow();
    const shows = (title) => desktop.window((it) => it.active && it.title.startsWith(title));
    const click = async (color, options) => {
      const { x, y } = await spot(page, color);
      await page.mouse.click(x, y, options);
      return { x, y };
    };

    await desktop.api('POST', 'launch', { command: [...commandFor(desktop), writeSite(desktop)] });
    const browser = await shows('first: Apple, ""');
    expect(browser.backend).toBe('wayland');

    await test.step('the list of a select box opens below it, and takes a click', async () => {
      const { x, y } = await click(colors.select);
      // Chromium's list is a popup and Firefox's a subsurface. Each marks the chosen row in a blue of its own.
      const clip = { x: x - 60, y: y + 30, width: 120, height: 40 };
      let row;
      const marked = async () => (row = findColor(await pixelsOf(page, { clip }), [40, 118, 220], 20))?.count ?? 0;
      await expect.poll(marked).toBeGreaterThan(1500);
      await page.mouse.click(x, clip.y + row.y + row.height * 1.5, { delay: 50 });
      await shows('first: Banana');
      await expect(popupsOf(page)).toHaveCount(0);
    });

    await test.step('text comes from the local clipboard, by key and by menu, and goes back to it', async () => {
      await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
      await page.evaluate(() => navigator.clipboard.writeText('Grüße🙂'));
      await click(colors.text);
      await press(page, 'Control+v');
      await shows('first: Banana, "Grüße🙂"');

      await page.keyboard.type('+');
      await openMenu(page, () => click(colors.text, { button: 'right' }));
      await press(page, 'p');
      await shows('first: Banana, "Grüße🙂+Grüße🙂"');

      await press(page, 'Control+a', 'Control+c');
      await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe('Grüße🙂+Grüße🙂');
    });

    await test.step('a link opens in a second tab', async () => {
      await click(colors.link, { button: 'middle' });
      await expect(async () => {
        await press(page, 'Alt+2');
        await expect(taskOf(page, browser)).toHaveAccessibleName(/^second/, { timeout: 2000 });
      }).toPass({ timeout: 45_000 });
      await press(page, 'Control+w');
      await shows('first: Banana');
    });

    await test.step('the main menu opens by its key', () => chooseByKeys(page, 'Alt+f', 'Escape', 'Escape'));

    await test.step('a video plays, fills the screen and comes back', async () => {
      const { x, y } = await squareOf(page, colors.red);
      const clickVideo = () => page.mouse.click(x + 200, y + 150);
      await clickVideo();
      for (const color of [colors.blue, colors.red, colors.blue]) await squareOf(page, color);

      await clickVideo();
      await desktop.window({ id: browser.id, fullscreen: true, ...page.viewportSize() });
      for (const color of [colors.red, colors.blue]) await squareOf(page, color, 300);
      await press(page, 'Escape');
      await desktop.window({ id: browser.id, fullscreen: false, width: browser.width, height: browser.height });
    });

    await test.step('maximised or restored, it is wholly on the screen', async () => {
      const [{ workArea }] = await desktop.api('GET', 'outputs');
      await taskOf(page, browser).click({ button: 'right' });
      await choose(page, browser.maximizedVertically ? 'Restore' : 'Maximise');
      await desktop.window((it) => it.id === browser.id && it.width !== browser.width && containsRect(workArea, it));
    });
  });
