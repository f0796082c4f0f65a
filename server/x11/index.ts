import { closeSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { Watcher, acceptFrom } from '../../native/socket.ts';
import { messageOf } from '../../protocols/common/errors.ts';
import type { Scope } from '../../protocols/common/scope.ts';
import type { Paths } from '../base/paths.ts';
import { findProgram } from '../base/programs.ts';
import { reserveDisplay, writeAuthority } from './display.ts';
import type { Services } from './session.ts';
import type { Launch } from './xwayland.ts';

interface X11Options extends Services {
  readonly paths: Pick<Paths, 'runtime'>;
  readonly scope: Scope;
}

/** What clients need as DISPLAY and XAUTHORITY. Both hold for as long as the desktop runs. */
export interface X11 {
  readonly display: string;
  readonly authority: string;
}

/** How long an Xwayland that could not start is left alone. Clients are turned away meanwhile. */
const restMs = 2000;

/** Listens as an X server, and starts Xwayland when a client first connects. Null, with a word in the log, if it cannot. */
export function startX11(options: X11Options): X11 | null {
  const { paths, log, scope } = options;
  const program = findProgram('Xwayland');
  if (!program) {
    log.warn('X11 applications cannot run: Xwayland is not installed. Install the package xwayland.');
    return null;
  }
  try {
    const { number, listeners } = reserveDisplay(scope);
    const x11 = { display: `:${number}`, authority: join(paths.runtime, 'Xauthority') };
    writeAuthority(x11.authority, number);
    scope.own(() => rmSync(x11.authority, { force: true }));
    serveOnDemand({ program, listeners, ...x11 }, options);
    return x11;
  } catch (error) {
    log.warn(`X11 applications cannot run: ${messageOf(error)}.`);
    return null;
  }
}

function serveOnDemand(launch: Launch, options: X11Options): void {
  const { log, scope } = options;
  const watchers = launch.listeners.map((listener) => new Watcher(listener, () => void serve(listener)));
  const listen = (on: boolean): void => {
    if (!scope.closed) for (const watcher of watchers) watcher.watch(on, false);
  };
  let restsUntil = 0;
  let isServing = false;

  async function serve(listener: number): Promise<void> {
    if (isServing) return;
    isServing = true;
    listen(false);
    try {
      if (performance.now() < restsUntil) turnAway(listener);
      else await (await import('./xwayland.ts')).runXwayland(launch, options, scope);
    } catch (error) {
      if (!scope.closed) log.warn(`Cannot serve X11 applications: ${messageOf(error)}`);
      // Out of descriptors, even turning a client away fails, and would fail again at once.
      if (performance.now() < restsUntil) await new Promise((resolve) => setTimeout(resolve, restMs).unref());
      restsUntil = performance.now() + restMs;
    }
    isServing = false;
    listen(true);
  }

  scope.own(() => watchers.forEach((watcher) => watcher.close()));
  listen(true);
}

function turnAway(listener: number): void {
  const client = acceptFrom(listener);
  if (client !== null) closeSync(client);
}
