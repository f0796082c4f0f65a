// X11 applications, used from the browser.
import { join } from 'node:path';
import { contentOf, expect, test } from './support/fixtures.ts';
import { findColor, pixelsOf } from './support/pixels.ts';

const x11 = { x11: true };
const menuIn = (toolkit) => ['/usr/bin/python3', join(import.meta.dirname, 'toolkits/menu.py'), toolkit];
const applications = {
  gtk3: menuIn('gtk3'),
  qt: menuIn('qt'),
  swing: ['java', join(import.meta.dirname, 'x11/Menu.java')],
};
const frameOf = (page, { id }) => page.locator(`[data-frame-id="${id}"]`);
const boxOf = (target, colour, tolerance) => async () => findColor(await pixelsOf(target), colour, tolerance);

async function moveTo(desktop, page, window, corner) {
  await desktop.api('POST', 'commands', { type: 'move', id: window.id, ...corner });
  await expect.poll(() => contentOf(page, window).boundingBox()).toMatchObject(corner);
}

test('xterm takes keys and shows its hints in the page, and glxgears turns', async ({ desktop, page }) => {
  const xterm = desktop.start(['xterm', '-bg', '#102030', '-e', 'sh'], x11);
  const window = await desktop.window({ appId: 'XTerm', pid: xterm.pid, active: true });
  const [content, frame] = [contentOf(page, window), frameOf(page, window)];
  const run = (...command) => desktop.run(command, x11);
  await expect.poll(boxOf(content, [16, 32, 48])).toBeDefined();

  await page.keyboard.type('echo $WINDOWID > id\n');
  await expect.poll(() => desktop.read('id')).toMatch(/^\d+\n$/);
  const xid = desktop.read('id').trim();
  const wmctrl = (...args) => run('wmctrl', '-i', '-r', xid, ...args);
  const set = (name, value) => run('xprop', '-id', xid, '-f', name, '32c', '-set', name, value);

  await wmctrl('-N', '<b>Größe</b> 日本');
  await expect(frame).toContainText('<b>Größe</b> 日本');
  await wmctrl('-e', '0,40,50,-1,-1');
  await expect.poll(() => content.boundingBox()).toMatchObject({ x: 40, y: 86 });
  await wmctrl('-b', 'add,maximized_vert,maximized_horz');
  await expect.poll(boxOf(page, [16, 32, 48])).toMatchObject({ width: expect.closeTo(1280, -1) });
  await wmctrl('-b', 'remove,maximized_vert,maximized_horz');
  for (const state of ['shaded', 'hidden']) {
    await wmctrl('-b', `add,${state}`);
    await expect(content).toBeHidden();
    await wmctrl('-b', `remove,${state}`);
    await expect(content).toBeVisible();
  }
  const task = page.getByRole('list', { name: 'Tasks' }).getByRole('button');
  await wmctrl('-b', 'add,skip_taskbar');
  await expect(task).toHaveCount(0);
  await wmctrl('-b', 'remove,skip_taskbar');
  await wmctrl('-b', 'add,fullscreen');
  await expect.poll(() => content.boundingBox()).toEqual({ x: 0, y: 0, ...page.viewportSize() });
  await wmctrl('-b', 'remove,fullscreen');
  await set('_NET_WM_ICON', `2,2${',0xff00ff00'.repeat(4)}`);
  await expect.poll(boxOf(task, [0, 255, 0])).toBeDefined();
  await set('_MOTIF_WM_HINTS', '2,0,0,0,0');
  await expect(frame.getByRole('button')).toHaveCount(0);
  await set('_MOTIF_WM_HINTS', '2,0,1,0,0');
  await wmctrl('-t', '1');
  await expect(content).toBeHidden();
  await run('xdotool', 'set_window', '--urgency', '1', xid);
  await expect(task).toHaveAccessibleName(/needs attention/);
  await run('wmctrl', '-s', '1');
  await expect.poll(boxOf(page, [16, 32, 48])).toBeDefined();
  await set('_NET_WM_WINDOW_OPACITY', String(2 ** 31));
  await expect.poll(boxOf(page, [16, 32, 48])).toBeUndefined();

  await frame.getByRole('button', { name: 'Close' }).click();
  await xterm.exited;

  desktop.start(['glxgears'], x11);
  const gears = contentOf(page, await desktop.window({ title: 'glxgears' }));
  const red = async () => (await boxOf(gears, [190, 25, 0], 50)())?.count;
  await expect.poll(red).toBeGreaterThan(1000);
  await expect.poll(red).not.toBe(await red());
});

