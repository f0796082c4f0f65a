// One server for each desktop name: whoever listens on the control socket is the one.
import { chmod, mkdir, rm, stat } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Entrances } from '../../protocols/api/control.ts';
import { WaypaneError, errnoOf } from '../../protocols/common/errors.ts';
import type { Size } from '../../protocols/common/geometry.ts';
import type { Paths } from '../base/paths.ts';
import { findProgram } from '../base/programs.ts';
import { Listener } from '../http/listener.ts';
import { Control, NotRunning, controlSocketOf, isAnswering } from './control.ts';
import { complain, printEntrances } from './output.ts';

/** A turn lasts milliseconds. One that is older than this was left by a process that died in it. */
const staleTurn = 5000;

interface Wish {
  readonly command: string[];
  readonly host: string;
  readonly port: number;
  readonly size?: Size;
  readonly kiosk?: boolean;
  readonly config?: string;
  /** The flags that were given and that only a new desktop can follow. */
  readonly startFlags: readonly string[];
  readonly replace?: boolean;
}

/** Gives the control socket, or null once the command has been handed to the desktop that has it. */
export async function takeName(paths: Paths, wish: Wish): Promise<Listener | null> {
  for (;;) {
    const control = await claimSocket(paths);
    if (control) return control;
    try {
      await (wish.replace ? stopPredecessor : handOver)(paths, wish);
      if (!wish.replace) return null;
    } catch (error) {
      if (!(error instanceof NotRunning)) throw error;
      // It was on its way out.
      await sleep(50);
    }
  }
}

async function handOver(paths: Paths, { command, kiosk, startFlags }: Wish): Promise<void> {
  const control = new Control(paths);
  const running = `the desktop "${paths.name}" runs already`;
  const wayOut = 'Use --name for another, or --replace.';
  // The link that is printed would be taken for a kiosk's, and handed to visitors.
  if (kiosk && (await control.call<Entrances>('GET', 'control/entrances')).kioskToken === null) {
    throw new WaypaneError('conflict', `${running}, and is no kiosk. ${wayOut}`);
  }
  const entrances = await control.call<Entrances>('POST', 'control/hand-over', { command, cwd: process.cwd() });
  const opened =
    entrances.kioskToken === null ? `, and has opened ${command.length ? 'the command' : 'a terminal'}` : '';
  const ignored = startFlags.length ? ` It keeps its own ${startFlags.join(', ')}.` : '';
  complain(`${running}${opened}.${ignored} ${wayOut}`);
  printEntrances(entrances);
}

/** A running desktop is not given up for one that could not start. */
async function stopPredecessor(paths: Paths, { command: [program], config, size, host, port }: Wish): Promise<void> {
  if (process.env.XDG_RUNTIME_DIR === paths.runtime) {
    throw new WaypaneError('conflict', '--replace would end with the desktop that it is in. Run it from outside.');
  }
  if (program !== undefined && !findProgram(program, process.env.PATH, process.cwd())) {
    throw new WaypaneError('not-found', `there is no program ${JSON.stringify(program)}. The running desktop stays.`);
  }
  const [{ checkConfig }, { Desktop }] = await Promise.all([
    import('./check-config.ts'),
    import('../desktop/desktop.ts'),
  ]);
  await checkConfig(config, paths);
  // The model is the judge of sizes.
  new Desktop({ size });

  const control = new Control(paths);
  const predecessor = await control.call<Entrances>('GET', 'control/entrances');
  try {
    (await new Listener().listen({ host, port })).close();
  } catch (error) {
    const isFreedByStop = port === predecessor.port && errnoOf((error as Error).cause) === 'EADDRINUSE';
    if (!isFreedByStop) throw error;
  }
  await control.stop();
}

/** Gives null where a running desktop has it. */
async function claimSocket(paths: Paths): Promise<Listener | null> {
  const path = controlSocketOf(paths);
  // Two that both find a dead socket must not each remove the other's new one.
  const turn = `${path}.turn`;
  await takeTurn(turn);
  try {
    if (await isAnswering(path)) return null;
    await rm(path, { force: true });
    const listener = await new Listener().listen({ path });
    await chmod(path, 0o600);
    return listener;
  } finally {
    await rm(turn, { recursive: true, force: true });
  }
}

async function takeTurn(folder: string): Promise<void> {
  for (;;) {
    try {
      return await mkdir(folder);
    } catch (error) {
      if (errnoOf(error) !== 'EEXIST') throw error;
    }
    const { mtimeMs } = await stat(folder).catch(() => ({ mtimeMs: Date.now() }));
    if (Math.abs(Date.now() - mtimeMs) > staleTurn) await rm(folder, { recursive: true, force: true });
    else await sleep(20);
  }
}
