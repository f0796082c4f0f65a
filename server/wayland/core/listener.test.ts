import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdtempSync, openSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, vi } from 'vitest';
import { connectTo } from '../../../native/socket.ts';
import { connect } from '../../../protocols/client/index.ts';
import { test as base } from '../testing/display.ts';
import { Display } from './index.ts';
import { displayLimits } from './limits.ts';

const test = base.extend({
  folder: async ({}, use) => {
    const folder = mkdtempSync(join(tmpdir(), 'waypane-listen-'));
    await use(folder);
    rmSync(folder, { recursive: true });
  },
});

test('trust goes by the socket, and closing leaves nothing behind', async ({ display, folder }) => {
  display.listen(join(folder, 'plain'));
  display.listen(join(folder, 'trusted'), { trusted: true });

  await connect({ display: join(folder, 'plain') });
  await connect({ display: join(folder, 'trusted') });

  expect([...display.clients].map(({ trusted, pid }) => [trusted, pid])).toEqual([
    [false, process.pid],
    [true, process.pid],
  ]);
  expect(statSync(join(folder, 'trusted')).mode & 0o777).toBe(0o600);
  display.close();
  expect(readdirSync(folder)).toEqual([]);
});

test('a socket that is in use is left to its server', async ({ display, folder }) => {
  const path = join(folder, 'wayland-0');
  display.listen(path);

  expect(() => new Display().listen(path)).toThrow('another Wayland server does');

  await connect({ display: path });
  expect(display.clients.size).toBe(1);
});

test('weston’s socket is respected while it lives, and taken over once it is killed', async ({ display, folder }) => {
  const path = join(folder, 'shared');
  const weston = spawn(
    'weston',
    ['--backend=headless-backend.so', '--shell=kiosk-shell.so', '--socket=shared', '--no-config'],
    {
      env: { PATH: process.env.PATH, XDG_RUNTIME_DIR: folder },
      stdio: 'ignore',
    },
  );
  try {
    await expect.poll(() => readdirSync(folder)).toContain('shared');
    expect(() => display.listen(path)).toThrow('another Wayland server does');
  } finally {
    weston.kill('SIGKILL');
  }
  await once(weston, 'exit');

  display.listen(path);

  await connect({ display: path });
  expect(display.clients.size).toBe(1);
});

test('a path that cannot be used gets a reason, and costs nobody a file', ({ display, folder }) => {
  writeFileSync(join(folder, 'notes'), 'precious');

  expect(() => display.listen(join(folder, 'notes'))).toThrow('a file that is not a socket is in the way');
  expect(() => display.listen(join(folder, 'x'.repeat(120)))).toThrow('at most 107 bytes');
  expect(() => display.listen(join(folder, 'missing/socket'))).toThrow('its folder does not exist');

  expect(readdirSync(folder)).toEqual(['notes']);
  expect(readFileSync(join(folder, 'notes'), 'utf8')).toBe('precious');
});

test('one process cannot take every place', async ({ display, folder }) => {
  const path = join(folder, 'wayland-0');
  display.listen(path);

  for (let count = 0; count < displayLimits.clientsPerProcess; count++) await connect({ display: path });

  await expect(connect({ display: path })).rejects.toThrow('a process may have 256 connections');
});

test('with no descriptor to spare, clients are still served, and a new one waits', async ({
  display,
  folder,
  client,
  log,
}) => {
  const prlimit = (...args) => execFileSync('prlimit', [`--pid=${process.pid}`, ...args], { encoding: 'utf8' }).trim();
  const usual = prlimit('--nofile', '--output=SOFT', '--noheadings');
  const warned = new Promise((resolve) => vi.spyOn(log, 'warn').mockImplementation(({ err }) => resolve(err.code)));
  display.listen(join(folder, 'wayland-0'));
  prlimit('--nofile=1000:');
  const hoard = [];
  const waiting = connect({ fd: connectTo(join(folder, 'wayland-0')) });
  try {
    expect(() => {
      for (;;) hoard.push(openSync('/dev/null'));
    }).toThrow('EMFILE');

    expect(await warned).toBe('EMFILE');
    await client.roundTrip();
  } finally {
    for (const fd of hoard) closeSync(fd);
    prlimit(`--nofile=${usual}:`);
  }

  await waiting;
  expect(display.clients.size).toBe(2);
});
