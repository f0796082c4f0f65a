import { randomBytes } from 'node:crypto';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { contentOf, expect, test } from './support/fixtures.ts';
import { decodePng } from './support/pixels.ts';

const sample = 'Größe, 日本語 and 🎉\ttab\nnext line ';
const textOf = (bytes) => `${bytes}: ${sample.repeat(bytes / Buffer.byteLength(sample))}`;

function noise() {
  const png = new PNG({ width: 300, height: 200 });
  png.data = randomBytes(png.data.length).map((byte, index) => (index % 4 === 3 ? 255 : byte));
  return PNG.sync.write(png);
}

/** An application in the desktop, with the user's Ctrl+C and Ctrl+V. */
async function openPad(desktop, page, kind) {
  const program = desktop.start(['/usr/bin/python3', join(import.meta.dirname, 'clipboard/pad.py')], kind);
  const window = await desktop.window({ pid: program.pid, active: true });
  await contentOf(page, window).click();
  const file = (name) => join(desktop.home, name);
  return {
    program,
    async copy(formats) {
      for (const suffix of ['txt', 'html', 'png', 'own']) rmSync(file(`copy.${suffix}`), { force: true });
      for (const [suffix, content] of Object.entries(formats)) writeFileSync(file(`copy.${suffix}`), content);
      await page.keyboard.press('Control+c');
    },
    /** Presses Ctrl+V once, and gives what the application got for it. */
    async paste() {
      program.stdout = '';
      await page.keyboard.press('Control+v');
      await expect.poll(() => program.stdout).toBe('pasted\n');
      const read = (suffix) => desktop.read(`paste.${suffix}`);
      return { txt: read('txt'), html: read('html'), own: read('own'), png: readFileSync(file('paste.png')) };
    },
  };
}

/** Another tab, which stands for the user's other programs. It alone may use the clipboard freely. */
async function openElsewhere(context, page) {
  const origin = 'http://localhost:1';
  await context.route(`${origin}/`, (route) => route.fulfill({ contentType: 'text/html', body: '' }));
  await context.grantPermissions(['clipboard-read', 'clipboard-write'], { origin });
  const tab = await context.newPage();
  await tab.goto(origin);
  await page.bringToFront();
  const read = (type) =>
    tab.evaluate(async (type) => {
      const [item] = await navigator.clipboard.read({ unsanitized: ['text/html'] });
      if (!item?.types.includes(type)) return null;
      const blob = await item.getType(type).catch(() => null);
      if (!blob) return null;
      return type === 'image/png' ? new Uint8Array(await blob.arrayBuffer()).toBase64() : blob.text();
    }, type);
  return {
    read,
    holds: (text) => expect.poll(async () => (await read('text/plain')) === text, text.slice(0, 40)).toBe(true),
    async write(formats) {
      // Under automation every tab thinks that it has the focus, so this one has to be told that it lost it.
      await page.evaluate(() => window.dispatchEvent(new Event('blur')));
      await tab.evaluate((formats) => {
        const blobOf = ([type, it]) => [
          type,
          new Blob([type === 'image/png' ? Uint8Array.fromBase64(it) : it], { type }),
        ];
        return navigator.clipboard.write([new ClipboardItem(Object.fromEntries(Object.entries(formats).map(blobOf)))]);
      }, formats);
    },
  };
}

/** Copies as a script of the page would: by cancelling a `copy` event that it has filled. */
const copyInPage = (page, formats) =>
  page.evaluate((formats) => {
    const fill = (event) => {
      for (const [type, data] of Object.entries(formats)) event.clipboardData.setData(type, data);
      event.preventDefault();
    };
    document.addEventListener('copy', fill, { once: true });
    document.execCommand('copy');
  }, formats);

