import { readFileSync, readdirSync } from 'node:fs';

/** The fields of a process's `stat` from its state on, or none once it is gone. */
function statOf(pid) {
  try {
    return readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1).split(' ');
  } catch {
    return [];
  }
}

/** A zombie is not. */
export const isAlive = (pid) => (statOf(pid)[0] ?? 'Z') !== 'Z';

/** Zombies too. */
export const childrenOf = (parent) =>
  readdirSync('/proc')
    .map(Number)
    .filter((pid) => pid && Number(statOf(pid)[1]) === parent);
