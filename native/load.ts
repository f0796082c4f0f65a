import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { WaypaneError, messageOf } from '../protocols/common/errors.ts';
import { packageRoot } from './package-root.ts';

/** npm may be set not to run install scripts, so a missing addon is built now. */
function findAddons(): string {
  const built = join(packageRoot, 'build/native');
  if (existsSync(join(built, 'waypane.node'))) return built;
  const script = join(packageRoot, 'scripts/addon.js');
  const { status, stdout } = spawnSync(process.execPath, [script], { stdio: ['ignore', 'pipe', 'inherit'] });
  if (status !== 0) throw new WaypaneError('unavailable', 'cannot run without its addon.');
  return stdout.toString().trim();
}

const folder = findAddons();
const require = createRequire(import.meta.url);

const missingLibrary = (error: unknown): string | undefined =>
  /(lib[\w-]+)\.so[\d.]*: cannot open shared object/.exec(messageOf(error))?.[1];

function loadAddon(): unknown {
  try {
    return require(join(folder, 'waypane.node'));
  } catch (error) {
    const library = missingLibrary(error);
    if (!library) throw error;
    const advice = `On Debian or Ubuntu, run: sudo apt-get install ${library}-dev`;
    throw new WaypaneError('unavailable', `the system library ${library} is missing. ${advice}`, { cause: error });
  }
}

/** The addon's exports. Each file beside this one gives its own part a type. */
export const addon = loadAddon();

/** An addon that works only where its library is installed. */
export function optionalAddon(name: string): unknown {
  const path = join(folder, `${name}.node`);
  try {
    return existsSync(path) ? require(path) : undefined;
  } catch (error) {
    if (missingLibrary(error)) return undefined;
    throw error;
  }
}
