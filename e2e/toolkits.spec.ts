// Real toolkits and the standard Wayland programs, used from the browser.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { contentOf, expect, test } from './support/fixtures.ts';
import { findColor, pixelsOf } from './support/pixels.ts';

const sample = (name) => join(import.meta.dirname, 'toolkits', name);
// Debian's own interpreter, which has Debian's modules.
const menuIn = (toolkit) => ['/usr/bin/python3', sample('menu.py'), toolkit];
const popupOf = (page) => page.locator('[data-popup-id]');
const boxOf = (target, colour, tolerance) => async () => findColor(await pixelsOf(target), colour, tolerance);
const [red, green, blue] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
];

/** Hovers before it clicks, as a hand does: toolkits ignore a click that lands on a menu as it opens. */
async function chooseMiddleItem(page, desktop, { id }) {
  await expect(async () => {
    const { x, y, width, height } = await popupOf(page).boundingBox({ timeout: 2000 });
    await page.mouse.move(x + width / 2, y + height / 2, { steps: 4 });
    await page.mouse.click(x + width / 2, y + height / 2);
    await expect(popupOf(page)).toHaveCount(0, { timeout: 2000 });
  }).toPass();
  await desktop.window({ id, title: 'Green' });
}

test('a menu opens and is chosen from in GTK 3, GTK 4 and Qt', async ({ desktop, page }) => {
  for (const [toolkit, button] of Object.entries({ gtk3: 'right', gtk4: 'left', qt: 'right' })) {
    await test.step(toolkit, async () => {
      const program = desktop.start(menuIn(toolkit));
      const window = await desktop.window({ title: toolkit });

      await contentOf(page, window).click({ button });
      await expect(popupOf(page)).toBeVisible();
      await chooseMiddleItem(page, desktop, window);

      await contentOf(page, window).click({ button });
      await expect(popupOf(page)).toBeVisible();
      await page.mouse.click(5, 5);
      await expect(popupOf(page)).toHaveCount(0);
      await program.stop();
    });
  }
});

test('a Qt menu at the edge of the screen stays in view', async ({ desktop, page }) => {
  desktop.start(menuIn('qt'));
  const window = await desktop.window({ title: 'qt' });
  const [{ workArea }] = await desktop.api('GET', 'outputs');
  const corner = { x: workArea.width - 100, y: workArea.height - 100 };
  await desktop.api('POST', 'commands', { type: 'move', id: window.id, ...corner });
  await expect.poll(() => contentOf(page, window).boundingBox()).toMatchObject(corner);

  await page.mouse.click(workArea.width - 10, workArea.height - 10, { button: 'right' });

  const menu = await popupOf(page).boundingBox();
  expect(menu.x + menu.width).toBeLessThanOrEqual(workArea.width);
  expect(menu.y + menu.height).toBeLessThanOrEqual(workArea.height);
  await chooseMiddleItem(page, desktop, window);
});

test('the arrow keys lead from a Qt submenu to the next menu of the bar', async ({ desktop, page }) => {
  desktop.start(menuIn('qt-bar'));
  const window = await desktop.window({ title: 'qt-bar' });
  await contentOf(page, window).click({ position: { x: 20, y: 10 } });
  await expect(popupOf(page)).toHaveCount(1);
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('ArrowRight');
  await expect(popupOf(page)).toHaveCount(2);

  await page.keyboard.press('ArrowRight');
  await expect(popupOf(page)).toHaveCount(1);
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');

  await desktop.window({ id: window.id, title: 'Green' });
});

test('OpenGL applications draw through Mesa’s software renderer', async ({ desktop, page }) => {
  const triangle = desktop.start(['weston-simple-egl']);
  const spinning = contentOf(page, await desktop.window({ title: 'simple-egl' }));
  for (const corner of [red, green, blue]) await expect.poll(boxOf(spinning, corner, 90)).toBeDefined();
  await triangle.stop();

  const quick = desktop.start(['/usr/lib/qt5/bin/qmlscene', sample('colour.qml')], { env: { QSG_INFO: '1' } });
  const sheet = contentOf(page, await desktop.window({ title: 'quick' }));
  await expect.poll(boxOf(sheet, green)).toMatchObject({ width: 300, height: 200 });
  await sheet.click();
  await expect.poll(boxOf(sheet, blue)).toMatchObject({ width: 300, height: 200 });
  expect(quick.stderr).toContain('llvmpipe');
});

test('a nested weston shows its own client, which takes keys', async ({ desktop, page }) => {
  const options = ['--backend=wayland-backend.so', '--use-pixman', '--shell=kiosk-shell.so', '--socket=nested'];
  const weston = desktop.start(['weston', '--no-config', ...options]);
  const window = await desktop.window({ pid: weston.pid });

  desktop.start(['foot', '--override=colors.background=0000ff'], { env: { WAYLAND_DISPLAY: 'nested' } });
  await expect.poll(boxOf(contentOf(page, window), blue)).toBeDefined();
  await contentOf(page, window).click();
  await page.keyboard.type('echo $WAYLAND_DISPLAY > display\n');

  await expect.poll(() => desktop.read('display')).toBe('nested\n');
});

test('swaybg and waybar furnish the desktop, and swaylock locks it even after its death', async ({ desktop, page }) => {
  const { width } = page.viewportSize();
  writeFileSync(join(desktop.home, 'bar.json'), JSON.stringify({ layer: 'top', height: 30 }));
  writeFileSync(join(desktop.home, 'bar.css'), 'window#waybar { background: #ff0000; }');
  desktop.start(['swaybg', '--color', '#00ff00']);
  desktop.start(['waybar', '--config', 'bar.json', '--style', 'bar.css']);
  desktop.start(['foot', '--maximized', '--title=secret', '--override=colors.alpha=0']);

  await expect.poll(boxOf(page, red)).toMatchObject({ x: 0, y: 0, width, height: 30 });
  await expect.poll(boxOf(page, green)).toMatchObject({ x: 0, width });
  await desktop.window({ title: 'secret' });
  expect(await desktop.api('GET', 'outputs')).toMatchObject([{ workArea: { y: 30 } }]);

  const locker = desktop.start(['swaylock', '--color', '0000ff'], { trusted: true });
  await expect.poll(boxOf(page, blue)).toMatchObject({ x: 0, y: 0, ...page.viewportSize() });

  await locker.stop('SIGKILL');
  await expect.poll(boxOf(page, blue)).toBeUndefined();
  await expect(page.locator('[data-window-id]')).toHaveCount(0);
  expect(await page.content()).not.toContain('secret');
});
