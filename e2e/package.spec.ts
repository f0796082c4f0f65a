import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { findProgram } from './support/chromium.ts';
import { expect, test } from './support/fixtures.ts';
import { typeIntoTerminal } from './support/terminal.ts';

const root = resolve(import.meta.dirname, '..');
// Without what `npm test` exports, npm behaves as it does for a user. Unoptimised, the addon compiles in half the time.
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(?!config_(registry|cache)$)/.test(name)),
  ),
  CXXFLAGS: '-O0',
};
const run = async (cwd, command, ...args) => (await promisify(execFile)(command, args, { cwd, env })).stdout;

test.describe.configure({ timeout: 600_000 });

test('the tarball holds only what runs, and builds its addon at first start', async ({ serve, page }) => {
  const desktop = await serve(null);
  const { home } = desktop;
  const packed = JSON.parse(await run(root, 'npm', 'pack', '--json', '--ignore-scripts', '--pack-destination', home));
  const [{ filename, files }] = Object.values(packed);
  const needed = /^(package\.json|README\.md|LICENSE|bin\/|dist\/|scripts\/|native\/(Makefile|.*\.(cc|h)$))/;
  expect(
    files.map(({ path }) => path).filter((path) => !needed.test(path) || /\.test\.|testing\/|\.stamp/.test(path)),
  ).toEqual([]);

  await run(
    home,
    'npm',
    'install',
    '--global',
    '--prefix',
    home,
    '--ignore-scripts',
    '--prefer-offline',
    `./${filename}`,
  );
  const program = join(home, 'bin/waypane');
  expect(existsSync(join(home, 'lib/node_modules/waypane/build'))).toBe(false);

  const bare = join(home, 'no-compiler');
  mkdirSync(bare);
  for (const name of ['node', 'make', 'pkg-config']) symlinkSync(findProgram(name), join(bare, name));
  const refusal = await promisify(execFile)(program, ['serve', '--port', '0'], {
    env: { ...desktop.env, PATH: bare },
  }).catch((it) => it);
  expect(refusal.stderr).toContain('sudo apt-get install g++');
  expect(refusal.stderr.trim().split('\n').length).toBeLessThan(3);

  await desktop.serve({ program: [program], command: [], env: { CXXFLAGS: env.CXXFLAGS } });
  await typeIntoTerminal(desktop, page);
});

test('an install from git builds everything', async ({ serve, page }) => {
  const desktop = await serve(null);
  const repository = join(desktop.home, 'repository');
  const ignored = ['.git', ...readFileSync(join(root, '.gitignore'), 'utf8').split('\n')].map((name) =>
    join(root, name),
  );
  cpSync(root, repository, { recursive: true, filter: (path) => path === root || !ignored.includes(path) });
  await run(repository, 'git', 'init', '--quiet');
  await run(repository, 'git', 'add', '.');
  await run(
    repository,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.com',
    'commit',
    '-qm',
    'Everything',
  );

  await run(
    desktop.home,
    'npm',
    'install',
    '--global',
    '--prefix',
    desktop.home,
    '--prefer-offline',
    '--loglevel=error',
    `git+file://${repository}`,
  );

  await desktop.serve({ program: [join(desktop.home, 'bin/waypane')], command: [], env: { CXXFLAGS: env.CXXFLAGS } });
  await typeIntoTerminal(desktop, page);
});
