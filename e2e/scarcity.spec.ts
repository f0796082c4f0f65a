// Little bandwidth, little shared memory, and nobody looking.
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { Easel, filmOf } from './support/easel.ts';
import { contentOf, expect, test } from './support/fixtures.ts';
import { withSmallDisk } from './support/namespaces.ts';
import { findColor, pixelsOf } from './support/pixels.ts';

/** A relay on loopback that passes `bytesPerSecond` towards the browser, and queues the rest without end. */
async function narrowLink(port, bytesPerSecond) {
  const link = { delivered: 0, queued: 0, longestQueue: 0 };
  let freeAt = 0;
  const server = createServer({ noDelay: true }, (near) => {
    const far = connect({ port, host: '127.0.0.1', noDelay: true });
    let previous = Promise.resolve();
    near.pipe(far);
    far.on('data', (bytes) => {
      freeAt = Math.max(freeAt, performance.now()) + (1000 * bytes.length) / bytesPerSecond;
      link.longestQueue = Math.max(link.longestQueue, (link.queued += bytes.length));
      const due = new Promise((resolve) => setTimeout(resolve, freeAt - performance.now()));
      previous = Promise.all([previous, due]).then(() => {
        link.queued -= bytes.length;
        link.delivered += bytes.length;
        near.write(bytes);
      });
    });
    for (const socket of [near, far]) socket.on('error', () => {}).on('close', () => (near.destroy(), far.destroy()));
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return Object.assign(link, { url: `http://127.0.0.1:${server.address().port}/` });
}

test('under video, a link of 300 kB/s never has a second’s worth waiting', async ({ serve, page }) => {
  const desktop = await serve();
  const link = await narrowLink(desktop.port, 300_000);
  await desktop.open(page, { url: link.url });
  const clip = 'av://lavfi:testsrc2=size=960x540:rate=30,noise=alls=30:allf=t';
  const player = desktop.start(['mpv', '--vo=wlshm', '--no-audio', '--really-quiet', clip]);
  await expect(contentOf(page, await desktop.window({ pid: player.pid }))).toBeVisible();
  const passed = (bytes) => expect.poll(() => link.delivered, { timeout: 90_000 }).toBeGreaterThan(bytes);

  await passed(800_000);
  link.longestQueue = 0;
  await passed(link.delivered + 1_500_000);

  expect(link.longestQueue).toBeLessThan(300_000);
});

test('a hidden tab is sent nothing of a video, and shows the present when it returns', async ({ serve, page }) => {
  const desktop = await serve();
  let packets = 0;
  page.on('websocket', (socket) =>
    socket.on('framereceived', ({ payload }) => (packets += typeof payload !== 'string')),
  );
  await desktop.open(page);
  const size = { width: 640, height: 360 };
  const [easel, frames] = [await Easel.open(desktop, size), filmOf(size)];
  const setHidden = (value) =>
    page.evaluate((value) => {
      Object.defineProperty(document, 'hidden', { value, configurable: true });
      document.dispatchEvent(new Event('visibilitychange'));
    }, value);
  const packetsFor = async (sheets) => {
    const before = packets;
    for (easel.sheet of sheets) await easel.commit();
    return packets - before;
  };
  await easel.play(frames, () => expect.poll(() => packets).toBeGreaterThan(30));

  await setHidden(true);
  await expect.poll(() => packetsFor(frames.slice(0, 2))).toBe(0);
  expect(await packetsFor(frames.toReversed())).toBe(0);

  await setHidden(false);
  await easel.showsExactlyIn(page);
});

test('a 4K desktop works with 64 MB in /dev/shm', async ({ serve, page }) => {
  const desktop = await serve({
    program: withSmallDisk('/dev/shm', '64m'),
    args: ['--size', '3840x2160', '--kiosk'],
    command: ['foot', 'sh', '-c', 'read color; printf "\\033]11;#$color\\007"; cat'],
  });
  const window = await desktop.window({ width: 3840, height: 2160 });
  await desktop.open(page);
  await expect(contentOf(page, window)).toBeVisible();

  await page.keyboard.type('204080\n');

  await expect.poll(async () => findColor(await pixelsOf(page), [32, 64, 128], 1)?.count).toBeGreaterThan(900_000);
});
