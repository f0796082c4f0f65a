import { setTimeout as sleep } from 'node:timers/promises';
import type { Entrances } from '../../protocols/api/control.ts';
import { WaypaneError, messageOf } from '../../protocols/common/errors.ts';
import type { Size } from '../../protocols/common/geometry.ts';
import { type Log, createLog } from '../base/log.ts';
import { type Paths, resolvePaths } from '../base/paths.ts';
import { findProgram } from '../base/programs.ts';
import { version } from '../base/version.ts';
import { Listener } from '../http/listener.ts';
import { Control, NotRunning } from './control.ts';
import { claimName } from './instance.ts';
import { complain, printEntrances } from './output.ts';

export interface ServeOptions {
  readonly port: number;
  readonly host: string;
  readonly basePath: string;
  readonly size?: Size;
  readonly kiosk?: boolean;
  readonly config?: string;
  readonly name?: string;
  readonly replace?: boolean;
  readonly tls?: boolean;
  readonly tlsCert?: string;
  readonly tlsKey?: string;
  readonly logLevel: string;
}

/** Past this, the server exits with whatever has not ended yet. */
const stopTimeout = 9000;

/** Runs a desktop until it is told to stop, or hands `command` to the one of that name that runs already. */
export async function serve(command: string[], options: ServeOptions): Promise<void> {
  const token = takeToken();
  const log = createLog(options.logLevel);
  const paths = resolvePaths(options.name);
  const listener = await prepareListener(options, paths, log);

  const control = await takeName(command, options, paths);
  if (!control) return;

  // What has started so far, in order. The name is given up last, so that a successor finds everything else free.
  const started: (() => unknown)[] = [() => control.close()];
  const { stopped, shutDown } = followSignals(log);
  try {
    await listener.listen({ host: options.host, port: options.port });
    started.push(() => listener.close());

    const [{ assemble }, { SavedOutputs }] = await Promise.all([
      import('./assemble.ts'),
      import('../http/saved-outputs.ts'),
    ]);
    const { size, kiosk = false, config: configFile, host, basePath } = options;
    const services = await assemble({ name: paths.name, size, kiosk, configFile, log });
    started.push(() => services.stop());
    const savedOutputs = await SavedOutputs.restore({ desktop: services.desktop, stateFolder: paths.state, size, log });
    started.push(() => savedOutputs.close());

    // The application starts up while the web server loads.
    await services.apps.start({ command, cwd: process.cwd() }).catch((error: unknown) => {
      if (command.length) throw error;
      complain(messageOf(error));
    });
    const { startHttp } = await import('../http/index.ts');
    const secure = 'setSecureContext' in listener.server;
    const http = await startHttp(services, {
      listener,
      control,
      host,
      secure,
      basePath,
      token,
      savedOutputs,
      shutDown,
    });
    started.push(() => http.stop());

    outliveBugs(log);
    printEntrances(http.entrances);
    log.info({ name: paths.name, version, host, port: listener.port }, 'The desktop is ready.');
    await stopped;
  } finally {
    setTimeout(() => process.exit(1), stopTimeout).unref();
    for (const stop of started.reverse()) {
      try {
        await stop();
      } catch (error) {
        log.error({ err: error }, 'A part of the desktop did not stop cleanly.');
      }
    }
    // A socket whose other end is silent must not keep a stopped desktop around.
    setTimeout(() => process.exit(), 200).unref();
  }
}

/** Takes it out of the environment too, so that no child inherits it. */
function takeToken(): string | undefined {
  // A secret that was read from a file often ends in a line break.
  const token = process.env.WAYPANE_TOKEN?.trim() || undefined;
  delete process.env.WAYPANE_TOKEN;
  if (token === undefined || /^[ -~]{1,1024}$/.test(token)) return token;
  throw new WaypaneError(
    'invalid',
    'WAYPANE_TOKEN must be at most 1024 printable ASCII characters, to fit in a header.',
  );
}

async function prepareListener(
  { tls, tlsCert, tlsKey, host }: ServeOptions,
  paths: Paths,
  log: Log,
): Promise<Listener> {
  if (!tls && !tlsCert) return new Listener();
  const { createTlsServer, selfSigned } = await import('../http/tls.ts');
  const files = tlsCert ? { certificate: tlsCert, key: tlsKey ?? tlsCert } : await selfSigned(paths.state, [host], log);
  return new Listener(await createTlsServer(files, log));
}

/** Gives the control socket, or null once the command has been handed to the desktop that has it. */
async function takeName(command: string[], options: ServeOptions, paths: Paths): Promise<Listener | null> {
  for (;;) {
    const control = await claimName(paths);
    if (control) return control;
    try {
      if (options.replace) await stopPredecessor(command, options, paths);
      else return await handOver(command, paths).then(() => null);
    } catch (error) {
      // It was on its way out.
      if (!(error instanceof NotRunning)) throw error;
      await sleep(50);
    }
  }
}

/** A running desktop is not given up for one that could not start. */
async function stopPredecessor([program]: string[], { config }: ServeOptions, paths: Paths): Promise<void> {
  if (process.env.XDG_RUNTIME_DIR === paths.runtime) {
    throw new WaypaneError(
      'conflict',
      'this command would end with the desktop that it replaces. Run it from outside.',
    );
  }
  if (program !== undefined && !findProgram(program, process.env.PATH, process.cwd())) {
    throw new WaypaneError(
      'not-found',
      `there is no program ${JSON.stringify(program)}, so the running desktop stays.`,
    );
  }
  const { checkConfig } = await import('./check-config.ts');
  await checkConfig(config, paths);
  await new Control(paths).stop();
}

async function handOver(command: string[], paths: Paths): Promise<void> {
  const entrances = await new Control(paths).call<Entrances>('POST', 'control/hand-over', {
    command,
    cwd: process.cwd(),
  });
  const what = command.length ? 'the command' : 'a terminal';
  complain(`the desktop "${paths.name}" runs already, and has opened ${what}. Use --name for another, or --replace.`);
  printEntrances(entrances);
}

function followSignals(log: Log): { stopped: Promise<void>; shutDown: () => void } {
  const stopping = new AbortController();
  const shutDown = (): void => stopping.abort();
  for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP'] as const) process.on(signal, shutDown);
  const stopped = new Promise<void>((resolve) => stopping.signal.addEventListener('abort', () => resolve()));
  return { stopped: stopped.then(() => log.info('The desktop is stopping.')), shutDown };
}

/** Every application dies with the compositor, so a user's unsaved work counts for more than a clean exit. */
function outliveBugs(log: Log): void {
  process.on('uncaughtException', (error) => log.error({ err: error }, 'An error was not handled. Please report it.'));
  // The reader of a pipe may leave, and a terminal may close.
  for (const stream of [process.stdout, process.stderr])
    stream.removeAllListeners('error').on('error', () => undefined);
}
