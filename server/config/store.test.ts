import { existsSync, lstatSync, mkdirSync, readFileSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Scope } from '../../protocols/common/scope.ts';
import { silentLog } from '../base/log.ts';
import { temporaryFolder, writeFiles } from '../base/testing/folder.ts';
import { ConfigStore } from './store.ts';

function open(file, options = {}) {
  const scope = new Scope();
  onTestFinished(() => scope.close());
  return ConfigStore.open({ file, scope, log: silentLog, ...options });
}

const withCount = (count) => JSON.stringify({ workspaces: { count } });

test('the config follows its file, and the last good one outlasts a mistake', async () => {
  const folder = temporaryFolder();
  const file = join(folder, 'not/yet/config.json');
  const store = await open(file);
  const { rules } = store.current;

  writeFiles(folder, { 'not/yet/config.json': withCount(2) });
  await expect.poll(() => store.current.workspaces.count).toBe(2);
  expect(store.current.rules).toBe(rules);

  writeFileSync(file, withCount(0));
  await expect.poll(() => store.error?.message).toContain('config.json, line 1: workspaces.count must be between');
  await expect(store.update({ workspaces: { rows: 2 } })).rejects.toThrow('Correct the file first.');
  expect([store.current.workspaces.count, readFileSync(file, 'utf8')]).toEqual([2, withCount(0)]);

  writeFileSync(file, '');
  await expect.poll(() => store.error?.message).toContain('config.json is empty.');
  expect(store.current.workspaces.count).toBe(2);

  writeFileSync(`${file}~`, withCount(3));
  renameSync(`${file}~`, file);
  await expect.poll(() => [store.current.workspaces.count, store.error]).toEqual([3, null]);
});

test('it does not start from a broken file, nor without one that was asked for', async () => {
  const folder = temporaryFolder({ 'broken.json': '{"policy": {"upload": no}}' });

  await expect(open(join(folder, 'broken.json'))).rejects.toThrow('broken.json, line 1');
  await expect(open(join(folder, 'none.json'), { required: true })).rejects.toThrow('there is no such file');
  await expect(open(folder)).rejects.toThrow('it is not a file');
});

test('saving keeps the encoding, the line ends, the comments and a link', async () => {
  const text = '\ufeff{\r\n\t// Büro\r\n\t"workspaces": { "count": 2 }\r\n}\r\n';
  const folder = temporaryFolder({ 'dotfiles/waypane.json': Buffer.from(text, 'utf16le') });
  const file = join(folder, 'config.json');
  symlinkSync('dotfiles/waypane.json', file);
  const store = await open(file);

  await store.update({ workspaces: { count: 5 } });

  expect(readFileSync(file, 'utf16le')).toBe(text.replace('2', '5'));
  expect(lstatSync(file).isSymbolicLink()).toBe(true);
  writeFiles(folder, { 'dotfiles/waypane.json': withCount(6) });
  await expect.poll(() => store.current.workspaces.count).toBe(6);
});

test('the first change makes the file and its schema; changes at once all count; a bad one changes nothing', async () => {
  const folder = temporaryFolder();
  const file = join(folder, 'waypane/config.json');
  const store = await open(file);

  await Promise.all([store.update({ workspaces: { count: 6 } }), store.update({ workspaces: { rows: 2 } })]);
  const refused = store.update({ workspaces: { count: 7, rows: 'two' } });

  await expect(refused).rejects.toMatchObject({ field: 'workspaces.rows', message: expect.stringMatching(/^works/) });
  expect(JSON.parse(readFileSync(file, 'utf8'))).toMatchObject({ version: 1, workspaces: { count: 6, rows: 2 } });
  expect(existsSync(join(folder, 'waypane/config.schema.json'))).toBe(true);
});

test('a save that fails leaves the config as it was', async () => {
  const folder = temporaryFolder();
  mkdirSync(join(folder, 'config.schema.json'));
  const store = await open(join(folder, 'config.json'));

  await expect(store.update({ workspaces: { count: 6 } })).rejects.toThrow('Nothing was changed.');
  expect([store.current.workspaces.count, existsSync(join(folder, 'config.json'))]).toEqual([4, false]);
});

test('a Kubernetes volume is followed when it swaps its data folder', async () => {
  const folder = temporaryFolder({ '..1/config.json': withCount(1), '..2/config.json': withCount(2) });
  symlinkSync('..1', join(folder, '..data'));
  symlinkSync('..data/config.json', join(folder, 'config.json'));
  const store = await open(join(folder, 'config.json'));

  symlinkSync('..2', join(folder, '..data_tmp'));
  renameSync(join(folder, '..data_tmp'), join(folder, '..data'));

  await expect.poll(() => store.current.workspaces.count).toBe(2);
});
