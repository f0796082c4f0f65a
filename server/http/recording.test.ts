import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { expect, vi } from 'vitest';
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

/** Puts a shell script on the PATH in ffmpeg's place. */
function replaceFfmpeg({ home }, script) {
  writeFileSync(join(home, 'ffmpeg'), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  vi.stubEnv('PATH', `${home}:${process.env.PATH}`);
}

test('an ffmpeg that cannot run is refused in its own words', async ({ server }) => {
  replaceFfmpeg(server, 'echo libavcodec.so is missing >&2; exit 127');

  expect((await server.api('GET', 'recording.mp4')).body.error).toEqual({
    code: 'unavailable',
    message: 'Cannot record, as ffmpeg ended with status 127: libavcodec.so is missing',
  });
});

test('an ffmpeg that is stuck is given up', async ({ server }) => {
  replaceFfmpeg(server, 'touch "$0.started"; exec sleep 600');
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });

  const answer = server.api('GET', 'recording.mp4');
  await expect.poll(() => existsSync(join(server.home, 'ffmpeg.started'))).toBe(true);
  vi.advanceTimersByTime(20_000);
  vi.useRealTimers();

  expect((await answer).body.error.message).toBe('Cannot record, as ffmpeg gave no answer within 20 s.');
});
