import { gzipSync } from 'node:zlib';
import { contentOf, expect, test } from './support/fixtures.ts';
import { findColor, pixelsOf } from './support/pixels.ts';
import {
  button,
  choose,
  drag,
  expectAccessible,
  frameOf,
  openTerminal,
  taskOf,
  writeHomeFile,
} from './support/shell.ts';

const panelOf = (page) => page.getByRole('navigation', { name: 'Panel' });
const boxOfColor = async (page, color) => findColor(await pixelsOf(page), color);

test('the page signs in, is small and quiet, and waits for a server that is away', async ({ serve, page, context }) => {
  const complaints = [];
  const sizes = [];
  page.on(
    'console',
    (message) => message.text().includes('Content Security Policy') && complaints.push(message.text()),
  );
  page.on(
    'response',
    (response) =>
      response.url().includes('/assets/') && sizes.push(response.body().then((body) => gzipSync(body).length)),
  );
  const args = ['--base-path', '/a/desk/'];
  const desktop = await serve({ args });

  await page.goto(desktop.url);
  await page.getByLabel('Token').fill('not-the-token');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toContainText(/token/i);
  await expectAccessible(page);
  await page.getByLabel('Token').fill(desktop.token);
  await page.keyboard.press('Enter');
  await expect(panelOf(page)).toBeVisible();
  await openTerminal(desktop, page, 'Shell');

  expect((await Promise.all(sizes.splice(0))).reduce((sum, size) => sum + size)).toBeLessThan(150_000);
  page.removeAllListeners('response');
  expect(complaints).toEqual([]);
  expect(await page.evaluate(() => document.getAnimations().length)).toBe(0);

  const { errors, manifest } = await (await context.newCDPSession(page)).send('Page.getAppManifest');
  expect(errors).toEqual([]);
  expect(manifest).toMatchObject({ startUrl: desktop.url, display: 'kFullscreen' });
  for (const { url } of manifest.icons) expect((await fetch(url)).headers.get('content-type')).toMatch(/^image/);

  await page.evaluate(() => navigator.serviceWorker.ready);
  await desktop.server.stop();
  await expect(page.getByRole('status').filter({ hasText: 'Reconnecting…' })).toBeVisible();
  await page.reload();
  await expect(page.getByRole('heading', { name: 'Waiting for the desktop' })).toBeVisible();
  await desktop.serve({ args: [...args, '--port', String(desktop.port)] });

  await page.getByRole('button', { name: 'Controls, connected' }).click();
  await button(page, 'Sign out').click();
  await expect(page.getByLabel('Token')).toBeFocused();
});

test('a link offers only what it allows, and viewers see each other’s pointers', async ({ desktop, page, browser }) => {
  const shared = await openTerminal(desktop, page, 'Shared', { color: '0000c0' });
  await openTerminal(desktop, page, 'Secret');
  const guest = await browser.newPage({ viewport: { width: 1280, height: 800 } });

  await desktop.open(guest, await desktop.api('POST', 'links', { role: 'view' }));
  await expect(panelOf(guest)).toContainText('View only');
  await expect(button(guest, 'Applications')).toHaveCount(0);
  await expect(frameOf(guest, shared).getByRole('button')).toHaveCount(0);
  await expectAccessible(guest);
  await guest.mouse.move(300, 200);
  await expect.poll(() => page.locator('[data-peer-id]').boundingBox()).toMatchObject({ x: 297, y: 197 });

  await guest.goto('about:blank');
  await guest.setViewportSize({ width: 800, height: 636 });
  await desktop.open(guest, await desktop.api('POST', 'links', { role: 'control', window: shared.id }));
  await expect.poll(() => boxOfColor(guest, [0, 0, 0xc0])).toMatchObject({ x: 160, y: 186, width: 480, height: 300 });
  await expect(panelOf(guest)).toHaveCount(0);
  await expect(guest.locator('body')).not.toContainText('Secret');

  await desktop.api('POST', 'commands', { type: 'set-states', id: shared.id, states: { minimized: true } });
  await expect(guest.getByText('The shared window is not on show')).toBeVisible();
  await guest.close();
});

