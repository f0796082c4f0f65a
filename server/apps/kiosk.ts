import { basename } from 'node:path';
import { Emitter } from '../../protocols/common/emitter.ts';
import { equal } from '../../protocols/common/equal.ts';
import { WaypaneError, messageOf } from '../../protocols/common/errors.ts';
import { Scope } from '../../protocols/common/scope.ts';
import type { KioskStatus } from '../../protocols/viewer/apps.ts';
import type { Log } from '../base/log.ts';
import type { ConfigStore } from '../config/store.ts';
import type { Desktop } from '../desktop/desktop.ts';
import type { Files } from './files.ts';
import { IdleReset } from './idle-reset.ts';
import type { CommandRequest, Launcher } from './launcher.ts';
import type { Family } from './process/family.ts';
import type { Program } from './process/spawn.ts';

interface Needs {
  readonly desktop: Desktop;
  readonly config: ConfigStore;
  readonly log: Log;
  readonly scope: Scope;
  readonly family: Family;
  readonly launcher: Launcher;
  readonly files: Files;
  /** Gives the next visitor an empty home. No application runs meanwhile. */
  readonly renewHome: () => Promise<void>;
}

/** One run of the application. */
interface Run {
  readonly scope: Scope;
  readonly startedAt: number;
  /** Undefined while the process that we started is alive. */
  outcome?: string | null;
  shown: boolean;
  used: boolean;
  /** Ends the run, unless a window comes first. */
  deadline?: { at: number; timer: NodeJS.Timeout };
}

// How long a run may go without a window, while some of its processes live.
/** The command forked and ended, and what it left is still starting. */
const forkedStartMs = 30_000;
/** The application is between two windows, or has gone to a tray that is not there. */
const betweenWindowsMs = 5000;
/** The command has ended. What it left is the application restarting itself, or only a daemon. */
const afterEndMs = 2000;

/** Those last two waits double, up to this factor, for an application that they cut off before anyone could use it. */
const maxPatience = 16;

const firstDelayMs = 250;
const longestDelayMs = 30_000;
/** A run that lasts this long, or that someone used, was no failure. */
const steadyMs = 10_000;
const failuresBeforeTelling = 3;

/**
 * Keeps one application running. Processes can fork, detach and restart themselves, so its windows are what says that
 * it lives; and every process is ended before it starts again, so there is never a second copy.
 */
export class Kiosk extends Emitter<{ status: [KioskStatus]; reset: [] }> {
  readonly #needs: Needs;
  readonly #idle: IdleReset;
  #request: CommandRequest | null = null;
  #run: Run | null = null;
  #failures = 0;
  #patience = 1;
  #reason: string | null = null;
  #resetWanted = false;
  #hasFiles = false;
  #told: KioskStatus | undefined;

