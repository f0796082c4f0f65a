import { existsSync, readdirSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from './support/fixtures.ts';
import { asPid1 } from './support/namespaces.ts';
import { childrenOf, isAlive, nameOf } from './support/processes.ts';

test('as PID 1 it leaves no zombie, and stops cleanly on SIGTERM', async ({ serve }) => {
  const script = 'echo $PPID >parent; for i in $(seq 30); do (true &); done; echo >forked; exec sleep 600';
  const desktop = await serve({ program: asPid1, command: ['sh', '-c', script] });
  const [server] = childrenOf(desktop.server.pid);

  await expect.poll(() => desktop.read('forked')).toBe('\n');
  expect(desktop.read('parent')).toBe('1\n');
  await expect.poll(() => childrenOf(server).map((pid) => isAlive(pid))).toEqual([true]);

  process.kill(server, 'SIGTERM');
  expect(await desktop.server.exited).toBe(0);
  expect(existsSync(desktop.info.waylandSocket)).toBe(false);
});

test('with no HOME it makes a private one; and after SIGKILL, the next start clears up', async ({ serve }) => {
  const desktop = serve(null);
  const env = { HOME: undefined, XDG_RUNTIME_DIR: undefined, TMPDIR: desktop.home };
  const script = 'notify-send Hello; pactl info; echo $HOME >home; setsid sleep 600 & echo $! >stray';
  await desktop.serve({ env, command: ['sh', '-c', `exec >/dev/null; ${script}`] });
  await expect.poll(() => desktop.read('stray')).toMatch(/\n/);
  const runtime = dirname(desktop.info.waylandSocket);
  const stray = Number(desktop.read('stray'));
  const isDaemon = (pid) => ['dbus-daemon', 'pulseaudio'].includes(nameOf(pid));
  const daemons = childrenOf(desktop.server.pid).filter(isDaemon);
  expect(daemons).toHaveLength(2);
  for (const folder of [runtime, desktop.read('home').trim()]) expect(statSync(folder).mode & 0o777).toBe(0o700);

  await desktop.server.stop('SIGKILL');
  await expect.poll(() => daemons.filter(isAlive)).toEqual([]);
  expect(isAlive(stray)).toBe(true);

  await desktop.serve({ command: ['foot'] });
  const { pid } = await desktop.window({ appId: 'foot' });
  expect(isAlive(stray)).toBe(false);
  await desktop.run(['notify-send', 'Back again']);

  expect(await desktop.server.stop()).toBe(0);
  expect(isAlive(pid)).toBe(false);
  const left = readdirSync(runtime, { recursive: true, withFileTypes: true });
  expect(left.filter((entry) => entry.isSocket() || entry.isFIFO())).toEqual([]);
});
