import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

function findPackageRoot(folder: string): string {
  return existsSync(join(folder, 'package.json')) ? folder : findPackageRoot(dirname(folder));
}

/** The folder of package.json, whether this runs from the sources or from dist. */
export const packageRoot = findPackageRoot(import.meta.dirname);

const require = createRequire(import.meta.url);
const addonPath = (name: string): string => join(packageRoot, 'build/native', `${name}.node`);

/** The addon's exports. Each file beside this one gives its own part a type. */
export const addon: unknown = require(addonPath('waypane'));

/** An addon that is built only where its library is installed. */
export function optionalAddon(name: string): unknown {
  return existsSync(addonPath(name)) ? require(addonPath(name)) : undefined;
}
