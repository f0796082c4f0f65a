import { expect, test } from 'vitest';
import { Channel } from '../../../protocols/viewer/channel.ts';
import { readSoundPacket, soundPacket } from '../../../protocols/viewer/sound-packet.ts';
import { running, startSession } from '../testing/session.ts';

const raw = '--raw --format=s16le --rate=48000 --channels=2';
const codingsOf = (viewer) => viewer.packets.map((packet) => readSoundPacket(packet).coding);

test('sound starts PulseAudio, reaches each viewer in its coding, and survives the end of either helper', async () => {
  const { shell, connect } = await startSession();
  const [modern, plain, muted] = [connect(), connect(), connect()];
  modern.says('listen', { coding: 'opus' });
  plain.says('listen', { coding: 'pcm' });
  expect([modern.got.sound, running('pulseaudio')]).toEqual([[{ available: true }], []]);

  await shell(`while :; do pacat ${raw} /dev/urandom; done`);
  await expect.poll(() => codingsOf(modern).at(-1)).toBe('opus');
  expect(new Set(codingsOf(plain))).toEqual(new Set(['pcm']));
  expect(modern.packets.length).toBeLessThanOrEqual(plain.packets.length);
  expect(muted.packets).toEqual([]);

  process.kill(running('ffmpeg')[0], 'SIGKILL');
  await expect.poll(() => codingsOf(modern).at(-1)).toBe('pcm');

  const [first] = running('pulseaudio');
  process.kill(first, 'SIGKILL');
  await expect.poll(() => running('pulseaudio').filter((pid) => pid !== first)).toHaveLength(1);
  plain.packets.length = 0;
  await expect.poll(() => plain.packets.length).toBeGreaterThan(5);
});

test('silence is not sent, and neither is sound that policy forbids', async () => {
  const { run, connect, config } = await startSession();
  const viewer = connect();
  viewer.says('listen', { coding: 'opus' });
  const play = (source) => run('sh', '-c', `head -c 48000 ${source} | pacat ${raw}`);

  await play('/dev/zero');
  await config.update({ policy: { sound: false } });
  await play('/dev/urandom');

  expect([viewer.packets, running('ffmpeg')]).toEqual([[], []]);
});

test('a viewer’s microphone is the default source, and a packet of the wrong size is refused', async () => {
  const { run, connect } = await startSession();
  const viewer = connect();
  const packet = soundPacket('pcm', Buffer.alloc(1920, 'AB'));
  const speaking = setInterval(() => viewer.says(Channel.sound, packet), 20);

  const record = 'parec --raw --format=s16le --rate=48000 --channels=1 --latency-msec=50 | tr -d "\\000" | head -c 400';
  const heard = await run('sh', '-c', record).finally(() => clearInterval(speaking));

  expect(heard).toBe('AB'.repeat(200));
  expect(() => viewer.says(Channel.sound, packet.subarray(0, 9))).toThrow('must hold 960 samples');
});
