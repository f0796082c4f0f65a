import { readFileSync, readdirSync } from 'node:fs';

/** One of a process's files, or undefined once it is gone. */
function read(pid, file) {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8');
  } catch {
    return undefined;
  }
}

/** The fields of a process's `stat` from its state on. */
const statOf = (pid) => read(pid, 'stat')?.split(') ').at(-1).split(' ') ?? [];

/** A zombie is not. */
export const isAlive = (pid) => (statOf(pid)[0] ?? 'Z') !== 'Z';

/** The name of a process that is alive. */
export const nameOf = (pid) => (isAlive(pid) ? read(pid, 'comm')?.trim() : undefined);

/** Zombies too. */
export const childrenOf = (parent) =>
  readdirSync('/proc')
    .map(Number)
    .filter((pid) => pid && Number(statOf(pid)[1]) === parent);
