import { execFileSync } from 'node:child_process';
import { readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { contentOf, expect, test } from './support/fixtures.ts';
import { withSmallDisk } from './support/namespaces.ts';
import { findColor, pixelsOf } from './support/pixels.ts';
import { childrenOf, nameOf } from './support/processes.ts';
import { socketViewer } from './support/socket-viewer.js';
import { usageOf } from './support/usage.ts';

/** Waits for the server to have a child of this name, kills it, and waits until it has been reaped. */
async function killChild({ server }, name) {
  let pid;
  const find = () => (pid = childrenOf(server.pid).find((child) => nameOf(child) === name));
  await expect.poll(find, { message: `${name} runs` }).toBeDefined();
  process.kill(pid, 'SIGKILL');
  await expect.poll(() => childrenOf(server.pid)).not.toContain(pid);
}

/** Opens a terminal in the page, and gives a check that keys still go in and pixels still come out. */
async function witness(desktop, page) {
  desktop.start([
    'foot',
    '--app-id=witness',
    'sh',
    '-c',
    'while read red; do printf "\\033]11;#${red}4080\\007"; done',
  ]);
  const window = await desktop.window({ appId: 'witness' });
  await desktop.open(page);
  let red = 0x10;
  return async () => {
    await desktop.api('POST', 'commands', { type: 'activate', id: window.id });
    await page.keyboard.type(`${(++red).toString(16)}\n`);
    await expect.poll(async () => findColor(await pixelsOf(contentOf(page, window)), [red, 0x40, 0x80])).toBeDefined();
    expect(desktop.server.stderr).not.toContain('An error was not handled');
  };
}

test('killing or stopping any other process leaves the desktop working', async ({ serve, page }) => {
  const desktop = await serve();
  const stillWorks = await witness(desktop, page);

  const animation = desktop.start(['weston-simple-shm']);
  const animated = await desktop.window({ pid: animation.pid });
  animation.child.kill('SIGSTOP');
  await desktop.api('POST', 'input', { window: animated.id, steps: [{ type: 'text', text: 'x'.repeat(200) }] });
  await stillWorks();
  animation.child.kill('SIGCONT');
  await animation.stop('SIGKILL');
  await expect(contentOf(page, animated)).toHaveCount(0);

  const xterm = desktop.start(['xterm'], { x11: true });
  await desktop.window({ backend: 'x11' });
  await killChild(desktop, 'Xwayland');
  await xterm.exited;
  await expect.poll(() => desktop.start(['xprop', '-root'], { x11: true }).exited).toBe(0);

  await desktop.run(['notify-send', 'Before']);
  await killChild(desktop, 'dbus-daemon');
  await expect.poll(() => desktop.start(['notify-send', 'Afterwards']).exited).toBe(0);
  await expect(page.getByText('Afterwards').first()).toBeVisible();

  // Until the answer begins, the ffmpeg that runs may be the one that only prints its help.
  const recording = await desktop.fetch('recording.mp4');
  await killChild(desktop, 'ffmpeg');
  await expect(recording.arrayBuffer()).rejects.toThrow('terminated');

  const env = { PULSE_SERVER: desktop.info.waylandSocket.replace(/[^/]+$/, 'pulse/native') };
  const noise = () => desktop.start(['paplay', '--raw', '/dev/urandom'], { env });
  const first = noise();
  await killChild(desktop, 'ffmpeg');
  await killChild(desktop, 'pulseaudio');
  await first.exited;
  await expect.poll(() => desktop.start(['pactl', 'info'], { env }).exited).toBe(0);
  const second = noise();
  await expect.poll(() => childrenOf(desktop.server.pid).map(nameOf)).toContain('ffmpeg');
  await second.stop();

  await stillWorks();
});

test('a viewer that stalls, is cut off or half closes holds nobody else up', async ({ serve, page }) => {
  const desktop = await serve();
  const stillWorks = await witness(desktop, page);
  desktop.start(['weston-simple-shm']);
  const viewers = await Promise.all([1, 2, 3].map(() => socketViewer(desktop)));
  const [stalled, cut, halfClosed] = viewers;
  await expect.poll(() => Math.min(...viewers.map(({ packets }) => packets))).toBeGreaterThan(5);

  stalled.socket.pause();
  cut.tcp.resetAndDestroy();
  halfClosed.tcp.end();

  await stillWorks();
  await expect.poll(() => desktop.api('GET', 'viewers')).toHaveLength(2);
  const before = stalled.packets;
  stalled.socket.resume();
  await expect.poll(() => stalled.packets).toBeGreaterThan(before + 20);
  stalled.socket.close();
});

test('with no descriptors left, those who are connected carry on, and others can come later', async ({
  serve,
  page,
}) => {
  const desktop = await serve();
  const stillWorks = await witness(desktop, page);
  await stillWorks();
  const { pid } = desktop.server;
  const limit = usageOf(pid).descriptors + 20;
  execFileSync('prlimit', [`--pid=${pid}`, `--nofile=${limit}:`]);

  const crowd = Array.from({ length: 40 }, () => connect(desktop.info.waylandSocket).on('error', () => {}));
  await expect.poll(() => usageOf(pid).descriptors).toBeGreaterThanOrEqual(limit - 1);
  await page.keyboard.type('ff\n');
  await expect.poll(async () => findColor(await pixelsOf(page), [0xff, 0x40, 0x80])).toBeDefined();

  for (const socket of crowd) socket.destroy();
  await expect.poll(() => desktop.start(['wayland-info']).exited).toBe(0);
  await stillWorks();
});

test('on a full disk, each write is refused with its cause, and what was stored stays', async ({ serve }) => {
  const desktop = await serve(null);
  const disk = join(desktop.home, 'disk');
  await desktop.serve({ program: withSmallDisk('$HOME', '256k'), env: { HOME: disk } });
  const inside = (path) => join(`/proc/${desktop.server.pid}/root`, disk, path);
  const json = (method, body) => ({
    method,
    body: JSON.stringify(body),
    headers: { 'content-type': 'application/json' },
  });
  const writes = (n) => [
    ['links', json('POST', { role: 'view', label: `link ${n}` })],
    ['settings', json('PATCH', { workspaces: { count: n } })],
    [`files/file-${n}`, { method: 'PUT', body: 'content' }],
  ];
  const stored = () =>
    readdirSync(inside(''), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile() && entry.name !== 'filler')
      .map((entry) => [entry.name, readFileSync(join(entry.parentPath, entry.name), 'utf8')]);
  for (const [path, init] of writes(2)) expect((await desktop.fetch(path, init)).ok).toBe(true);
  const before = stored();

  expect(() => writeFileSync(inside('filler'), Buffer.alloc(1 << 20))).toThrow('ENOSPC');
  for (const [path, init] of writes(3))
    expect(await (await desktop.fetch(path, init)).json(), path).toMatchObject({ error: { code: 'no-space' } });

  expect(stored()).toEqual(before);
  expect(await desktop.api('GET', 'links')).toHaveLength(1);
  rmSync(inside('filler'));
  for (const [path, init] of writes(4)) expect((await desktop.fetch(path, init)).ok).toBe(true);
});

test('a server that is killed while it saves has lost nothing that it confirmed', async ({ serve }) => {
  const desktop = await serve();
  const confirmed = [];

  for (const count of [3, 7, 12]) {
    const { server } = desktop;
    const writes = Array.from({ length: 30 }, async (_, n) => {
      await desktop.api('PUT', 'outputs', [{ name: 'Virtual-1', width: 1000 + n, height: 700 }]);
      if (confirmed.push((await desktop.api('POST', 'links', { role: 'view' })).id) % count === 0)
        server.child.kill('SIGKILL');
    });
    await Promise.allSettled(writes);
    await server.exited;
    await desktop.serve();

    expect((await desktop.api('GET', 'links')).map(({ id }) => id)).toEqual(expect.arrayContaining(confirmed));
    expect(await desktop.api('GET', 'outputs')).toMatchObject([{ height: 700 }]);
    expect(desktop.server.stderr).not.toMatch(/"level":[45]0/);
  }
});
