import { existsSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { running, startSession } from './testing/session.ts';

test('a command that keeps failing is tried ever more slowly, and the page learns why', async () => {
  const { shell, connect, read, run, showWindow } = await startSession({ kiosk: true });
  const viewer = connect();

  await shell('date +%s%3N >>starts; [ -e licence ] && exec sleep 600; echo no licence >&2; exit 2');

  const failing = { phase: 'failing', reason: 'sh ended with status 2: no licence' };
  await expect.poll(() => viewer.got.kiosk.at(-1)).toMatchObject(failing);
  await run('touch', 'licence');
  await expect.poll(() => running('sleep')).toHaveLength(1);
  const starts = read('starts').trim().split('\n').map(Number);
  expect(starts[3] - starts[2]).toBeGreaterThanOrEqual(1000);
  showWindow();
  expect(viewer.got.kiosk.at(-1).phase).toBe('running');
});

test('an application that detaches is left alone while it has a window, and is gone before it starts again', async () => {
  const { apps, desktop, shell, read, showWindow } = await startSession({ kiosk: true });
  const script = 'exec 3>lock; flock -n 3 && echo alone >>starts || echo second >>starts; env -i setsid sleep 600 &';
  await shell(script);
  await expect.poll(() => [running('sleep').length, running('sh')]).toEqual([1, []]);
  const id = showWindow();

  await shell(script);
  await expect(apps.start({ command: ['other'] })).rejects.toThrow('a kiosk for another command');
  expect(read('starts')).toBe('alone\n');

  desktop.run({ type: 'remove-window', id });
  await expect.poll(() => read('starts')).toBe('alone\nalone\n');
});

test('the page learns when the application has saved something to download', async () => {
  const { shell, connect, run } = await startSession({ kiosk: true });
  const viewer = connect();
  await shell('exec sleep 600');

  await run('touch', 'Downloads/ticket.pdf');
  await expect.poll(() => viewer.got.kiosk.at(-1).hasFiles).toBe(true);

  await run('rm', 'Downloads/ticket.pdf');
  await expect.poll(() => viewer.got.kiosk.at(-1).hasFiles).toBe(false);
});

test('an idle kiosk warns, and then gives the next visitor an empty home and download folder', async () => {
  const settings = { kiosk: { resetAfter: 1, resetWarning: 0.5 } };
  const session = await startSession({ kiosk: true, settings, files: { 'Downloads/mine': 'kept' } });
  const { apps, shell, connect, read, home } = session;
  const [viewer, onReset] = [connect(), vi.fn()];
  apps.kiosk.on('reset', onReset);
  await shell(
    `echo "$(ls -A ~) / $(ls -A ~/Downloads)" >>${home}/starts; touch ~/history; (setsid sleep 600 &); exec sleep 600`,
  );
  await expect.poll(() => running('sleep')).toHaveLength(2);
  const before = running('sleep');

  await apps.files.store('passport.pdf', ['scan'], 'refuse');
  const stopListening = apps.kiosk.on('status', ({ resetIn }) => {
    if (resetIn === null) return;
    stopListening();
    apps.kiosk.noteActivity();
  });

  await expect.poll(() => read('starts')).toBe('Downloads / \nDownloads / \n');
  const warned = viewer.got.kiosk.map(({ resetIn }) => (resetIn === null ? '-' : 'w')).join('');
  expect(warned).toMatch(/^-+w+-+w+-+$/);
  expect(before.filter((pid) => existsSync(`/proc/${pid}`))).toEqual([]);
  expect([onReset.mock.calls.length, read('Downloads/mine')]).toEqual([1, 'kept']);
});
