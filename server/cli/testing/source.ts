import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../../native/package-root.ts';

/** The TypeScript in these folders of the package, without its tests, as one text. */
export const sourceOf = (...folders) =>
  folders
    .flatMap((folder) =>
      readdirSync(join(packageRoot, folder), { recursive: true })
        .filter((file) => file.endsWith('.ts') && !/\.test\.ts$|testing\//.test(file))
        .map((file) => readFileSync(join(packageRoot, folder, file), 'utf8')),
    )
    .join('\n');
