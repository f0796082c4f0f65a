import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { running, startSession } from '../testing/session.ts';
import { descendants, readProcess } from './table.ts';

test('orphans are reaped, and children that Node started still report their own end', async () => {
  const { shell, read } = await startSession();

  await shell('for i in $(seq 50); do (true & echo $! >>orphans); done; echo >done');
  const children = Array.from({ length: 20 }, (_, index) => once(spawn('sh', ['-c', `exit ${index}`]), 'exit'));

  expect((await Promise.all(children)).map(([status]) => status)).toEqual([...children.keys()]);
  await expect.poll(() => read('done')).not.toBe('');
  const orphans = read('orphans').trim().split('\n');
  await expect.poll(() => orphans.filter((pid) => existsSync(`/proc/${pid}`))).toEqual([]);
});

test('stopping asks first, and then ends whatever detached, stopped or will not listen', async () => {
  const { apps, shell, read, run } = await startSession();
  await run('dbus-send', '--print-reply', '--dest=org.freedesktop.DBus', '/', 'org.freedesktop.DBus.GetId');
  await shell('trap "echo saved >work; exit" TERM; sleep 600 & wait');
  await shell('(env -i setsid sleep 600 &); trap "" TERM; sleep 600');
  await shell('sleep 600 & kill -STOP $$');
  await expect.poll(() => running('sleep')).toHaveLength(4);

  await apps.stop();

  expect(descendants()).toEqual([]);
  expect(read('work')).toBe('saved\n');
});

test('killing a window ends its process, and never ours', async () => {
  const { apps, desktop, showWindow } = await startSession();
  const { pid, ended } = await apps.launcher.run({ command: ['sleep', '600'] });

  desktop.run({ type: 'kill', id: showWindow({ pid: process.pid }) });
  desktop.run({ type: 'kill', id: showWindow({ pid }) });

  expect(await ended).toBe('was ended by SIGTERM.');
  expect(readProcess(pid)).toBeUndefined();
});
