import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { expect } from 'vitest';
import { test } from './testing/server.ts';

const size = { width: 320, height: 240 };

/** The ffmpeg processes that this test's server has started. */
const encoders = () =>
  readFileSync(`/proc/self/task/${process.pid}/children`, 'utf8')
    .split(' ')
    .filter((pid) => pid && readFileSync(`/proc/${pid}/comm`, 'utf8') === 'ffmpeg\n');

test('a recording of a window outlasts its resizing, and ends whole when it closes', async ({ idle: server }) => {
  await server.start({ size });
  const id = server.addWindow();
  const film = await server.open('GET', `/api/v1/recording.mp4?window=${id}`);

  server.desktop.run({ type: 'commit-window', id, size: { width: 201, height: 333 }, shape: {}, settled: true });
  const chunks = [];
  film.on('data', (chunk) => chunks.push(chunk));
  await expect.poll(() => Buffer.concat(chunks).includes('moof')).toBe(true);
  server.desktop.run({ type: 'remove-window', id });
  await expect.poll(() => film.complete && film.readableEnded).toBe(true);

  const probe = ['-v', 'error', '-show_entries', 'stream=width,height', '-of', 'csv=p=0', '-'];
  expect(execFileSync('ffprobe', probe, { input: Buffer.concat(chunks) }).toString()).toBe('300,200\n');
});

test('the reader learns if ffmpeg dies, and ffmpeg ends if the reader leaves', async ({ idle: server }) => {
  await server.start({ size });

  const broken = await server.open('GET', '/api/v1/recording.webm');
  process.kill(Number(encoders()[0]), 'SIGKILL');
  await expect(buffer(broken)).rejects.toThrow('aborted');

  (await server.open('GET', '/api/v1/recording.mp4')).destroy();
  await expect.poll(encoders).toEqual([]);
});
