// Runs WLCS, the Wayland conformance suite. Usage: run.js [PATTERN], a regular expression for the names of tests.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fail, output, run } from '../../scripts/lib/shell.js';
import { notOffered, notRun, selfTests } from './exceptions.js';
import { startServer } from './server.js';

const runner = output('pkg-config', ['--variable=test_runner', 'wlcs'])?.trim();
if (!runner) fail('the conformance suite is missing. Install the package wlcs.');

const folder = mkdtempSync(join(tmpdir(), 'waypane-wlcs-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));

function buildIntegration() {
  const library = join(folder, 'integration.so');
  const source = join(import.meta.dirname, 'integration.c');
  run('cc', ['-std=c2x', '-Wall', '-Wextra', '-shared', '-fPIC', '-o', library, source, '-lwayland-client']);
  return library;
}

function listTests(library) {
  let suite;
  return output(runner, [library, '--gtest_list_tests'])
    .split('\n')
    .flatMap((line) => {
      const word = line.trim().split(' ')[0];
      if (line.startsWith(' ')) return suite + word;
      suite = word;
      return [];
    });
}

/** Yields each test's name, its verdict and what it printed. */
async function* runTests(library, server, names) {
  const flags = join(folder, 'flags');
  writeFileSync(flags, `--gtest_color=no\n--gtest_filter=${names.join(':')}\n`);
  const args = [library, `--gtest_flagfile=${flags}`, server.controlSocket, server.waylandSocket];
  const child = spawn(runner, args, { env: { XDG_RUNTIME_DIR: folder }, stdio: ['ignore', 'pipe', 'pipe'] });
  const closed = once(child, 'close');
  let running;
  let complaint = '';
  child.stderr.setEncoding('utf8').on('data', (text) => (complaint = text));
  for await (const line of createInterface({ input: child.stdout })) {
    const [, tag, name] = /^\[ *(RUN|OK|SKIP|FAILED) *\] ([^\s,]+)/.exec(line) ?? [];
    if (tag === 'RUN') running = { name, lines: [] };
    else if (!tag) running?.lines.push(line);
    else if (running) {
      yield { ...running, tag };
      running = undefined;
    }
  }
  await closed;
  if (running) yield { name: running.name, tag: 'FAILED', lines: [...running.lines, `the suite died: ${complaint}`] };
}

function verdictOf({ name, tag, lines }) {
  if (tag === 'OK') return 'passed';
  const isExcused = selfTests.test(name) || notOffered.some((global) => lines.join().includes(global));
  return tag === 'SKIP' && isExcused ? 'skipped' : 'failed';
}

const library = buildIntegration();
const pattern = new RegExp(process.argv[2] ?? '');
const counts = { passed: 0, failed: 0, skipped: 0 };
const waiting = new Set();
for (const name of listTests(library).filter((name) => pattern.test(name))) {
  const exception = notRun.find((it) => it.name.test(name));
  if (exception) console.log(`skipped ${name}: it ${exception.reason}`);
  if (exception) counts.skipped++;
  else waiting.add(name);
}

// A test that kills the suite fails, and the others still run.
while (waiting.size) {
  const before = waiting.size;
  const server = await startServer(folder);
  for await (const result of runTests(library, server, [...waiting])) {
    const bugs = server.bugs.splice(0);
    const verdict = bugs.length ? 'failed' : verdictOf(result);
    waiting.delete(result.name);
    counts[verdict]++;
    if (verdict === 'failed') console.log([`FAILED ${result.name}`, ...result.lines].join('\n    '), ...bugs);
  }
  server.close();
  if (waiting.size === before) fail('the conformance suite did not start.');
}

console.log(`${counts.passed} passed, ${counts.failed} failed, ${counts.skipped} skipped`);
process.exitCode = counts.failed || !counts.passed ? 1 : 0;