test('menus of GTK, Qt and Swing open at the pointer of a moved window, and take clicks over another', async ({
  desktop,
  page,
}) => {
  const popup = page.locator('[data-popup-id]');
  const programs = Object.values(applications).map((command) => desktop.start(command, x11));
  desktop.start(['foot']);
  const other = await desktop.window({ appId: 'foot' });
  await moveTo(desktop, page, other, { x: 500, y: 100 });
  for (const title of Object.keys(applications)) await desktop.window({ title });

  for (const [index, title] of Object.keys(applications).entries()) {
    await test.step(title, async () => {
      const window = await desktop.window({ title });
      await moveTo(desktop, page, window, { x: 500 - window.width, y: 200 });
      await desktop.api('POST', 'commands', { type: 'activate', id: window.id });
      const at = { x: 482, y: 260 };
      const openMenu = async () => {
        await page.mouse.click(at.x, at.y, { button: 'right' });
        await expect
          .poll(() => popup.boundingBox())
          .toMatchObject({ x: expect.closeTo(at.x, -1.3), y: expect.closeTo(at.y, -1.3) });
      };

      await openMenu();
      await page.mouse.click(900, 500);
      await expect(popup).toHaveCount(0);

      await openMenu();
      const { x, y, width, height } = await popup.boundingBox();
      const middleItem = [x + width - 15, y + height / 2];
      expect(middleItem[0]).toBeGreaterThan(500);
      await page.mouse.move(...middleItem, { steps: 4 });
      // Toolkits ignore a click that lands on a menu as it opens.
      await expect(async () => {
        if (await popup.count()) await page.mouse.click(...middleItem);
        await expect(popup).toHaveCount(0, { timeout: 2000 });
      }).toPass();
      await desktop.window({ id: window.id, title: 'Green', active: true });

      await desktop.api('POST', 'commands', { type: 'close', id: window.id });
      expect(await programs[index].exited).toBe(0);
    });
  }
});

test('a client can ask for its window to be moved or resized by keyboard, and call that off', async ({
  desktop,
  page,
}) => {
  desktop.start(['xev', '-geometry', '300x200+100+100'], x11);
  const { id, x, title } = await desktop.window({ title: 'Event Tester' });
  const [xid] = /0x\w+/.exec(await desktop.run(['xwininfo', '-name', title], x11));
  const ask = (direction) =>
    desktop.run(['/usr/bin/python3', join(import.meta.dirname, 'x11/move-resize.py'), xid, `${direction}`], x11);
  const [resize, move, cancel] = [9, 10, 11];
  const hint = (name) => page.getByRole('dialog', { name: `${name} the window` });

  await ask(move);
  await expect(hint('Move')).toBeVisible();
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('Enter');
  await desktop.window({ id, x: x + 20 });

  await ask(resize);
  await expect(hint('Resize')).toBeVisible();
  await page.keyboard.press('ArrowDown');
  await desktop.window({ id, height: 220 });
  await ask(cancel);
  await expect(hint('Resize')).toBeHidden();
});

test.describe('on a dense screen', () => {
  test.use({ deviceScaleFactor: 2 });

  test('an X11 window is as large as on any other, and clicks land where they are aimed', async ({ desktop, page }) => {
    await expect.poll(() => desktop.api('GET', 'outputs')).toMatchObject([{ scale: 2 }]);
    const xev = desktop.start(['xev', '-geometry', '300x200+100+100', '-event', 'button'], x11);
    const content = contentOf(page, await desktop.window({ title: 'Event Tester', width: 300, height: 200 }));
    await expect.poll(boxOf(content, [255, 255, 255])).toMatchObject({ width: 600, height: 400 });

    await content.click({ position: { x: 210, y: 120 } });

    await expect.poll(() => xev.stdout).toContain('(210,120)');
  });
});
