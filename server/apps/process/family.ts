import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Emitter } from '../../../protocols/common/emitter.ts';
import type { Scope } from '../../../protocols/common/scope.ts';
import type { Log } from '../../base/log.ts';
import type { Paths } from '../../base/paths.ts';
import { adoptOrphans, wasSpawned } from './reaper.ts';
import { type Program, type SpawnOptions, spawnProgram } from './spawn.ts';
import {
  type ProcessInfo,
  descendants,
  endProcesses,
  lineageOf,
  listProcesses,
  readEnvironment,
  readProcess,
} from './table.ts';

/** How long an application has to save its work. With the daemons' second, a stop fits well within Docker's ten. */
const applicationGraceMs = 3000;
const daemonGraceMs = 1000;

/** All the processes of a desktop: applications, whatever they fork, and our own daemons. */
export class Family {
  readonly orphans: Emitter<{ reaped: [] }>;
  readonly #log: Log;
  readonly #paths: Paths;
  /** Exists while there may be processes, so that the next server knows if this one left any behind. */
  readonly #marker: string;
  readonly #started = new Set<number>();

  constructor({ log, paths, scope }: { log: Log; paths: Paths; scope: Scope }) {
    this.#log = log;
    this.#paths = paths;
    this.#marker = join(paths.runtime, 'running');
    this.orphans = adoptOrphans(scope);
  }

  /** Ends what a server that was killed has left running. Its environment is all that still ties it to this desktop. */
  async endLeftovers(): Promise<void> {
    if (existsSync(this.#marker)) {
      const marks = [`WAYPANE_NAME=${this.#paths.name}`, `XDG_RUNTIME_DIR=${this.#paths.runtime}`];
      const ours = new Set([...lineageOf(process.pid), ...descendants()].map(({ pid }) => pid));
      const isLeftover = ({ pid }: ProcessInfo): boolean =>
        !ours.has(pid) && readEnvironment(pid).filter((variable) => marks.includes(variable)).length === marks.length;
      await this.#end(() => listProcesses().filter(isLeftover), daemonGraceMs);
    }
    writeFileSync(this.#marker, '');
  }

  async spawn(command: readonly string[], options: Omit<SpawnOptions, 'log'>): Promise<Program> {
    const program = await spawnProgram(command, { ...options, log: this.#log });
    this.#started.add(program.pid);
    void program.ended.then(() => this.#started.delete(program.pid));
    return program;
  }

  /** Every process but the server's own helpers, such as Xwayland, the bus and a recording's ffmpeg. */
  applications(): ProcessInfo[] {
    return descendants(({ pid }) => this.#started.has(pid) || !wasSpawned(pid));
  }

  endApplications(): Promise<void> {
    return this.#end(() => this.applications(), applicationGraceMs);
  }

  /** Ends one process, such as that of a window that no longer answers. */
  endProcess(pid: number): Promise<void> {
    // An X11 client names its own pid, and may name any.
    const target = lineageOf(process.pid).some((own) => own.pid === pid) || pid <= 1 ? undefined : readProcess(pid);
    const select = (): ProcessInfo[] => (target && readProcess(pid)?.startTime === target.startTime ? [target] : []);
    return this.#end(select, daemonGraceMs);
  }

  /** Applications go first, so that they still have their bus and display while they save. */
  async endAll(): Promise<void> {
    await this.endApplications();
    await this.#end(descendants, daemonGraceMs);
    rmSync(this.#marker, { force: true });
  }

  async #end(select: () => ProcessInfo[], graceMs: number): Promise<void> {
    const left = await endProcesses(select, graceMs);
    if (left.length) this.#log.warn({ pids: left.map(({ pid }) => pid) }, 'Some processes could not be ended.');
  }
}
