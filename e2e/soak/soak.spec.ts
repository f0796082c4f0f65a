import { setTimeout as sleep } from 'node:timers/promises';
import { contentOf, expect, test } from '../support/fixtures.ts';
import { socketViewer } from '../support/socket-viewer.js';
import { usageOf } from '../support/usage.ts';

const minutes = Number(process.env.SOAK_MINUTES ?? 20);
const clip = 'av://lavfi:testsrc2=size=640x360:rate=15';
const visitors = [
  [['foot', 'sh', '-c', 'ls -lR /usr/share | head -3000; cat'], {}],
  [['xterm', '-e', 'ls -lR /usr/share | head -1000; cat'], { x11: true }],
  [['gtk3-demo'], {}],
];

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** What the page holds once its garbage is collected: its heap, its nodes, and its process's memory. */
async function usageOfPage(page, browser) {
  const [inPage, inBrowser] = [await page.context().newCDPSession(page), await browser.newBrowserCDPSession()];
  await inPage.send('HeapProfiler.collectGarbage');
  const { usedSize } = await inPage.send('Runtime.getHeapUsage');
  const { nodes } = await inPage.send('Memory.getDOMCounters');
  const { processInfo } = await inBrowser.send('SystemInfo.getProcessInfo');
  await Promise.all([inPage.detach(), inBrowser.detach()]);
  const renderers = processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => usageOf(id).ownMegabytes);
  return { pageHeapMb: usedSize / 2 ** 20, pageNodes: nodes, pageMb: Math.max(...renderers) };
}

/** The page keeps up to 64 MB of what it has shown. Filling that first leaves no reason to grow later. */
async function fillTileCache(desktop, page) {
  const turnPages = 'while read _; do clear; base64 -w 0 /dev/urandom | head -c 20000; done';
  const program = desktop.start(['foot', '--maximized', 'sh', '-c', turnPages]);
  await expect(contentOf(page, await desktop.window({ pid: program.pid }))).toBeVisible();
  for (let turned = 0; turned < 60; turned++) await page.keyboard.press('Enter', { delay: 200 });
  await program.stop();
}

test('under windows, video, typing and viewers that come and go, nothing grows', async ({ serve, page, browser }) => {
  test.setTimeout((minutes + 5) * 60_000);
  const desktop = await serve({ command: [] });
  const terminal = await desktop.window({ appId: 'foot' });
  await desktop.open(page);
  await fillTileCache(desktop, page);
  await desktop.window({
    pid: desktop.start(['mpv', '--vo=wlshm', '--no-audio', '--really-quiet', '--ontop', clip]).pid,
  });

  const samples = [];
  for (let round = 0, end = Date.now() + minutes * 60_000; Date.now() < end; round++) {
    const guests = await Promise.all([socketViewer(desktop), socketViewer(desktop)]);
    const program = desktop.start(...visitors[round % visitors.length]);
    const window = await desktop.window({ pid: program.pid });
    await expect(contentOf(page, window)).toBeVisible();
    await desktop.api('POST', 'commands', {
      type: 'resize',
      id: window.id,
      width: 400 + ((round * 37) % 400),
      height: 400,
    });

    await desktop.api('POST', 'commands', { type: 'activate', id: terminal.id });
    await page.keyboard.type(`echo ${round} | tee round\n`, { delay: 40 });
    await expect.poll(() => desktop.read('round')).toBe(`${round}\n`);

    await program.stop(round % 2 ? 'SIGKILL' : 'SIGTERM');
    await expect(contentOf(page, window)).toHaveCount(0);
    guests[0].socket.close();
    guests[1].tcp.resetAndDestroy();
    await sleep(1000);
    const { ownMegabytes: serverMb, descriptors, mappings } = usageOf(desktop.server.pid);
    samples.push({ serverMb, descriptors, mappings, ...(await usageOfPage(page, browser)) });
  }

  // In the first quarter, code is compiled and each viewer's zstd window fills.
  const quarters = [0, 1, 2, 3].map((n) => {
    const part = samples.slice((n * samples.length) / 4, ((n + 1) * samples.length) / 4);
    return Object.fromEntries(Object.keys(part[0]).map((key) => [key, Math.round(median(part.map((it) => it[key])))]));
  });
  console.log(`${samples.length} rounds; the median of each quarter:`);
  console.table(quarters);
  for (const [key, early] of Object.entries(quarters[1]))
    expect.soft(quarters[3][key], key).toBeLessThanOrEqual(early * 1.05 + 2);
  expect(desktop.server.stderr).not.toMatch(/"level":50/);
});