test('text, HTML and pictures pass both ways, with Wayland and X11', async ({ serve, page, context }) => {
  await page.addInitScript(() => {
    for (const name of ['read', 'readText'])
      navigator.clipboard[name] = () => reportError(new Error(`${name} was called`));
  });
  const desktop = await serve();
  await desktop.open(page);
  const elsewhere = await openElsewhere(context, page);

  for (const kind of [{}, { x11: true }]) {
    const pad = await openPad(desktop, page, kind);
    await page.keyboard.type('no paste here');

    for (const bytes of [512, 2 << 20]) {
      await pad.copy({ txt: `out ${textOf(bytes)}` });
      await elsewhere.holds(`out ${textOf(bytes)}`);
      await elsewhere.write({ 'text/plain': textOf(bytes) });
      expect((await pad.paste()).txt === textOf(bytes), `${bytes} bytes in`).toBe(true);
    }

    const html = '<p class="x">né <b>gras</b></p>';
    await pad.copy({ txt: 'né gras', html, own: 'layers' });
    await expect.poll(() => elsewhere.read('text/html')).toBe(html);
    expect((await pad.paste()).own, 'its own copy comes back with all its formats').toBe('layers');
    await elsewhere.write({ 'text/plain': 'in', 'text/html': '<i>in</i>' });
    expect(await pad.paste()).toMatchObject({ txt: 'in', html: expect.stringContaining('<i>in</i>'), own: '' });

    const [out, incoming] = [noise(), noise()];
    await pad.copy({ png: out, own: 'layers' });
    await expect.poll(async () => Boolean(await elsewhere.read('image/png'))).toBe(true);
    expect(decodePng(Buffer.from(await elsewhere.read('image/png'), 'base64')).data.equals(decodePng(out).data)).toBe(
      true,
    );
    expect((await pad.paste()).own).toBe('layers');
    await elsewhere.write({ 'image/png': incoming.toString('base64') });
    expect(decodePng((await pad.paste()).png).data.equals(decodePng(incoming).data)).toBe(true);

    await pad.copy({ txt: 'last words' });
    await elsewhere.holds('last words');
    await pad.program.stop();
    await expect.poll(() => desktop.windows()).toEqual([]);
    expect(await desktop.run(['wl-paste', '-n'], { trusted: true })).toBe('last words');
  }

  await test.step('reconnecting leaves the local clipboard alone', async () => {
    await elsewhere.write({ 'text/plain': 'mine' });
    await page.reload();
    await openPad(desktop, page);
    await page.keyboard.type('a');
    expect(await elsewhere.read('text/plain')).toBe('mine');
  });
});

test('on plain HTTP text passes both ways, and what cannot pass is explained', async ({ serve, page, context }) => {
  const desktop = await serve({ config: { network: { hosts: ['desk.test'] } } });
  await page.goto(`http://desk.test:${desktop.port}/#token=${desktop.token}`);
  expect(await page.evaluate(() => isSecureContext)).toBe(false);
  const elsewhere = await openElsewhere(context, page);
  const pad = await openPad(desktop, page);

  await elsewhere.write({ 'text/plain': sample });
  expect((await pad.paste()).txt).toBe(sample);
  await pad.copy({ txt: `back ${sample}` });
  await elsewhere.holds(`back ${sample}`);

  await pad.copy({ png: noise(), own: 'picture' });
  await expect(page.getByText('needs HTTPS')).toBeVisible();
  expect((await pad.paste()).own).toBe('picture');

  await pad.copy({ txt: Buffer.alloc(33 << 20, 'x') });
  await expect(page.getByText('more than 32 MB')).toBeVisible();
  await elsewhere.holds(`back ${sample}`);
});

test('Send the clipboard leaves HTML as it is', async ({ serve, page, context }) => {
  const desktop = await serve();
  await desktop.open(page);
  await context.grantPermissions(['clipboard-read'], { origin: new URL(page.url()).origin });
  const html = '<style>p { color: red }</style><p>red</p>';
  await copyInPage(page, { 'text/html': html });

  await page.getByRole('button', { name: 'Controls' }).click();
  await page.getByRole('button', { name: 'Send keys' }).click();
  await page.getByRole('menuitem', { name: 'Send the clipboard' }).click();

  const pasted = () => desktop.run(['wl-paste', '-n', '-t', 'text/html'], { trusted: true }).catch(() => '');
  await expect.poll(pasted).toContain(html);
});

test('what the page around the viewer copies is newer than an application’s copy', async ({ serve, page }) => {
  const desktop = await serve({ config: { policy: { clipboardOut: false } } });
  await desktop.open(page);
  const pad = await openPad(desktop, page);
  await pad.copy({ txt: 'older' });
  await expect.poll(() => desktop.run(['wl-paste', '-n'], { trusted: true }).catch(() => '')).toBe('older');

  await copyInPage(page, { 'text/plain': 'newer' });

  expect((await pad.paste()).txt).toBe('newer');
});
