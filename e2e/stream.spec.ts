import { decodePacket } from '../protocols/stream/packet.ts';
import { Channel } from '../protocols/viewer/channel.ts';
import { Sheet, art } from '../server/stream/testing/art.ts';
import { Easel, filmOf, worstPatchError } from './support/easel.ts';
import { contentOf, expect, test } from './support/fixtures.ts';
import { button, settled } from './support/shell.ts';

/** The stream's operations as they reach the page, and the faults that it reports. Call it before the page opens. */
function listen(page) {
  const heard = { operations: [], faults: 0, watch: undefined };
  heard.of = (wanted) => heard.operations.filter(({ type }) => type === wanted);
  page.on('websocket', (socket) => {
    socket.on('framereceived', ({ payload }) => {
      if (payload[0] === Channel.stream) heard.operations.push(...decodePacket(payload).operations);
    });
    socket.on('framesent', ({ payload }) => {
      const [type, body] = typeof payload === 'string' ? JSON.parse(payload) : [];
      if (type === 'decoder-fault') heard.faults++;
      if (type === 'watch') heard.watch = body;
    });
  });
  return heard;
}

/** Plays a film on the easel, and checks it in motion and at rest. */
async function expectFilm(page, easel, heard, codec) {
  const frames = filmOf(easel.sheet);
  const start = heard.of('frame').length;
  await easel.play(frames, async () => {
    await expect.poll(() => heard.of('frame').length).toBeGreaterThan(start + 6);
    await expect.poll(async () => worstPatchError(await easel.look(page), frames)).toBeLessThanOrEqual(3);
  });
  expect(heard.of('frame').at(-1)).toMatchObject({ codec, rect: easel.sheet.bounds });
  await easel.showsExactlyIn(page);
}

test('the page shows exactly what a client drew, and arranging windows sends no pixels', async ({ serve, page }) => {
  const heard = listen(page);
  const desktop = await serve();
  await desktop.open(page);
  const other = await Easel.open(desktop, { width: 300, height: 200 }, { title: 'other' });
  await other.showsExactlyIn(page);
  const easel = await Easel.open(desktop, { width: 701, height: 503 });
  const { id } = easel;

  await test.step('small coloured text, and a photograph', async () => {
    easel.sheet.paint({ x: 350, y: 20, width: 333, height: 301 }, art.photo(1));
    await easel.commit();
    await easel.showsExactlyIn(page);
  });

  await test.step('a pane that scrolls', async () => {
    easel.sheet.scroll({ x: 11, y: 30, width: 330, height: 460 }, 0, -37, art.text(2));
    await easel.commit();
    await easel.showsExactlyIn(page);
    expect(heard.of('copy')).toMatchObject([{ dy: -37 }]);
  });

  await test.step('moving, raising, minimising and switching workspace', async () => {
    const before = heard.operations.length;
    const run = (type, fields) => desktop.api('POST', 'commands', { type, ...fields });
    await run('move', { id, x: 400, y: 150 });
    await run('activate', { id: other.id });
    await run('set-states', { id, states: { minimized: true } });
    await expect.poll(() => heard.watch.full).toEqual([other.id]);
    await run('switch-workspace', { workspace: 1 });
    await expect.poll(() => heard.watch.full).toEqual([]);
    await run('activate', { id });
    await easel.showsExactlyIn(page);
    expect(heard.operations.slice(before)).toEqual([]);
  });

  await test.step('a hidden tab', async () => {
    const setHidden = (value) =>
      page.evaluate((value) => {
        Object.defineProperty(document, 'hidden', { value, configurable: true });
        document.dispatchEvent(new Event('visibilitychange'));
      }, value);
    await setHidden(true);
    await expect.poll(() => heard.watch.full).toEqual([]);
    easel.sheet = new Sheet(easel.sheet, art.text(3));
    await easel.commit();
    await setHidden(false);
    await easel.showsExactlyIn(page);
  });

  await test.step('the statistics', async () => {
    await page.getByRole('button', { name: /^Controls/ }).click();
    await button(page, 'Statistics').click();
    await page.keyboard.press('Escape');
    const overlay = page.getByRole('region', { name: 'Stream statistics' });
    await overlay.getByRole('switch', { name: 'Tint by coding' }).click();
    await easel.play(filmOf(easel.sheet), async () => {
      await expect(contentOf(page, easel).locator('[data-coding=film]')).toBeAttached();
      await expect(overlay).toContainText(
        /Frame rate\s*[1-9]\d* fps\s*Bit rate\s*(?!0\.00)[\d.]+ Mbit\/s\s*Round trip\s*\d+ ms/,
      );
    });
    await button(overlay, 'Close the statistics').click();
    await easel.showsExactlyIn(page);
  });
});

