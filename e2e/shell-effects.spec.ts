import { readFileSync } from 'node:fs';
import { contentOf, expect, test } from './support/fixtures.ts';
import { findColor, pixelsOf } from './support/pixels.ts';
import { button, expectAccessible, frameOf, openTerminal, settled, taskOf, writeHomeFile } from './support/shell.ts';

/** Keeps each animation of a window in `window.played`, with the box that the window has at its far end. */
function recordAnimations() {
  const { animate } = Element.prototype;
  window.played = [];
  Element.prototype.animate = function (keyframes, options) {
    const animation = animate.call(this, keyframes, options);
    const frames = animation.effect.getKeyframes();
    if (!this.dataset.frameId || frames.length === 0) return animation;
    if (frames[0].computedOffset === 1) animation.currentTime = options.duration;
    const { x, y, width, height } = this.getBoundingClientRect();
    const [left, top, across, down] = [x, y, width, height].map(Math.round);
    window.played.push({ ...frames[0], box: { x: left, y: top, width: across, height: down } });
    animation.currentTime = 0;
    return animation;
  };
}

const takePlayed = async (page) => (await settled(page), page.evaluate(() => window.played.splice(0)));

test('built-in effects animate windows, and the user’s own are loaded, switched and unloaded', async ({
  serve,
  page,
}) => {
  await page.addInitScript(recordAnimations);
  const desktop = await serve();
  await desktop.open(page);
  await expect(page.getByRole('navigation')).toBeVisible();
  const window = await openTerminal(desktop, page, 'Shell');
  expect(await takePlayed(page)).toMatchObject([{ opacity: '0' }]);
  const frame = await frameOf(page, window).boundingBox();

  await button(frameOf(page, window), 'Minimise').click();
  await expect(contentOf(page, window)).toBeHidden();
  const box = await taskOf(page, window).boundingBox();
  await taskOf(page, window).click();
  await expect(contentOf(page, window)).toBeVisible();
  const inTask = { box: { ...box, x: Math.round(box.x) } };
  expect(await takePlayed(page)).toMatchObject([inTask, inTask]);

  await button(page, 'Workspace 2').click();
  await expect(contentOf(page, window)).toBeHidden();
  await button(page, 'Workspace 1').click();
  const toTheLeft = { box: { ...frame, x: frame.x - 1280 } };
  expect(await takePlayed(page)).toMatchObject([toTheLeft, toTheLeft]);

  await page.emulateMedia({ reducedMotion: 'reduce' });
  await button(page, 'Workspace 2').click();
  await button(page, 'Workspace 1').click();
  expect(await takePlayed(page)).toEqual([]);
  await page.emulateMedia({ reducedMotion: 'no-preference' });

  const install = (name, code) => writeHomeFile(desktop, `.config/waypane/effects/${name}.js`, code);
  const glow = async () => findColor(await pixelsOf(page), [255, 215, 0])?.width;
  const settings = page.getByRole('dialog', { name: 'Settings' });
  const inSettings = async (work) => {
    await page.mouse.click(40, 40, { button: 'right' });
    await page.getByRole('menuitem', { name: 'Settings' }).click();
    await settings.getByRole('radio', { name: 'Effects' }).click();
    await work();
    await button(settings, 'Close').click();
  };

  install('spotlight', readFileSync('examples/effects/spotlight.js'));
  install('future', 'export const manifest = { apiVersion: 99 };');
  install('fussy', 'export const manifest = { apiVersion: 1 }; export const supported = () => false;');
  install('clumsy', 'export const manifest = { apiVersion: 1 }; export function close() { throw new Error("oops"); }');
  await inSettings(async () => {
    await button(settings, 'Reload').click();
    await expect(settings.getByRole('switch', { name: 'Spotlight' })).toBeChecked();
    await expect(settings.getByRole('switch', { name: 'fussy' })).toBeDisabled();
    await expectAccessible(page);
  });
  await expect(page.getByRole('alert')).toContainText('“future” was unloaded: it is for API version 99');
  await expect.poll(glow).toBe(frame.width + 12);

  install('spotlight', readFileSync('examples/effects/spotlight.js', 'utf8').replace('6px gold', '10px gold'));
  await inSettings(() => button(settings, 'Reload').click());
  await expect.poll(glow).toBe(frame.width + 20);
  await inSettings(() => settings.getByRole('switch', { name: 'Spotlight' }).click());
  await expect.poll(glow).toBe(undefined);

  await button(frameOf(page, window), 'Close').click();
  await expect(page.getByText('“clumsy” was unloaded: oops')).toBeVisible();
  await expect(frameOf(page, window)).toHaveCount(0);
  expect(await takePlayed(page)).toMatchObject([{ opacity: '0', scale: '0.94' }]);
});

test('the browser draws the blur and the shadow that a client asks for', async ({ serve, page }) => {
  const desktop = await serve({ config: { appearance: { wallpaper: 'plain' } } });
  await desktop.open(page);
  const behind = await openTerminal(desktop, page, 'Behind', { color: 'ff0000', size: '500x400' });
  await desktop.api('POST', 'commands', { type: 'move', id: behind.id, x: 100, y: 100 });
  desktop.start([process.execPath, `${import.meta.dirname}/support/glass.js`]);
  const glass = await desktop.window({ title: 'Glass' });
  // Across the right edge of the red window.
  await desktop.api('POST', 'commands', { type: 'move', id: glass.id, x: 500, y: 200 });

  const look = async () => {
    const picture = await pixelsOf(page);
    return {
      shadow: findColor(picture, [0, 255, 0]),
      blurred: picture.at(595, 300)[1] > 20,
      sharp: picture.at(595, 450),
    };
  };
  const shadow = { x: 490, y: 190, width: 220, height: 220, count: 220 ** 2 - 200 ** 2 };
  await expect.poll(look).toEqual({ shadow, blurred: true, sharp: [255, 0, 0] });

  await desktop.api('PATCH', 'settings', { effects: { blur: false, shadow: false } });
  await expect.poll(look).toEqual({ shadow: undefined, blurred: false, sharp: [255, 0, 0] });
});
