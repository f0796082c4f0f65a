import { readFileSync, readdirSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

export interface ProcessInfo {
  readonly pid: number;
  readonly parent: number;
  readonly session: number;
  /** With the pid, this names a process for good: pids alone are used again. */
  readonly startTime: string;
}

/** Undefined for a process that has ended. */
export function readProcess(pid: number): ProcessInfo | undefined {
  const stat = readProcFile(pid, 'stat');
  if (!stat) return undefined;
  // The name before these fields may hold spaces and brackets.
  const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  const [state, parent, , session] = fields;
  const threads = Number(fields[17]);
  if ((state === 'Z' || state === 'X') && threads <= 1) return undefined;
  return { pid, parent: Number(parent), session: Number(session), startTime: fields[19] ?? '' };
}

export const readEnvironment = (pid: number): string[] => readProcFile(pid, 'environ')?.split('\0') ?? [];

function readProcFile(pid: number, name: string): string | undefined {
  try {
    return readFileSync(`/proc/${pid}/${name}`, 'utf8');
  } catch {
    return undefined;
  }
}

export const listProcesses = (): ProcessInfo[] =>
  readdirSync('/proc').flatMap((name) => (/^\d+$/.test(name) && readProcess(Number(name))) || []);

/** `pid` itself, then its parent, and so on. */
export function lineageOf(pid: number): ProcessInfo[] {
  const lineage: ProcessInfo[] = [];
  for (let next = readProcess(pid); next; next = readProcess(next.parent)) lineage.push(next);
  return lineage;
}

/** Our own children that pass `test`, with all that descends from them. */
export function descendants(test: (child: ProcessInfo) => boolean = () => true): ProcessInfo[] {
  const children = new Map<number, ProcessInfo[]>();
  for (const info of listProcesses()) {
    if (!children.get(info.parent)?.push(info)) children.set(info.parent, [info]);
  }
  const found = new Set(children.get(process.pid)?.filter(test));
  for (const { pid } of found) for (const child of children.get(pid) ?? []) found.add(child);
  return [...found];
}

const checkEveryMs = 20;

/** SIGKILL does not reach a process of another user, nor one that is stuck in the kernel. */
const giveUpAfterMs = 1000;

/**
 * Asks processes to end, and after `graceMs` makes them. `select` is asked again and again, because they may fork
 * meanwhile. Resolves with those that would not go.
 */
export async function endProcesses(select: () => ProcessInfo[], graceMs: number): Promise<ProcessInfo[]> {
  const killAt = performance.now() + graceMs;
  const asked = new Set<number>();
  let killedAt: number | undefined;
  // A process that forks and ends between our reading the list and reading its entry hides from one look.
  for (let emptyLooks = 0; emptyLooks < 2;) {
    const left = select();
    emptyLooks = left.length ? 0 : emptyLooks + 1;
    const now = performance.now();
    if (killedAt !== undefined && now > killedAt + giveUpAfterMs) return left;
    if (now >= killAt) killedAt ??= now;
    for (const { pid } of left) {
      if (killedAt !== undefined) signal(pid, 'SIGKILL');
      // An interactive shell ignores SIGTERM, but leaves with its terminal. A stopped process must run to take it.
      else if (!asked.has(pid) && signal(pid, 'SIGTERM')) signal(pid, 'SIGCONT');
      asked.add(pid);
    }
    if (left.length) await sleep(checkEveryMs);
  }
  return [];
}

/** Whether the signal was sent. */
export function signal(pid: number, name: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(pid, name);
  } catch {
    return false;
  }
}
