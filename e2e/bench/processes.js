import { spawn } from 'node:child_process';
import { readFileSync, readdirSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

const msPerTick = 10;

function read(path) {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

const allProcesses = () =>
  readdirSync('/proc').flatMap((pid) => {
    const fields = /^\d+ \(.*\) (.*)/s
      .exec(read(`/proc/${pid}/stat`))?.[1]
      .split(' ')
      .map(Number);
    return fields ? [{ pid: Number(pid), parent: fields[1], session: fields[3], ticks: fields[11] + fields[12] }] : [];
  });

function withDescendants(isRoot) {
  const all = allProcesses();
  const found = new Set(all.filter(isRoot));
  for (const member of found) for (const entry of all) if (entry.parent === member.pid) found.add(entry);
  return [...found];
}

export const descendantsOf = (pid) => withDescendants(({ parent }) => parent === pid).map((entry) => entry.pid);

export async function end(pids) {
  for (const signal of ['SIGTERM', 'SIGKILL']) {
    const alive = () => pids.filter((pid) => /\) [^Z]/.test(read(`/proc/${pid}/stat`)));
    for (const pid of alive()) {
      try {
        process.kill(pid, signal);
      } catch {
        // It has ended meanwhile.
      }
    }
    for (let waited = 0; waited < 1500 && alive().length; waited += 50) await sleep(50);
  }
}

/** Sessions started here, each with its descendants. */
export class Processes {
  /** The process whose descendants are the workload, and so count for no system. */
  stage;
  #leaders = new Map();

  start(side, command, args, options) {
    const child = spawn(command, args, { detached: true, ...options });
    this.#leaders.set(side, child.pid);
    return child;
  }

  cpuMs(side) {
    return this.#counted(side).reduce((sum, { ticks }) => sum + ticks * msPerTick, 0);
  }

  memoryMb(side) {
    const pss = ({ pid }) => Number(/Pss:\s+(\d+)/.exec(read(`/proc/${pid}/smaps_rollup`))?.[1] ?? 0);
    return this.#counted(side).reduce((sum, member) => sum + pss(member), 0) / 1024;
  }

  stop() {
    return end([...this.#leaders.keys()].flatMap((side) => this.#members(side).map(({ pid }) => pid)));
  }

  #members(side) {
    return withDescendants(({ session }) => session === this.#leaders.get(side));
  }

  #counted(side) {
    const workload = [this.stage, ...descendantsOf(this.stage)];
    return this.#members(side).filter(({ pid }) => !workload.includes(pid));
  }
}
