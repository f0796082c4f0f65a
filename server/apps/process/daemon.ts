import { type ChildProcess, spawn } from 'node:child_process';
import { closeSync, rmSync } from 'node:fs';
import { basename } from 'node:path';
import { Watcher, acceptFrom, listenOn } from '../../../native/socket.ts';
import { Emitter } from '../../../protocols/common/emitter.ts';
import { messageOf } from '../../../protocols/common/errors.ts';
import type { Scope } from '../../../protocols/common/scope.ts';
import type { Log } from '../../base/log.ts';
import { findProgram } from '../../base/programs.ts';
import { followToEnd } from './spawn.ts';

export interface DaemonOptions {
  readonly socket: string;
  /** Asked at each start. */
  readonly describe: () => { command: readonly string[]; env: NodeJS.ProcessEnv };
  readonly log: Log;
  readonly scope: Scope;
}

/** A daemon that fails sooner than this is taken to be broken, and is not tried again for as long. */
const restMs = 2000;

/**
 * A daemon that starts when the first client connects to its socket, and again for the next client after it has
 * ended. We hold the socket and hand it over as systemd does, so its address is good from the first moment to the last.
 */
export class Daemon extends Emitter<{ starting: []; end: [] }> {
  readonly #options: DaemonOptions;
  readonly #listener: number;
  readonly #watcher: Watcher;
  #running: { child: ChildProcess; ended: Promise<void> } | null = null;
  #brokenUntil = 0;

  constructor(options: DaemonOptions) {
    super();
    this.#options = options;
    rmSync(options.socket, { force: true });
    this.#listener = listenOn(options.socket);
    this.#watcher = new Watcher(this.#listener, () => this.#onClient());
    this.#watcher.watch(true, false);
    options.scope.own(() => {
      this.#watcher.close();
      closeSync(this.#listener);
      rmSync(options.socket, { force: true });
    });
  }

  /** Ends the daemon, if it runs. The next client gets a fresh one. */
  async restart(): Promise<void> {
    this.#running?.child.kill('SIGKILL');
    await this.#running?.ended;
  }

  #onClient(): void {
    try {
      if (performance.now() >= this.#brokenUntil) return this.#start();
      // A client would rather be turned away than wait for an answer that will not come.
      const client = acceptFrom(this.#listener);
      if (client !== null) closeSync(client);
    } catch (error) {
      this.#options.log.warn(`Cannot serve ${this.#options.socket}: ${messageOf(error)}`);
      this.#watcher.watch(false, false);
      setTimeout(() => this.#listenAgain(), restMs).unref();
    }
  }

  #start(): void {
    this.emit('starting');
    const { command, env } = this.#options.describe();
    const name = basename(command[0] ?? '');
    const log = this.#options.log.child({ program: name });
    // setpriv has the kernel end the daemon with us, even if we are killed.
    const setpriv = findProgram('setpriv');
    const tied = setpriv ? [setpriv, '--pdeathsig', 'TERM', ...command] : command;
    const child = spawn('/bin/sh', ['-c', 'LISTEN_FDS=1 LISTEN_PID=$$ exec "$@"', name, ...tied], {
      env,
      cwd: env.HOME,
      detached: true,
      stdio: ['ignore', 'ignore', 'pipe', this.#listener],
    });
    child.unref();
    this.#watcher.watch(false, false);

    const startedAt = performance.now();
    const ended = followToEnd(child, log).then((failure) => {
      this.#running = null;
      if (failure && !child.killed && !this.#options.scope.closed) {
        log.warn(`${name} ${failure}`);
        const wasKilled = child.signalCode === 'SIGKILL' || child.signalCode === 'SIGTERM';
        if (!wasKilled && performance.now() < startedAt + restMs) this.#brokenUntil = performance.now() + restMs;
      }
      this.emit('end');
      this.#listenAgain();
    });
    this.#running = { child, ended };
  }

  #listenAgain(): void {
    if (!this.#options.scope.closed) this.#watcher.watch(true, false);
  }
}
