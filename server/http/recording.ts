import { type ChildProcess, type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import type { Readable } from 'node:stream';
import { WaypaneError } from '../../protocols/common/errors.ts';
import { type Size, sameSize } from '../../protocols/common/geometry.ts';
import { Scope } from '../../protocols/common/scope.ts';
import { followToEnd } from '../apps/process/spawn.ts';
import type { Log } from '../base/log.ts';
import type { RawImage } from '../base/png.ts';
import { findFfmpeg } from '../base/programs.ts';
import type { Access } from '../desktop/access.ts';
import type { Pictures } from '../stream/picture.ts';
import { type Subject, screenshot } from '../stream/screenshot.ts';

/** Both are written in short pieces that each stand alone, so that a file which is cut off anywhere still plays. */
const formats = {
  mp4: [
    '-c:v libx264 -preset superfast -tune zerolatency -crf 20 -g 120',
    '-movflags empty_moov+default_base_moof -frag_duration 250000 -f mp4',
  ],
  webm: [
    '-c:v libvpx-vp9 -deadline realtime -cpu-used 8 -row-mt 1 -lag-in-frames 0 -crf 24 -b:v 0 -g 120',
    '-cluster_time_limit 250 -f webm',
  ],
};
export type Format = keyof typeof formats;
export const recordingFormats = Object.keys(formats) as Format[];

/** A picture that rests is repeated this often, in milliseconds, so that the file keeps up with the clock. */
const restInterval = 500;

/** An ffmpeg that has not printed its help after this many seconds is stuck. */
const helpSeconds = 20;

interface Options {
  readonly format: Format;
  readonly subject: Subject;
  readonly fps: number;
  readonly seconds: number | undefined;
  readonly access: Access;
  readonly pictures: Pictures;
  readonly log: Log;
}

/** Films what one credential may see, through ffmpeg. A slow encoder or reader gets fewer frames, never a queue. */
export class Recording {
  /** The file, as it is written. */
  readonly content: Readable;
  /** Null once it has ended well; else how ffmpeg failed. */
  readonly ended: Promise<string | null>;
  readonly #ffmpeg: ChildProcessWithoutNullStreams;
  readonly #options: Options;
  readonly #size: Size;
  readonly #filming = new Scope();
  #changed = true;
  #lastFrameAt = 0;

  static async start(options: Options): Promise<Recording> {
    const program = findFfmpeg();
    if (!program) throw new WaypaneError('unavailable', 'Recording needs ffmpeg. Install it, and try again.');
    // The option got its present name in ffmpeg 5.1.
    const rateOption = (await helpOf(program, options.log)).includes('-fps_mode') ? '-fps_mode' : '-vsync';
    const { width, height } = screenshot(options.access.state, options.pictures, options.subject);
    const args = [
      `-loglevel error -f rawvideo -pixel_format bgra -video_size ${width}x${height} -framerate ${options.fps}`,
      '-use_wallclock_as_timestamps 1 -probesize 32 -analyzeduration 0 -i pipe:0',
      '-vf pad=ceil(iw/2)*2:ceil(ih/2)*2,scale=out_color_matrix=bt709,format=yuv420p',
      `-colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1 ${rateOption} vfr -flush_packets 1`,
      ...formats[options.format],
      'pipe:1',
    ];
    // Detached, so that a Ctrl+C for the server does not reach it before its last frame does.
    return new Recording(spawn(program, args.join(' ').split(' '), { detached: true }), { width, height }, options);
  }

  private constructor(ffmpeg: ChildProcessWithoutNullStreams, size: Size, options: Options) {
    const { access, pictures, fps, seconds, log } = options;
    this.#ffmpeg = ffmpeg;
    this.#size = size;
    this.#options = options;
    this.content = ffmpeg.stdout;
    this.ended = followToEnd(ffmpeg, log.child({ program: 'ffmpeg' })).finally(() => this.#filming.close());
    // If ffmpeg dies, `ended` says why.
    ffmpeg.stdin.on('error', () => undefined);

    const noteChange = (): void => void (this.#changed = true);
    const ticks = setInterval(() => this.#tick(), 1000 / fps);
    const limit = seconds === undefined ? undefined : setTimeout(() => void this.finish(), seconds * 1000);
    this.#filming.own(() => [ticks, limit].forEach((timer) => clearTimeout(timer)));
    this.#filming.own(pictures.watchAll());
    this.#filming.own(pictures.on('damage', noteChange));
    this.#filming.own(access.watch(noteChange));
    this.#tick();
  }

  /** Lets ffmpeg write the end of the file, within `timeout` milliseconds. */
  async finish(timeout = 30_000): Promise<void> {
    if (!this.#filming.closed) this.#writeFrame();
    this.#filming.close();
    this.#ffmpeg.stdin.end();
    const timer = setTimeout(() => this.abort(), timeout);
    await this.ended;
    clearTimeout(timer);
  }

  abort(): void {
    this.#filming.close();
    this.#ffmpeg.kill('SIGKILL');
  }

  #tick(): void {
    const due = this.#changed || performance.now() - this.#lastFrameAt >= restInterval;
    if (due && !this.#ffmpeg.stdin.writableNeedDrain && !this.#writeFrame()) void this.finish();
  }

  /** False once the window or the output is gone. */
  #writeFrame(): boolean {
    const { access, pictures, subject } = this.#options;
    this.#changed = false;
    this.#lastFrameAt = performance.now();
    try {
      this.#ffmpeg.stdin.write(cropOrPad(screenshot(access.state, pictures, subject), this.#size));
      return true;
    } catch (error) {
      if (error instanceof WaypaneError) return false;
      throw error;
    }
  }
}

async function helpOf(program: string, log: Log): Promise<string> {
  const ffmpeg: ChildProcess = spawn(program, ['-hide_banner', '-h', 'long']);
  let help = '';
  ffmpeg.stdout?.setEncoding('utf8').on('data', (text: string) => (help += text));
  const closed = new Promise((resolve) => ffmpeg.once('close', resolve));
  const timer = setTimeout(() => ffmpeg.kill('SIGKILL'), helpSeconds * 1000);
  const failure = await followToEnd(ffmpeg, log.child({ program: 'ffmpeg' }));
  clearTimeout(timer);
  if (failure) {
    const reason = ffmpeg.killed ? `gave no answer within ${helpSeconds} s.` : failure;
    throw new WaypaneError('unavailable', `Cannot record, as ffmpeg ${reason}`);
  }
  await closed;
  return help;
}

/** A film keeps the size that it began with. */
function cropOrPad(image: RawImage, size: Size): Uint8Array {
  if (sameSize(image, size)) return image.pixels;
  const pixels = new Uint8Array(size.width * size.height * 4);
  const rowBytes = Math.min(image.width, size.width) * 4;
  for (let row = 0; row < Math.min(image.height, size.height); row++) {
    const start = row * image.width * 4;
    pixels.set(image.pixels.subarray(start, start + rowBytes), row * size.width * 4);
  }
  return pixels;
}
