import { contentOf, expect, test } from './support/fixtures.ts';
import { isAlive } from './support/processes.ts';

test('minimised, closed or killed, the application is back, full screen, by itself', async ({ serve, page }) => {
  const desktop = await serve({ args: ['--kiosk'], command: ['sh', '-c', 'setsid foot &'] });
  const first = await desktop.window({ appId: 'foot' });
  await desktop.open(page);
  const fillsThePage = (window) =>
    expect.poll(() => contentOf(page, window).boundingBox()).toEqual({ x: 0, y: 0, ...page.viewportSize() });
  const nextAfter = (window) => desktop.window(({ id }) => id !== window.id);
  await fillsThePage(first);

  await desktop.cli(['windows', 'minimize', `${first.id}`]);
  expect(await desktop.windows()).toMatchObject([{ id: first.id, minimized: false, fullscreen: true }]);

  await page.keyboard.type('exit\n');
  const second = await nextAfter(first);
  await fillsThePage(second);

  process.kill(second.pid, 'SIGKILL');
  const third = await nextAfter(second);
  await fillsThePage(third);
  expect([first, second, third].map(({ pid }) => isAlive(pid))).toEqual([false, false, true]);
});

test('an idle visitor is warned, and the next finds nothing of theirs', async ({ serve, page }) => {
  const desktop = await serve({ args: ['--kiosk'], command: ['foot'], config: { kiosk: { resetAfter: 3600 } } });
  const first = await desktop.window({ appId: 'foot' });
  await desktop.open(page);
  await expect(contentOf(page, first)).toBeVisible();
  const clipboard = () => desktop.run(['wl-paste'], { trusted: true }).catch(() => '');
  const diary = '.local/state/waypane/default/visitor/diary';

  await page.keyboard.type('echo secret | tee ~/diary | wl-copy\n');
  await expect.poll(clipboard).toContain('secret');
  await desktop.fetch('files/passport.pdf', { method: 'PUT', body: 'scan' });
  expect(desktop.read(diary)).toBe('secret\n');

  desktop.writeConfig({ kiosk: { resetAfter: 3 } });
  await expect(async () => {
    await page.keyboard.press('Shift');
    await expect(page.getByText('Still there?')).toBeVisible({ timeout: 4000 });
  }).toPass();

  await expect(contentOf(page, await desktop.window(({ id }) => id !== first.id))).toBeVisible();
  expect([desktop.read(diary), await clipboard(), await desktop.api('GET', 'files')]).toEqual([undefined, '', []]);
});
