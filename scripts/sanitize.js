// Runs the addon's tests under AddressSanitizer and UBSan. Usage: sanitize.js [TEST…]
import { cpSync, rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { output, root, run, say, tool } from './lib/shell.js';

/** The addon is loaded from its package's own build folder, so the instrumented one gets a copy of the sources. */
const tree = join(root, 'build/sanitize');
const sources = ['native', 'protocols', 'server', 'web', 'scripts', 'package.json', 'vitest.config.js'];
const typeSettings = ['tsconfig.json', 'tsconfig.base.json'];

const addonTests = ['native/', 'server/stream/', 'server/wayland/surface/', 'server/wayland/fuzz'];
const sanitizers = '-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all';

function buildAddon() {
  say('building the addon with sanitizers');
  run(process.execPath, ['scripts/build.js', 'headers']);
  run('make', [
    '--silent',
    '--directory=native',
    `--jobs=${availableParallelism()}`,
    `OUT=${join(tree, 'build/native')}`,
    'CXX=g++',
    `CXXFLAGS=-O1 -g1 -fno-omit-frame-pointer -D_GLIBCXX_ASSERTIONS ${sanitizers}`,
    `LDFLAGS=${sanitizers}`,
  ]);
}

function copySources() {
  for (const name of [...sources, ...typeSettings]) {
    rmSync(join(tree, name), { recursive: true, force: true });
    cpSync(join(root, name), join(tree, name), { recursive: true });
  }
}

function runTests(tests) {
  const library = (name) => output('g++', [`-print-file-name=${name}`]).trim();
  const env = {
    ...process.env,
    // Node is not instrumented, so the runtime must come first, and it has to find the C++ library to follow a throw.
    LD_PRELOAD: `${library('libasan.so')} ${library('libstdc++.so')}`,
    // Node leaves its memory to the kernel when it ends, which would all be reported as leaks.
    ASAN_OPTIONS: 'detect_leaks=0',
    UBSAN_OPTIONS: 'print_stacktrace=1',
  };
  run(tool('vitest'), ['run', ...tests], { cwd: tree, env });
}

const named = process.argv.slice(2);
buildAddon();
copySources();
runTests(named.length ? named : addonTests);
