// Finds out which system packages are missing, and installs them where apt is at hand.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fail, output, run, say } from './shell.js';

const hasProgram = (name) => (process.env.PATH ?? '').split(delimiter).some((folder) => existsSync(join(folder, name)));

const namesOf = ({ name }) => name.split('|');
const describe = (entries) => entries.map((entry) => `${namesOf(entry)[0]} (${entry.purpose})`).join(', ');

/** Looks for what the package brings, which works on any distribution. Undefined where the list gives no sign. */
export function isPresent({ program, file, module }) {
  if (program) return hasProgram(program);
  if (file) return existsSync(file);
  return module && output('pkg-config', ['--exists', module]) !== undefined;
}

function installedByDpkg() {
  const lines = output('dpkg-query', ['--show', '--showformat=${db:Status-Status} ${Package}\n'])?.split('\n') ?? [];
  return new Set(lines.flatMap((line) => /^installed (.*)/.exec(line)?.[1] ?? []));
}

/** Those of `names` that apt can install. One call for all, as each takes a second where apt keeps no cache. */
function installable(names) {
  const policy = output('env', ['LC_ALL=C', 'apt-cache', 'policy', ...names]) ?? '';
  return new Set(policy.match(/^\S+(?=:\n.*\n +Candidate: \d)/gm));
}

function aptGet(...args) {
  const command = ['env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', '-o', 'DPkg::Lock::Timeout=300', ...args];
  if (process.getuid() === 0) run(command[0], command.slice(1));
  else run('sudo', command);
}

/** Says what is missing. It is fatal unless all of that is optional. */
export function reportMissing(missing, advice) {
  const needed = missing.filter(({ optional }) => !optional);
  if (needed.length) fail(`these system packages are missing: ${describe(needed)}. ${advice}`);
  if (missing.length) say(`going on without ${describe(missing)}.`);
}

/** Makes sure that `entries`, from the package list, are installed. */
export function installPackages(entries) {
  if (!hasProgram('apt-get')) {
    const missing = entries.filter((entry) => isPresent(entry) === false);
    return reportMissing(missing, 'Install their counterparts in your distribution, then try again.');
  }
  const installed = installedByDpkg();
  const missing = entries.filter((entry) => !namesOf(entry).some((name) => installed.has(name)));
  if (!missing.length) return;
  if (process.getuid() !== 0 && !hasProgram('sudo'))
    return reportMissing(missing, `As root, run: apt-get install ${missing.map((it) => namesOf(it)[0]).join(' ')}`);

  aptGet('update');
  const known = installable(missing.flatMap(namesOf));
  const found = new Map(missing.map((entry) => [entry, namesOf(entry).find((name) => known.has(name))]));
  reportMissing(
    missing.filter((entry) => !found.get(entry)),
    'No configured repository has them.',
  );
  const names = [...new Set(found.values())].filter(Boolean);
  if (!names.length) return;
  say(`installing system packages: ${names.join(' ')}`);
  aptGet('install', '--yes', '--no-install-recommends', ...names);
}
