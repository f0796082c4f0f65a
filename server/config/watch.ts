import { type FSWatcher, existsSync, realpathSync, watch } from 'node:fs';
import { basename, dirname } from 'node:path';
import type { Cleanup } from '../../protocols/common/scope.ts';

/** Editors save in steps, and between them the file is empty or gone. */
const settleMs = 100;

/**
 * Calls back when a file may have changed. Folders are watched, because saving often replaces the file; and they are
 * chosen anew each time, because the file may be a link, and its folder may come and go.
 */
export function watchFile(path: string, changed: () => void, failed: (error: unknown) => void): Cleanup {
  let watchers: FSWatcher[] = [];
  let timer: NodeJS.Timeout | undefined;

  const stop = (): void => {
    clearTimeout(timer);
    for (const watcher of watchers) watcher.close();
    watchers = [];
  };
  const settle = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      start();
      changed();
    }, settleMs).unref();
  };
  const start = (): void => {
    stop();
    try {
      for (let target of new Set([path, existsSync(path) ? realpathSync(path) : path])) {
        while (!existsSync(dirname(target))) target = dirname(target);
        // Kubernetes changes a mounted file by swapping the link ..data beside it.
        const names = [basename(target), basename(dirname(target)), '..data'];
        const watcher = watch(dirname(target), { persistent: false }, (_, name) => {
          if (name === null || names.includes(name)) settle();
        });
        watchers.push(watcher.on('error', failed));
      }
    } catch (error) {
      failed(error);
    }
  };
  start();
  return stop;
}
