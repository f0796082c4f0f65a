import { mkdirSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { resolvePaths } from './paths.ts';
import { temporaryFolder } from './testing/folder.ts';

const modeOf = (path) => statSync(path).mode & 0o777;

test('folders follow the base directory variables', () => {
  const home = temporaryFolder({ 'conf/user-dirs.dirs': 'XDG_DOWNLOAD_DIR="$HOME/Téléchargements"\n' });
  const env = { HOME: home, XDG_RUNTIME_DIR: home, XDG_CONFIG_HOME: `${home}/conf`, XDG_STATE_HOME: 'relative' };

  expect(resolvePaths('work', env)).toEqual({
    name: 'work',
    home,
    config: `${home}/conf/waypane`,
    configFile: `${home}/conf/waypane/config.json`,
    state: `${home}/.local/state/waypane/work`,
    runtime: `${home}/waypane/work`,
    downloads: `${home}/Téléchargements`,
  });
});

test.each([{}, { HOME: '/nonexistent', XDG_RUNTIME_DIR: '/nonexistent' }])('%o gets private folders', (env) => {
  const TMPDIR = temporaryFolder();
  const paths = resolvePaths(undefined, { ...env, TMPDIR });

  for (const path of [paths.home, paths.runtime, paths.state, paths.downloads]) expect(path).toContain(TMPDIR);
  expect([modeOf(paths.home), modeOf(paths.runtime)]).toEqual([0o700, 0o700]);
  expect(resolvePaths(undefined, { ...env, TMPDIR })).toEqual(paths);
});

test.each(['x'.repeat(120), 'with space:and=signs'])('the runtime folder is not put in %s', (name) => {
  const XDG_RUNTIME_DIR = join(temporaryFolder(), name);
  mkdirSync(XDG_RUNTIME_DIR);
  const { runtime } = resolvePaths('n'.repeat(32), { XDG_RUNTIME_DIR });
  onTestFinished(() => rmSync(dirname(runtime), { recursive: true }));

  expect(runtime).toMatch(/^[\w/-]{1,75}$/);
});

test('a program inside a desktop finds that desktop, and its neighbours', () => {
  const env = { HOME: temporaryFolder(), XDG_RUNTIME_DIR: temporaryFolder() };
  const work = resolvePaths('work', env);
  const inside = { ...env, XDG_RUNTIME_DIR: work.runtime, WAYPANE_NAME: 'work' };

  expect(resolvePaths(undefined, inside)).toEqual(work);
  expect(resolvePaths('play', inside)).toEqual(resolvePaths('play', env));
});

test('a link that waits under the private folder’s name is refused', () => {
  const TMPDIR = temporaryFolder();
  symlinkSync(temporaryFolder(), join(TMPDIR, `waypane-${process.getuid()}`));

  expect(() => resolvePaths(undefined, { TMPDIR })).toThrow(/is not a folder that belongs to you/);
});

test.each(['', '..', 'a/b', '.home', 'x'.repeat(33)])('%j cannot name a desktop', (name) => {
  expect(() => resolvePaths(name, {})).toThrow(/cannot name a desktop/);
});
