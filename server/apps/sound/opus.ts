import { type ChildProcess, spawn } from 'node:child_process';
import { Emitter } from '../../../protocols/common/emitter.ts';
import { packetMs, sampleRate } from '../../../protocols/viewer/sound-packet.ts';
import type { Log } from '../../base/log.ts';
import { followToEnd } from '../process/spawn.ts';
import { inChunks } from './chunks.ts';
import { frameBytes } from './pulse.ts';

const bitRate = 128_000;

/** At a constant rate all packets have this size, so they need no container. */
const packetBytes = (bitRate / 8) * (packetMs / 1000);

/** An encoder that is this many frames behind has stopped. */
const maxBacklog = 250;

/** The raw demuxer waits for up to 100 ms of sound before it passes any on. WAV's can be told not to. */
function endlessWavHeader(): Buffer {
  const header = Buffer.alloc(44, 0xff);
  header.write('RIFF', 0);
  header.write('WAVEfmt ', 8);
  header.writeUInt32LE(16, 16);
  header.writeUInt16LE(1, 20);
  header.writeUInt16LE(2, 22);
  header.writeUInt32LE(sampleRate, 24);
  header.writeUInt32LE(sampleRate * 4, 28);
  header.writeUInt16LE(4, 32);
  header.writeUInt16LE(16, 34);
  header.write('data', 36);
  return header;
}

const input = `-probesize 32 -analyzeduration 0 -f wav -ignore_length 1 -max_size ${frameBytes} -i pipe:0`;
const coding = `-c:a libopus -b:a ${bitRate} -vbr off -application lowdelay -frame_duration ${packetMs}`;
const args = `-v error -nostdin ${input} -map 0:a ${coding} -compression_level 5 -f data -flush_packets 1 pipe:1`;

/** One ffmpeg that turns frames into Opus packets, one for one and in order. */
export class OpusEncoder extends Emitter<{ packet: [Buffer]; end: [] }> {
  /** Frames that went in and have not come out. */
  backlog = 0;
  readonly #child: ChildProcess;

  constructor(ffmpeg: string, log: Log) {
    super();
    const child: ChildProcess = (this.#child = spawn(ffmpeg, args.split(' '), { detached: true }));
    // A child that could not start has no pipes, and one that ends breaks them. Both are reported below.
    child.stdin?.on('error', () => undefined).write(endlessWavHeader());
    child.stdout?.on(
      'data',
      inChunks(packetBytes, (packet) => {
        this.backlog--;
        this.emit('packet', packet);
      }),
    );
    void followToEnd(child, log).then((failure) => {
      if (failure && !child.killed) log.warn(`Sound goes uncompressed for now, as ffmpeg ${failure}`);
      this.emit('end');
    });
  }

  encode(frame: Buffer): void {
    if (++this.backlog > maxBacklog) this.close();
    else this.#child.stdin?.write(frame);
  }

  close(): void {
    this.#child.kill('SIGKILL');
  }
}