test('a second output has a page of its own, and one that is off is black and lets the screen sleep', async ({
  serve,
  page,
  context,
}) => {
  await page.addInitScript(() => {
    window.locks = 0;
    navigator.wakeLock.request = async () => (window.locks++, { release: async () => window.locks-- });
  });
  const desktop = await serve();
  await desktop.open(page);
  const window = await openTerminal(desktop, page, 'Shell', { color: '0000c0' });

  const second = await desktop.open(await context.newPage(), { path: '?output=Side' });
  await expect(second.getByText('There is no output “Side”')).toBeVisible();
  const [primary] = await desktop.api('GET', 'outputs');
  await desktop.api('PUT', 'outputs', [primary, { name: 'Side', x: 1280, y: 0, width: 1280, height: 800 }]);
  await drag(page, { x: window.x + 80, y: window.y - 18 }, { x: 1280 + 380, y: 182 });
  await desktop.window({ id: window.id, output: 'Side' });
  await expect.poll(() => boxOfColor(second, [0, 0, 0xc0])).toMatchObject({ x: 300, y: 200, width: 480 });
  await expect(panelOf(second)).toHaveCount(0);
  await second.close();
  await taskOf(page, window).click({ button: 'right' });
  await choose(page, 'Move to output', primary.name);
  await expect(contentOf(page, window)).toBeInViewport();

  const locks = () => page.evaluate(() => globalThis.locks);
  await page.getByRole('button', { name: 'Controls' }).click();
  await button(page, 'Full screen').click();
  await expect.poll(locks).toBe(1);
  await desktop.api('PUT', `outputs/${primary.name}/power`, { mode: 'off' });
  await expect.poll(async () => (await boxOfColor(page, [0, 0, 0]))?.count).toBe(1280 * 800);
  expect(await locks()).toBe(0);
  await page.keyboard.press('x');
  await expect.poll(locks).toBe(1);
  await expect.poll(() => boxOfColor(page, [0, 0, 0xc0])).toMatchObject({ width: 480 });
});

test('a locked desktop shows the locker and nothing else, even once the locker has died', async ({ desktop, page }) => {
  await openTerminal(desktop, page, 'Secret');
  await button(page, 'Overview').click();

  const locker = desktop.start(['swaylock', '-c', '336699'], { trusted: true });
  await expect.poll(async () => (await boxOfColor(page, [0x33, 0x66, 0x99]))?.count).toBe(1280 * 800);
  await locker.stop('SIGKILL');

  await expect(page.getByText('The desktop is locked')).toBeVisible();
  expect(await page.content()).not.toContain('Secret');
});

test('over plain HTTP the Files panel works, and the controls send keys and name what needs HTTPS', async ({
  serve,
  page,
}) => {
  const desktop = await serve({ config: { network: { hosts: ['desk.test'] } } });
  await page.goto(`http://desk.test:${desktop.port}/#token=${desktop.token}`);
  const files = page.getByRole('dialog', { name: 'Files' });
  const upload = async (name) => {
    const chooser = page.waitForEvent('filechooser');
    await button(files, 'Upload…').click();
    await (await chooser).setFiles(writeHomeFile(desktop, `local/${name}`, 'twelve bytes'));
  };
  await button(page, 'Files').click();
  await expect(files).toContainText('The download folder is empty');

  await page.route('**/files/stuck.txt*', () => {});
  await upload('stuck.txt');
  await expect(files.getByRole('progressbar')).toBeVisible();
  await button(files, 'Cancel the upload of stuck.txt').click();
  await upload('<é> notes.txt');
  await expect(files.getByRole('listitem')).toHaveText([/<é> notes\.txt\s+12 bytes/]);
  await expectAccessible(page);

  const download = page.waitForEvent('download');
  await button(files, 'Download <é> notes.txt').click();
  expect((await (await (await download).createReadStream()).toArray()).join('')).toBe('twelve bytes');
  await button(files, 'Delete <é> notes.txt').click();
  await button(files, 'Delete').click();
  await expect(files).toContainText('The download folder is empty');
  await page.keyboard.press('Escape');

  await openTerminal(desktop, page, 'Keys', { command: ['sh', '-c', 'stty raw; : > ready; head -c1 > key'] });
  await expect.poll(() => desktop.read('ready')).toBe('');
  await page.getByRole('button', { name: 'Controls' }).click();
  await expect(page.getByRole('dialog')).toContainText('need HTTPS');
  await button(page, 'Send keys').click();
  await choose(page, 'Ctrl+W');
  await expect.poll(() => desktop.read('key')).toBe('\x17');
});

test('a kiosk shows its application alone, then its files, and says why it keeps failing', async ({ serve, page }) => {
  const script = 'if test -e broken; then echo no licence >&2; exit 1; fi; exec foot -o colors.background=0000c0';
  const desktop = await serve({ args: ['--kiosk'], command: ['sh', '-c', script] });
  await desktop.open(page);
  await expect.poll(() => boxOfColor(page, [0, 0, 0xc0])).toMatchObject({ width: 1280, height: 800 });
  await expect(page.getByRole('button')).toHaveCount(0);

  await desktop.fetch('files/ticket.txt', { method: 'PUT', body: 'Row 7' });
  await button(page, 'Files').click();
  await expect(button(page, 'Download ticket.txt')).toBeVisible();

  writeHomeFile(desktop, 'broken', '');
  process.kill((await desktop.window()).pid);
  await expect(page.getByRole('status').filter({ hasText: 'The application keeps stopping' })).toContainText(
    'no licence',
  );
  await expect(page.getByRole('dialog')).toHaveCount(0);
});
