import { WaypaneError, messageOf } from '../../protocols/common/errors.ts';
import type { Size } from '../../protocols/common/geometry.ts';
import { type Log, createLog } from '../base/log.ts';
import { type Paths, resolvePaths } from '../base/paths.ts';
import { version } from '../base/version.ts';
import { Listener } from '../http/listener.ts';
import { takeName } from './instance.ts';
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
  /** The flags that were given and that only a new desktop can follow. */
  readonly startFlags: readonly string[];
}

/** Past this, the server exits with whatever has not ended yet. */
const stopTimeout = 9000;

/** Runs a desktop until it is told to stop, or hands `command` to the one of that name that runs already. */
export async function serve(command: string[], options: ServeOptions): Promise<void> {
  const token = takeToken();
  const log = createLog(options.logLevel);
  const paths = resolvePaths(options.name);
  const listener = await prepareListener(options, paths, log);

  const control = await takeName(paths, { ...options, command });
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
  throw new WaypaneError('invalid', 'WAYPANE_TOKEN must be at most 1024 printable ASCII characters.');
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

function followSignals(log: Log): { stopped: Promise<void>; shutDown: () => void } {
  const stopping = new AbortController();
  const shutDown = (): void => stopping.abort();
  process.on('SIGTERM', shutDown).on('SIGINT', shutDown);
  // Node undoes what nohup asks for. A server whose output goes elsewhere is meant to outlast its terminal.
  const isInTerminal = process.stdout.isTTY || process.stderr.isTTY;
  process.on('SIGHUP', () => isInTerminal && shutDown());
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
