import { createWriteStream } from 'node:fs';
import { access, constants, lstat } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import { dirname, extname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { type Command, Option } from 'commander';
import { recordingHeader } from '../../../protocols/api/headers.ts';
import { WaypaneError, errnoOf } from '../../../protocols/common/errors.ts';
import * as read from '../arguments.ts';
import { desktopCommand, onDesktop } from '../command.ts';
import { type Control, withQuery } from '../control.ts';
import { complain, print } from '../output.ts';

interface Options {
  window?: number;
  output?: string;
  force?: boolean;
  format?: string;
  fps?: number;
  duration?: number;
}

const formats = ['mp4', 'webm'];

export function captureCommands(program: Command): void {
  const captureCommand = (name: string, description: string): Command =>
    desktopCommand(program, name, description)
      .argument('[file]', '- for standard output; by default a name with the time in it')
      .option('--window <id>', 'only this window', read.id)
      .addOption(new Option('--output <output>', 'only this output').conflicts('window'));

  captureCommand('screenshot', 'save a picture of the desktop as PNG').action(onDesktop(screenshot));

  captureCommand('record', 'record the desktop as MP4 or WebM, until Ctrl+C')
    .option('--duration <time>', 'end after this long, such as 30s or 5m', read.duration)
    .option('--fps <number>', 'the most frames a second', read.wholeNumber(1, 60), 30)
    .addOption(new Option('--format <format>', 'if the name of the file does not say').choices(formats))
    .option('--force', 'replace the file if it exists')
    .action(onDesktop(record));
}

const nameByTime = (extension: string): string =>
  `waypane-${new Date().toISOString().slice(0, 19).replaceAll(':', '-')}.${extension}`;

async function screenshot(control: Control, given: string | undefined, { window, output }: Options): Promise<void> {
  const file = given ?? nameByTime('png');
  if (/\.(jpe?g|webp|gif|bmp|tiff?|avif|svg|pdf)$/i.test(file)) {
    throw new WaypaneError('invalid', `cannot save a screenshot as ${extname(file)}. Use .png.`);
  }
  await checkTarget(file, { replace: true });
  await save(await control.open('GET', withQuery('screenshot.png', { window, output })), file);
  if (!given) print(file);
}

async function record(control: Control, given: string | undefined, options: Options): Promise<void> {
  const { window, output, fps, duration: seconds, force = false } = options;
  const format =
    options.format ??
    (extname(given ?? '')
      .slice(1)
      .toLowerCase() ||
      'mp4');
  if (!formats.includes(format)) throw new WaypaneError('invalid', `cannot record as .${format}. Use .mp4 or .webm.`);
  const file = given ?? nameByTime(format);
  // A picture can be taken again, and a film cannot.
  await checkTarget(file, { replace: force });

  const opening = control.open('GET', withQuery(`recording.${format}`, { window, output, fps, seconds }));
  const finish = async (): Promise<void> =>
    control.call('DELETE', `recordings/${(await opening).headers[recordingHeader]}`);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
    process.once(signal, () => void finish().catch(() => undefined));
  const film = await opening;
  if (process.stderr.isTTY && seconds === undefined) complain('recording. Press Ctrl+C to end.');
  await save(film, file);
  if (!given) print(file);
}

async function checkTarget(file: string, { replace }: { replace: boolean }): Promise<void> {
  if (file === '-') {
    if (process.stdout.isTTY)
      throw new WaypaneError('invalid', 'this is no text. Name a file, or redirect the output.');
    return;
  }
  const existing = await lstat(file).catch(() => undefined);
  if (existing?.isDirectory()) throw new WaypaneError('invalid', `${file} is a folder. Name a file.`);
  if (existing?.isFile() && !replace) throw new WaypaneError('conflict', `${file} exists. Use --force to replace it.`);
  await access(existing ? file : dirname(file), constants.W_OK).catch((cause: unknown) => {
    const why = errnoOf(cause) === 'ENOENT' ? 'its folder does not exist' : 'that is not permitted';
    throw new WaypaneError('forbidden', `cannot write ${file}: ${why}.`, { cause });
  });
}

/** All that arrived is written, even if the desktop dies. */
async function save(response: IncomingMessage, file: string): Promise<void> {
  async function* whatArrives(): AsyncGenerator<Buffer> {
    try {
      yield* response;
    } catch {
      // `complete` tells, below.
    }
  }
  await pipeline(whatArrives, file === '-' ? process.stdout : createWriteStream(file)).catch((cause: unknown) => {
    const why = errnoOf(cause) === 'ENOSPC' ? 'the disk is full' : errnoOf(cause);
    throw new WaypaneError('unavailable', `cannot write ${file}: ${why}.`, { cause });
  });
  if (!response.complete)
    throw new WaypaneError('unavailable', `the desktop broke off. ${file} has what came until then.`);
}
