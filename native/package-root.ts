import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

function findFrom(folder: string): string {
  return existsSync(join(folder, 'package.json')) ? folder : findFrom(dirname(folder));
}

/** The folder of package.json, whether this runs from the sources or from dist. */
export const packageRoot = findFrom(import.meta.dirname);
