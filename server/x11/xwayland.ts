// One life of the Xwayland process.
import { spawn } from 'node:child_process';
import { closeSync } from 'node:fs';
import type { Socket } from 'node:net';
import { messageOf } from '../../protocols/common/errors.ts';
import { Scope } from '../../protocols/common/scope.ts';
import { followToEnd } from '../apps/process/spawn.ts';
import { XServer } from './protocol/x-server.ts';
import { type Services, runSession } from './session.ts';

export interface Launch {
  readonly program: string;
  readonly display: string;
  readonly authority: string;
  /** Sockets that listen as `display`. */
  readonly listeners: readonly number[];
}

/** The descriptors that it is given, after the standard three. */
const Fd = { wayland: 3, windowManager: 4, firstListener: 5 };

/** It is one Wayland client for all X11 ones, so no window that X11 allows may end it. */
const limits = { surfaceSize: 0x7fff, mappings: 16_384 };

/** Resolves when Xwayland has ended, and rejects if it never came to serve anyone. */
export async function runXwayland(launch: Launch, services: Services, outer: Scope): Promise<void> {
  if (outer.closed) return;
  const { program, display, authority, listeners } = launch;
  const log = services.log.child({ program: 'Xwayland' });
  const scope = new Scope();
  const end = outer.own(() => scope.close());
  try {
    const { client, fd } = services.compositor.display.createClientPair({ limits });
    scope.own(() => client.destroy());
    const closeFd = scope.own(() => closeSync(fd));

    const sockets = listeners.flatMap((_, index) => ['-listenfd', String(Fd.firstListener + index)]);
    const options = [
      '-rootless',
      '-noreset',
      '-shm',
      '-nolisten',
      'tcp',
      '-auth',
      authority,
      '-wm',
      String(Fd.windowManager),
    ];
    const { PATH, HOME, XDG_RUNTIME_DIR } = process.env;
    const child = spawn(program, [display, ...options, ...sockets], {
      env: { PATH, HOME, XDG_RUNTIME_DIR, WAYLAND_SOCKET: String(Fd.wayland) },
      cwd: '/',
      detached: true,
      stdio: ['ignore', 'ignore', 'pipe', fd, 'pipe', ...listeners],
    });
    const ended = followToEnd(child, log);
    closeFd();
    if (child.pid) client.pid = child.pid;
    // It has nothing to save, and a stopped process would ignore anything gentler.
    const kill = scope.own(() => child.kill('SIGKILL'));
    client.own(kill);

    const x = await XServer.connect(child.stdio[Fd.windowManager] as Socket).catch(async (cause: unknown) => {
      kill();
      throw new Error(`Xwayland ${(await ended) ?? messageOf(cause)}`, { cause });
    });
    scope.own(() => x.close());
    await runSession(x, client, { ...services, log });
    kill();
    const failure = await ended;
    if (!outer.closed) log.warn(`Xwayland ${failure ?? 'ended.'} It starts again when next needed.`);
  } finally {
    end();
  }
}
