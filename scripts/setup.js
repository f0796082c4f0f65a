// Takes a fresh clone to a built one, and skips whatever is done already. Usage: setup.js [LIST…]
// Each LIST names system packages in packages.js to install besides those for building.
import { run, say } from './lib/shell.js';
import { unlessCurrent } from './lib/stamp.js';
import { installPackages } from './lib/system.js';
import * as packages from './packages.js';

installPackages([...new Set(['build', ...process.argv.slice(2)])].flatMap((list) => packages[list]));

unlessCurrent('node_modules/.stamp', ['package-lock.json'], () => {
  say('installing npm packages');
  run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error']);
});

run(process.execPath, ['scripts/build.js']);
