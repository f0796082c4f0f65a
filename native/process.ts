// What a process needs to look after its descendants.
import { addon } from './load.ts';

interface Processes {
  /** From now on, a descendant whose parent ends becomes our child rather than init's. */
  becomeSubreaper(): void;
  /** A child that has ended and was not waited for yet. It stays that way. */
  nextZombie(): number | null;
  reap(pid: number): void;
  makeFifo(path: string): void;
}

export const { becomeSubreaper, nextZombie, reap, makeFifo } = addon as Processes;