test.describe('films', () => {
  test.use({ viewport: { width: 1920, height: 1080 } });

  test('of odd sizes keep their colours and edges, and survive a decoder error', async ({ serve, page }) => {
    const heard = listen(page);
    const desktop = await serve();
    await desktop.open(page);
    const large = await Easel.open(desktop, { width: 1920, height: 937 }, { title: 'large' });
    await expectFilm(page, large, heard, 'h264');
    large.connection.close();
    const easel = await Easel.open(desktop, { width: 1001, height: 701 });
    await expectFilm(page, easel, heard, 'h264');
    expect(heard.faults).toBe(0);

    await page.evaluate(() => {
      const { decode } = VideoDecoder.prototype;
      VideoDecoder.prototype.decode = function ({ type, timestamp }) {
        VideoDecoder.prototype.decode = decode;
        this.decode(new EncodedVideoChunk({ type, timestamp, data: new Uint8Array(64).fill(7) }));
      };
    });
    await expectFilm(page, easel, heard, 'h264');
    expect(heard.faults).toBe(1);
  });

  test('stay H.264 however often the browser takes a decoder back', async ({ serve, page }) => {
    await page.addInitScript(() => {
      let reclaims = 3;
      window.VideoDecoder = class extends VideoDecoder {
        constructor({ output, error }) {
          const reclaim = (frame) => {
            frame.close();
            this.close();
            error(new DOMException('Codec reclaimed due to inactivity.', 'QuotaExceededError'));
          };
          super({ output: reclaims-- > 0 ? reclaim : output, error });
        }
      };
    });
    const heard = listen(page);
    const desktop = await serve();
    await desktop.open(page);
    const easel = await Easel.open(desktop, { width: 601, height: 401 });

    await easel.play(filmOf(easel.sheet), () => expect.poll(() => heard.faults).toBe(3));

    await expectFilm(page, easel, heard, 'h264');
  });
});

test('over plain HTTP, with no WebCodecs, a film comes as JPEG', async ({ serve, page }) => {
  const heard = listen(page);
  const desktop = await serve({ config: { network: { hosts: ['desk.test'] } } });
  await page.goto(`http://desk.test:${desktop.port}/#token=${desktop.token}`);
  expect(await page.evaluate(() => [isSecureContext, typeof VideoDecoder])).toEqual([false, 'undefined']);

  await expectFilm(page, await Easel.open(desktop, { width: 601, height: 401 }), heard, 'jpeg');
});

test('at any device pixel ratio, a buffer pixel is a device pixel', async ({ serve, browser }) => {
  const desktop = await serve();
  for (const [scale, size] of [
    [1.25, { width: 751, height: 503 }],
    [1.5, { width: 902, height: 605 }],
    // Large enough to be shown in several canvases.
    [2, { width: 2200, height: 1202 }],
  ]) {
    const page = await browser.newPage({ deviceScaleFactor: scale, viewport: { width: 1200, height: 720 } });
    await desktop.open(page);
    await expect.poll(async () => (await desktop.api('GET', 'outputs'))[0].scale).toBe(scale);
    const easel = await Easel.open(desktop, size, { scale, title: `at ${scale}` });
    await desktop.api('POST', 'commands', { type: 'move', id: easel.id, x: 33, y: 21 });
    await settled(page);

    await easel.showsExactlyIn(page);

    easel.connection.close();
    await page.close();
  }
});
