import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

function findRoot(folder: string): string {
  const found = existsSync(join(folder, 'package.json')) || folder === dirname(folder);
  return found ? folder : findRoot(dirname(folder));
}

/** The package's own folder, whether this file runs from the sources or from dist/. */
export const packageRoot = findRoot(import.meta.dirname);

export const { version } = JSON.parse(readFileSync(join(packageRoot, 'package.json'), 'utf8')) as { version: string };
