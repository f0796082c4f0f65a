// Builds what the package ships, for `npm pack` and for an install from git. The addon is built where it is installed.
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { root, run, tool } from './lib/shell.js';

// To prepare a clone, npm runs `npm install` in it, and then this script. Under `npm install --global git+…` that inner
// install inherits --global: it brings no tools, and it links the clone, which is about to be deleted, into the very
// place where the package is to go.
const { npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: isInnerInstall } = process.env;

if (!existsSync(tool('vite'))) {
  const inherited = /^npm_config_(global|location|prefix|omit|only|production|dry_run)$/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));
  run('npm', ['ci', '--global=false', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'], { env });
}
run(process.execPath, ['scripts/build.js', 'headers', 'server', 'web']);

const place = join(prefix ?? '', 'lib/node_modules/waypane');
const isLinked = existsSync(place) && lstatSync(place).isSymbolicLink() && realpathSync(place) === root;
if (isLinked && !isInnerInstall && root.includes('/_cacache/')) {
  unlinkSync(place);
  mkdirSync(place);
}
