import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, readFileSync, readdirSync, truncateSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { contentOf, expect, test } from './support/fixtures.ts';
import { withSmallDisk } from './support/namespaces.ts';

/** Drops real files, as the system's file manager would. */
async function drop(page, files, point) {
  const session = await page.context().newCDPSession(page);
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await session.send('Input.dispatchDragEvent', {
      type,
      ...point,
      data: { items: [], files, dragOperationsMask: 1 },
    });
}

const downloadsOf = (desktop) => readdirSync(join(desktop.home, 'Downloads')).sort();

test('dropped files reach the download folder, come back from the Files dialog, and can be cancelled', async ({
  serve,
  page,
}) => {
  const desktop = await serve({ env: { XDG_DATA_DIRS: '/no/browser' } });
  await desktop.open(page);
  const name = `Überweisung <b> 100% #1 & '日本' 🙂.html`;
  const [file, folder, huge] = [name, 'folder', 'huge.iso'].map((it) => join(desktop.home, it));
  writeFileSync(file, '<script>alert(1)</script>');
  mkdirSync(folder);
  await expect(page.getByRole('button', { name: 'Files' })).toBeVisible();

  await drop(page, [file, folder], { x: 300, y: 300 });
  await drop(page, [file], { x: 300, y: 300 });
  await expect(page.getByText('A folder cannot be sent.')).toBeVisible();
  const copy = name.replace('.html', ' (2).html');
  await expect.poll(() => desktop.read(`Downloads/${copy}`)).toBe('<script>alert(1)</script>');

  writeFileSync(huge, '');
  truncateSync(huge, 2 ** 30);
  const network = await page.context().newCDPSession(page);
  await network.send('Network.enable');
  await network.send('Network.emulateNetworkConditions', {
    offline: false,
    latency: 0,
    downloadThroughput: -1,
    uploadThroughput: 1e6,
  });
  await drop(page, [huge], { x: 300, y: 300 });
  await expect.poll(() => downloadsOf(desktop)).toHaveLength(3);
  await expect(page.getByRole('progressbar', { name: 'Upload of huge.iso' })).toBeVisible();
  await page.getByRole('button', { name: 'Cancel the upload of huge.iso' }).click();
  await expect.poll(() => downloadsOf(desktop)).toEqual([copy, name]);

  await page.getByRole('button', { name: 'Files' }).click();
  const downloading = page.waitForEvent('download');
  await page.getByRole('button', { name: `Download ${name}` }).click();
  const download = await downloading;
  expect(download.suggestedFilename()).toBe(name.replace(/[<>]/g, '_'));
  expect(readFileSync(await download.path(), 'utf8')).toBe('<script>alert(1)</script>');

  await desktop.api('POST', 'launch', { command: ['xdg-open', 'https://example.test/page'] });
  await expect(page.getByText('example.test').first()).toBeVisible();
});

test('a file that is dropped on a window reaches its application', async ({ serve, page }) => {
  const desktop = await serve({ command: ['foot', 'sh', '-c', 'stty raw; cat >dropped'] });
  await desktop.open(page);
  const content = contentOf(page, await desktop.window({ appId: 'foot' }));
  writeFileSync(join(desktop.home, 'notes.txt'), 'notes');
  await expect.poll(() => desktop.read('dropped')).toBe('');
  await content.hover();
  const { x, y } = await content.boundingBox();

  await drop(page, [join(desktop.home, 'notes.txt')], { x: x + 100, y: y + 100 });

  await expect.poll(() => desktop.read('dropped')).toContain(join(desktop.home, 'Downloads/notes.txt'));
});

/** Uploads `megabytes` without announcing a length, and gives the response and the digest of what was sent. */
async function upload(desktop, name, megabytes) {
  const headers = { authorization: `Bearer ${desktop.token}` };
  const sending = request(`${desktop.url}api/v1/files/${name}`, { method: 'PUT', headers });
  const answered = once(sending, 'response');
  const digest = createHash('sha1');
  for (let count = 0; count < megabytes; count++) {
    const block = Buffer.alloc(2 ** 20, count);
    digest.update(block);
    if (!sending.write(block)) await Promise.race([once(sending, 'drain'), answered]);
  }
  sending.end();
  return { status: (await answered)[0].resume().statusCode, digest: digest.digest('hex') };
}

test('the API stores any body under any name, in bounded memory, and never outside the folder', async ({ serve }) => {
  const desktop = await serve();
  const put = (path, body, type = 'application/json') =>
    desktop.fetch(`files/${path}`, { method: 'PUT', body, headers: { 'content-type': type } });
  const longest = encodeURIComponent('日'.repeat(85));
  const peakMegabytes = () =>
    /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${desktop.server.pid}/status`, 'utf8'))[1] / 1024;

  const statuses = [];
  for (const path of [longest, longest, `${longest}?ifExists=replace`, '..%2Fescape', 'a%00b'])
    statuses.push((await put(path, '{not json')).status);
  expect(statuses).toEqual([201, 409, 201, 400, 400]);
  expect((await put('empty', '')).status).toBe(201);
  expect((await put('mislabelled', 'a', 'binary')).status).toBe(201);
  const fetched = await desktop.fetch(`files/${longest}`);
  expect(Object.fromEntries(fetched.headers)).toMatchObject({
    'content-disposition': expect.stringMatching(/^attachment;/),
    'x-content-type-options': 'nosniff',
  });
  expect([await fetched.text(), await (await desktop.fetch('files/empty')).text()]).toEqual(['{not json', '']);

  const before = peakMegabytes();
  const sent = await upload(desktop, 'large', 300);
  const digest = createHash('sha1');
  for await (const piece of (await desktop.fetch('files/large')).body) digest.update(piece);
  expect(sent).toEqual({ status: 201, digest: digest.digest('hex') });
  expect(peakMegabytes() - before).toBeLessThan(120);
});

test('an upload that fills the disk is refused, and leaves nothing', async ({ serve }) => {
  const desktop = await serve({ program: withSmallDisk('Downloads', '2m') });

  expect((await upload(desktop, 'large', 8)).status).toBe(507);

  expect((await upload(desktop, 'small', 1)).status).toBe(201);
  expect(await desktop.api('GET', 'files')).toMatchObject([{ name: 'small' }]);
});
