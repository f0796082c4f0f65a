// Takes the fuzzers further than `npm test` does. Usage: fuzz.js [properties] [pixels]
import { randomInt } from 'node:crypto';
import { mkdirSync, readFileSync, readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { fail, root, run, say, tool } from './lib/shell.js';

const { FUZZ_SEED = String(randomInt(1, 2 ** 31)), FUZZ_RUNS = '2000', FUZZ_SECONDS = '300' } = process.env;

const propertyTests = () =>
  ['protocols', 'native', 'server', 'web']
    .flatMap((folder) => readdirSync(join(root, folder), { recursive: true }).map((path) => join(folder, path)))
    .filter((path) => path.endsWith('.test.ts') && readFileSync(join(root, path), 'utf8').includes("'fast-check'"));

const parts = {
  /** Every test file that uses fast-check, with a new seed. */
  properties() {
    run(process.execPath, ['scripts/build.js', 'native']);
    say(`FUZZ_SEED=${FUZZ_SEED} FUZZ_RUNS=${FUZZ_RUNS}`);
    // The bound on a hang is a minute for the usual hundred runs.
    const timeout = Math.max(100, Number(FUZZ_RUNS)) * 600;
    const env = { ...process.env, FUZZ_SEED, FUZZ_RUNS };
    run(tool('vitest'), ['run', `--testTimeout=${timeout}`, ...propertyTests()], { env });
  },

  /** The corpus stays, so each run goes on from the last. To repeat a finding: build/fuzz/pixels build/fuzz/crash-… */
  pixels() {
    say('building the libFuzzer target');
    run('make', ['--silent', '--directory=native/fuzz', `--jobs=${availableParallelism()}`]);
    const folder = join(root, 'build/fuzz');
    mkdirSync(join(folder, 'corpus'), { recursive: true });
    const limits = [`-max_total_time=${FUZZ_SECONDS}`, '-max_len=512', '-len_control=0', '-timeout=30'];
    run(join(folder, 'pixels'), [`-seed=${FUZZ_SEED}`, ...limits, 'corpus'], { cwd: folder });
  },
};

const named = process.argv.slice(2);
const unknown = named.find((name) => !(name in parts));
if (unknown) fail(`there is no fuzzer ${unknown}. Choose from ${Object.keys(parts).join(', ')}.`);
for (const name of named.length ? named : Object.keys(parts)) parts[name]();
