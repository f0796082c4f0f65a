import { spawn } from 'node:child_process';
import type { Writable } from 'node:stream';
import { WaypaneError } from '../../../protocols/common/errors.ts';
import { Channel } from '../../../protocols/viewer/channel.ts';
import { packetMs, readSoundPacket, sampleRate, samplesPerPacket } from '../../../protocols/viewer/sound-packet.ts';
import type { Log } from '../../base/log.ts';
import type { Viewer } from '../../desktop/viewer.ts';
import { followToEnd } from '../process/spawn.ts';
import { type Pulse, microphoneSink } from './pulse.ts';

/** After a stall, what piled up is dropped down to this. Otherwise every later word would be as late. */
const maxQueuedMs = 200;

/** A microphone that has sent nothing for this long is off. */
const idleMs = 2000;

const args = `--raw --format=s16le --rate=${sampleRate} --channels=1 --latency-msec=60 --device=${microphoneSink}`;

/** Plays a viewer's microphone into PulseAudio, which mixes several. */
export function attachMicrophone(viewer: Viewer, pulse: Pulse, log: Log): void {
  let feed: { input: Writable; idle: NodeJS.Timeout; stop: () => void } | null = null;
  let playedBy = 0;

  const start = (): NonNullable<typeof feed> => {
    const child = spawn('pacat', args.split(' '), { env: pulse.env, detached: true });
    const stop = viewer.own(() => {
      clearTimeout(feed?.idle);
      feed = null;
      child.kill('SIGKILL');
    });
    void followToEnd(child, log).then((failure) => {
      if (!child.killed) log.warn(`The microphone is interrupted, as pacat ${failure ?? 'ended.'}`);
      // The pause keeps one that cannot run from being started for every packet.
      setTimeout(stop, idleMs).unref();
    });
    return { input: child.stdin.on('error', () => undefined), idle: setTimeout(stop, idleMs), stop };
  };

  viewer.receivePackets(Channel.sound, (packet) => {
    const { coding, payload } = readSoundPacket(packet);
    if (coding !== 'pcm' || payload.length !== samplesPerPacket * 2)
      throw new WaypaneError('invalid', `A microphone packet must hold ${samplesPerPacket} samples.`);
    feed ??= start();
    feed.idle.refresh();
    const now = performance.now();
    if (playedBy - now > maxQueuedMs || feed.input.writableLength) return;
    playedBy = Math.max(playedBy, now) + packetMs;
    feed.input.write(payload);
  });
}
