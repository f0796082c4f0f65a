import type { ChildProcess } from 'node:child_process';
import { subscribe } from 'node:diagnostics_channel';
import { becomeSubreaper, nextZombie, reap } from '../../../native/process.ts';
import { Emitter } from '../../../protocols/common/emitter.ts';
import type { Scope } from '../../../protocols/common/scope.ts';

// Node announces every child that any module makes. libuv waits for those itself, and if we took one from it, its
// `exit` event would never come.
const spawned = new Set<ChildProcess>();
const exits = new Emitter<{ exit: [] }>();
subscribe('child_process', (message) => {
  const child = (message as { process: ChildProcess }).process;
  spawned.add(child);
  child.once('close', () => spawned.delete(child));
  child.once('exit', () => {
    spawned.delete(child);
    exits.emit('exit');
  });
});

/** Whether this process started `pid` itself, as opposed to having adopted it. */
export const wasSpawned = (pid: number): boolean => [...spawned].some((child) => child.pid === pid);

/** Adopts the descendants whose parents end, and waits for them, so that none escapes and none stays a zombie. */
export function adoptOrphans(scope: Scope): Emitter<{ reaped: [] }> {
  const events = new Emitter<{ reaped: [] }>();
  const collect = (): void => {
    // A zombie of libuv's hides those behind it, until its exit brings us here again.
    for (let pid = nextZombie(); pid !== null && !wasSpawned(pid); pid = nextZombie()) {
      reap(pid);
      events.emit('reaped');
    }
  };
  // libuv waits for all that have ended before it reports the first, so let it finish.
  const collectSoon = (): void => void setImmediate(collect);
  becomeSubreaper();
  process.on('SIGCHLD', collectSoon);
  scope.own(() => process.off('SIGCHLD', collectSoon));
  scope.own(exits.on('exit', collectSoon));
  // As PID 1, we may have inherited some from an entry point script.
  collectSoon();
  return events;
}
