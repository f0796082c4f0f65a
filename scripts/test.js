// Every check of the project, the quick ones first. Usage: test.js [STEP…]
import { spawnSync } from 'node:child_process';
import { output, root, say, tool } from './lib/shell.js';

const nativeSources = output('find', ['native', 'e2e', '-name', '*.cc', '-o', '-name', '*.h', '-o', '-name', '*.c']);

const steps = {
  format: [tool('prettier'), '--check', '--log-level=warn', '.'],
  'format-native': ['clang-format', '--dry-run', '--Werror', ...nativeSources.trim().split('\n')],
  types: [tool('tsc'), '--noEmit'],
  'types-web': [tool('svelte-check'), '--workspace', 'web', '--tsconfig', './tsconfig.json', '--fail-on-warnings'],
  lint: [tool('eslint'), '--max-warnings=0', '.'],
  unit: [tool('vitest'), 'run'],
  conformance: [process.execPath, 'e2e/conformance/run.js'],
  browser: [tool('playwright'), 'test', '--project=core'],
};

function passes(name) {
  const [command, ...args] = steps[name];
  const startedAt = performance.now();
  const passed = spawnSync(command, args, { cwd: root, stdio: 'inherit' }).status === 0;
  say(`${name} ${passed ? 'passed' : 'FAILED'} in ${Math.round((performance.now() - startedAt) / 1000)} s`);
  return passed;
}

const named = process.argv.slice(2);
const unknown = named.find((name) => !(name in steps));
if (unknown) say(`there is no step ${unknown}. Choose from ${Object.keys(steps).join(', ')}.`);
const failed = unknown ? [unknown] : (named.length ? named : Object.keys(steps)).filter((name) => !passes(name));
say(failed.length ? `failed: ${failed.join(', ')}` : 'all checks passed');
process.exitCode = failed.length ? 1 : 0;
