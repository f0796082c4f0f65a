import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { contentOf, expect, test as base } from './support/fixtures.ts';
import { findColor, pixelsOf } from './support/pixels.ts';

const example = readFileSync(new URL('../examples/embed/index.html', import.meta.url), 'utf8');
const terminal = (id, color) => [
  'foot',
  '--app-id',
  id,
  '--window-size-pixels',
  '400x300',
  '-o',
  `colors.background=${color}`,
];

const test = base.extend({
  /** Another site, which serves whatever `html` holds. */
  site: async ({}, use) => {
    const site = { html: '' };
    const server = createServer((_, response) => response.setHeader('content-type', 'text/html').end(site.html));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    await use(Object.assign(site, { origin: `http://localhost:${server.address().port}` }));
    server.close();
    server.closeAllConnections();
  },
});

test('the example embeds a desktop, and then one window, in another site', async ({ serve, site, page }) => {
  const desktop = await serve({ config: { network: { embedOrigins: [site.origin] } } });
  desktop.start(terminal('other', '004000'));
  const other = await desktop.window({ appId: 'other' });
  desktop.start(terminal('shared', '400000'));
  const shared = await desktop.window({ appId: 'shared' });
  const { token } = await desktop.api('POST', 'links', { role: 'control' });
  site.html = example.replace('http://127.0.0.1:8080/', desktop.url).replace('TOKEN', token);
  const view = page.locator('waypane-view');
  const shows = (color) => async () => findColor(await pixelsOf(view), color)?.count ?? 0;

  await page.goto(site.origin);
  await expect.poll(shows([64, 0, 0])).toBeGreaterThan(50_000);
  await expect.poll(() => desktop.api('GET', 'outputs')).toMatchObject([{ width: 960, height: 600 }]);
  expect(await view.evaluate((it) => it.state)).toBe('open');

  await page.getByLabel('The rest of the page').pressSequentially('not for the desktop');
  await contentOf(page, shared).locator('.picture').click();
  await page.keyboard.type('echo embedded > typed\n');
  await expect.poll(() => desktop.read('typed')).toBe('embedded\n');

  const { x } = await desktop.window({ id: shared.id });
  const title = await contentOf(page, shared).locator('.title').boundingBox();
  await page.mouse.move(title.x + 100, title.y + 10);
  await page.mouse.down();
  await page.mouse.move(title.x + 60, title.y + 10, { steps: 4 });
  await page.mouse.up();
  await desktop.window({ id: shared.id, x: x - 40 });

  const link = await desktop.api('POST', 'links', { role: 'view', window: other.id });
  await view.evaluate((it, value) => it.setAttribute('token', value), link.token);
  await expect.poll(shows([64, 0, 0])).toBe(0);
  await expect.poll(shows([0, 64, 0])).toBeGreaterThan(100_000);

  await view.evaluate((it) => it.remove());
  await expect.poll(() => desktop.api('GET', 'viewers')).toEqual([]);
});