  constructor(needs: Needs) {
    super();
    const { desktop, family, scope } = (this.#needs = needs);
    this.#idle = new IdleReset(needs);
    this.#idle.on('warning', () => this.#announce());
    this.#idle.on('due', () => {
      this.#resetWanted = true;
      if (this.#run) void this.#restart();
    });
    scope.own(
      desktop.on('change', ({ windows }, before) => {
        if (!windows.length !== !before.windows.length) this.#review();
      }),
    );
    scope.own(family.orphans.on('reaped', () => this.#run?.outcome !== undefined && this.#review()));
    scope.own(needs.files.on('store', () => this.noteActivity()));
    scope.own(() => this.#run?.scope.close());
  }

  get status(): KioskStatus {
    const failing = this.#failures >= failuresBeforeTelling;
    const phase = this.#run?.shown ? 'running' : failing ? 'failing' : 'starting';
    return {
      phase,
      reason: phase === 'failing' ? this.#reason : null,
      resetIn: this.#idle.remaining,
      hasFiles: this.#hasFiles,
    };
  }

  /** Someone is using the kiosk. */
  noteActivity(): void {
    if (this.#run?.shown) this.#run.used = true;
    this.#idle.noteActivity();
  }

  /** Rejects if the command cannot start at all, which no retry would cure. */
  async start(request: CommandRequest): Promise<void> {
    if (this.#request) {
      if (!request.command.length || equal(request.command, this.#request.command)) return;
      throw new WaypaneError('conflict', 'This desktop is a kiosk for another command. Take it over with --replace.');
    }
    this.#request = request;
    if (this.#needs.config.current.kiosk.resetAfter) await this.#needs.renewHome();
    this.#watch(await this.#needs.launcher.run(request));
  }

  #watch(program: Program): void {
    const run: Run = { scope: new Scope(), startedAt: performance.now(), shown: false, used: false };
    run.scope.own(() => clearTimeout(run.deadline?.timer));
    this.#run = run;
    this.#watchFiles(run);
    void program.ended.then((outcome) => {
      run.outcome = outcome;
      if (run === this.#run) this.#review();
    });
    this.#review();
  }

  /** Anew for each run, as a reset replaces the folder. */
  #watchFiles(run: Run): void {
    const { files, log } = this.#needs;
    try {
      run.scope.own(
        files.watch((hasFiles) => {
          this.#hasFiles = hasFiles;
          this.#announce();
        }),
      );
    } catch (error) {
      log.warn(`Visitors cannot be offered the download folder: ${messageOf(error)}`);
    }
  }

  #review(): void {
    const { desktop, family, scope } = this.#needs;
    const run = this.#run;
    if (!run || scope.closed) return;
    const ended = run.outcome !== undefined;
    if (desktop.state.windows.length) {
      run.shown = true;
      clearTimeout(run.deadline?.timer);
      run.deadline = undefined;
    } else if (run.shown || ended) {
      const isStarting = run.outcome === null && !run.shown;
      const ms = isStarting ? forkedStartMs : (ended ? afterEndMs : betweenWindowsMs) * (run.used ? 1 : this.#patience);
      const at = performance.now() + ms;
      if (at < (run.deadline?.at ?? Infinity)) {
        clearTimeout(run.deadline?.timer);
        run.deadline = { at, timer: setTimeout(() => this.#giveUp(run), ms) };
      }
    }
    if (this.#resetWanted || (ended && !family.applications().length)) void this.#restart();
    else this.#announce();
  }

  #giveUp(run: Run): void {
    // The window may have been a splash screen, with a slow start behind it.
    if (run.shown && !run.used) this.#patience = Math.min(maxPatience, this.#patience * 2);
    void this.#restart();
  }

  async #restart(): Promise<void> {
    const { family, launcher, scope } = this.#needs;
    const [run, request] = [this.#run, this.#request];
    if (!run || !request) return;
    this.#run = null;
    run.scope.close();
    const steady = this.#resetWanted || run.used || (run.shown && performance.now() - run.startedAt >= steadyMs);
    const name = basename(request.command[0] ?? 'The terminal');
    this.#count(steady ? null : `${name} ${run.outcome ?? (run.shown ? 'closed at once.' : 'showed no window.')}`);

    do {
      const delay = Math.min(longestDelayMs, firstDelayMs * 2 ** Math.max(0, this.#failures - 1));
      try {
        await family.endApplications().finally(() => this.#pause(delay));
        if (this.#resetWanted && !scope.closed) await this.#reset();
        if (!scope.closed) this.#watch(await launcher.run(request));
        return;
      } catch (error) {
        this.#count(messageOf(error));
      }
    } while (!scope.closed);
  }

  async #reset(): Promise<void> {
    this.#needs.log.info('The kiosk was idle, and starts afresh.');
    this.emit('reset');
    await this.#needs.renewHome();
    this.#resetWanted = false;
  }

  /** Records how a run ended: null if well, else the reason. */
  #count(failure: string | null): void {
    this.#failures = failure === null ? 0 : this.#failures + 1;
    this.#reason = failure;
    if (failure !== null) this.#needs.log.warn(`The kiosk starts again. ${failure}`);
    this.#announce();
  }

  #pause(ms: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(() => finish(), ms);
      const finish = this.#needs.scope.own(() => {
        clearTimeout(timer);
        resolve();
      });
    });
  }

  #announce(): void {
    const { status } = this;
    if (!equal(status, this.#told)) this.emit('status', (this.#told = status));
  }
}
