import { chmodSync, closeSync, fstatSync, openSync, rmSync, statSync } from 'node:fs';
import { acceptFrom, listenOn, tryLock, Watcher } from '../../../native/socket.ts';
import { errnoOf, messageOf, WaypaneError } from '../../../protocols/common/errors.ts';
import { type Cleanup, Scope } from '../../../protocols/common/scope.ts';

/** How long to stop accepting when this process may open no more files. The waiting client would otherwise spin us. */
const retryMs = 250;

/** Takes the lock file that libwayland's servers take too. The kernel frees it however its holder dies. */
function lock(path: string): Cleanup {
  const file = `${path}.lock`;
  const fd = openSync(file, 'a', 0o600);
  // The last holder removes the file as it leaves, and a lock on a removed file keeps nobody out.
  if (!tryLock(fd) || statSync(file, { throwIfNoEntry: false })?.ino !== fstatSync(fd).ino) {
    closeSync(fd);
    throw new WaypaneError('conflict', `cannot listen on ${path}: another Wayland server does. Choose another name.`);
  }
  return () => {
    rmSync(file, { force: true });
    closeSync(fd);
  };
}

function open(path: string, scope: Scope): number {
  scope.own(lock(path));
  if (statSync(path, { throwIfNoEntry: false })?.isSocket()) rmSync(path);
  const fd = listenOn(path);
  scope.own(() => {
    rmSync(path, { force: true });
    closeSync(fd);
  });
  chmodSync(path, 0o600);
  return fd;
}

const reasons: Readonly<Record<string, string>> = {
  ENAMETOOLONG: "a socket's path can be at most 107 bytes long. Choose a shorter one.",
  EADDRINUSE: 'a file that is not a socket is in the way. Move it, or choose another name.',
  ENOENT: 'its folder does not exist.',
};

/** Accepts connections on a socket that only this user can open, in place of one that a dead server left behind. */
export function listen(path: string, accept: (fd: number) => void, onError: (error: unknown) => void): Cleanup {
  const scope = new Scope();
  let fd: number;
  try {
    fd = open(path, scope);
  } catch (cause) {
    scope.close();
    if (cause instanceof WaypaneError) throw cause;
    const reason = reasons[errnoOf(cause) ?? ''] ?? `${messageOf(cause)}.`;
    throw new WaypaneError('unavailable', `cannot listen on ${path}: ${reason}`, { cause });
  }

  let retry: NodeJS.Timeout | undefined;
  const watcher = new Watcher(fd, () => {
    try {
      const connection = acceptFrom(fd);
      if (connection !== null) accept(connection);
    } catch (error) {
      onError(error);
      watcher.watch(false, false);
      retry = setTimeout(() => watcher.watch(true, false), retryMs);
    }
  });
  watcher.watch(true, false);
  scope.own(() => {
    clearTimeout(retry);
    watcher.close();
  });
  return () => scope.close();
}
