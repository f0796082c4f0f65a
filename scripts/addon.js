// Builds the addon of an installed package unless it is there, and prints its folder. With --try, as an install
// script, it never fails: the first start then builds the addon, or says what is missing.
import { spawnSync } from 'node:child_process';
import { accessSync, constants, existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { availableParallelism, homedir } from 'node:os';
import { join } from 'node:path';
import { fail, root, say } from './lib/shell.js';
import { digestOf } from './lib/stamp.js';
import { isPresent, reportMissing } from './lib/system.js';
import { build } from './packages.js';

function isWritable(folder) {
  try {
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** A package that root installed is read-only to its users, so each of them gets an addon in their cache. */
function addonFolder() {
  if (isWritable(root)) return join(root, 'build/native');
  const cache = process.env.XDG_CACHE_HOME || join(homedir(), '.cache');
  return join(cache, 'waypane', `${process.arch}-${digestOf(['native']).slice(0, 16)}`);
}

function compile(folder, missing) {
  reportMissing(missing, `On Debian or Ubuntu, run: sudo apt-get install ${missing.map(({ name }) => name).join(' ')}`);
  say('building the addon, once');
  // Two first starts may race, so each builds on its own and moves finished files in.
  mkdirSync(folder, { recursive: true });
  const draft = mkdtempSync(join(folder, 'draft-'));
  const args = ['--silent', '-C', join(root, 'native'), `-j${availableParallelism()}`, `OUT=${draft}`];
  const { status, stderr } = spawnSync('make', args, { encoding: 'utf8' });
  // The main addon is the sign of a finished build, so it goes last.
  const addons = readdirSync(draft).filter((name) => name.endsWith('.node'));
  if (status === 0) for (const name of addons.sort().reverse()) renameSync(join(draft, name), join(folder, name));
  rmSync(draft, { recursive: true });
  if (status !== 0) fail(`cannot build the addon: ${/.*(error|\*\*\*).*/.exec(stderr)?.[0] ?? stderr}`);
}

const isTry = process.argv.includes('--try');
const isCheckout = existsSync(join(root, 'scripts/build.js'));
if (isTry && isCheckout) process.exit(0);
if (isCheckout) fail('the addon is not built. Run `npm run build`.');
const folder = addonFolder();
if (!existsSync(join(folder, 'waypane.node'))) {
  const missing = build.filter((entry) => !isPresent(entry));
  if (isTry && missing.some(({ optional }) => !optional)) process.exit(0);
  compile(folder, missing);
}
if (!isTry) console.log(folder);
