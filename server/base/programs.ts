import { accessSync, constants, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';

/** What `execvp` searches when there is no PATH. */
export const defaultPath = '/usr/local/bin:/usr/bin:/bin';

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The file that a shell would run for `name`. */
export function findProgram(name: string, path = process.env.PATH ?? defaultPath, cwd = '/'): string | undefined {
  const folders = name.includes('/') ? [''] : path.split(':');
  return folders.map((folder) => resolve(cwd, folder, name)).find(isProgram);
}

function packagedFfmpeg(): string | undefined {
  try {
    const path: unknown = createRequire(import.meta.url)('ffmpeg-static');
    return typeof path === 'string' && isProgram(path) ? path : undefined;
  } catch {
    return undefined;
  }
}

/** The system's ffmpeg, which gets the system's updates; else that of the optional package ffmpeg-static. */
export function findFfmpeg(): string | undefined {
  return findProgram('ffmpeg') ?? packagedFfmpeg();
}
