// Builds what the package ships, for `npm pack` and for an install from git. The addon is built where it is installed.
import { existsSync } from 'node:fs';
import { run, tool } from './lib/shell.js';

// Under `npm install --global git+…` the inner install inherits --global, and leaves this clone without its tools.
if (!existsSync(tool('vite'))) {
  const inherited = /^npm_config_(global|location|prefix|omit|only|production|dry_run)$/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));
  run('npm', ['ci', '--global=false', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'], { env });
}
run(process.execPath, ['scripts/build.js', 'server', 'web']);
