import { execFileSync } from 'node:child_process';
import { readFileSync, readdirSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../base/testing/folder.ts';
import { Files } from './files.ts';

function folderWith(contents = {}) {
  const folder = join(temporaryFolder({ 'secret.txt': 'secret', 'Downloads/.keep': '', ...contents }), 'Downloads');
  const files = new Files(() => folder);
  return {
    folder,
    files,
    put: async (name, content, ifExists = 'refuse') => (await files.store(name, [content], ifExists)).name,
    get: async (name) => text((await files.read(name)).content),
    onDisk: () => readdirSync(folder).filter((name) => name !== '.keep'),
  };
}

test.each(['a b.txt', '.hidden', '-rf', '...', 'a\\b', 'line\nbreak', '%2e%2e', 'é日本🙂', 'e\u0301', 'x'.repeat(255)])(
  'the name %j survives',
  async (name) => {
    const { put, get, onDisk } = folderWith();

    expect([await put(name, 'content'), await get(name), onDisk()]).toEqual([name, 'content', [name]]);
  },
);

test('a file whose name is not UTF-8 can be listed and fetched', async () => {
  const { folder, files, get } = folderWith();
  writeFileSync(Buffer.from(`${folder}/caf\xe9.txt`, 'latin1'), 'old');

  const { name } = (await files.list()).find(({ size }) => size);

  expect(await get(name)).toBe('old');
});

test.each(['', '.', '..', '../secret.txt', '/etc/passwd', 'a\0b', 'é'.repeat(128)])('%j is refused', async (name) => {
  const { put, get, files } = folderWith();

  for (const attempt of [() => put(name, 'x', 'replace'), () => get(name), () => files.remove(name)])
    await expect(attempt()).rejects.toThrow('cannot name a file');
});

test('links, pipes and folders are neither listed, read nor written through', async () => {
  const { folder, files, put, get } = folderWith({ 'Downloads/inner/file': '' });
  symlinkSync('../secret.txt', join(folder, 'link'));
  execFileSync('mkfifo', [join(folder, 'pipe')]);

  expect((await files.list()).map(({ name }) => name)).toEqual(['.keep']);
  for (const name of ['link', 'pipe', 'inner']) await expect(get(name)).rejects.toMatchObject({ code: 'not-found' });
  await expect(put('inner', 'x', 'replace')).rejects.toThrow('is a folder');
  await put('link', 'new', 'replace');
  expect(readFileSync(join(folder, '../secret.txt'), 'utf8')).toBe('secret');
});

test('nothing is overwritten unless that was asked for, even by uploads that race', async () => {
  const { put, get } = folderWith();
  const long = `${'é'.repeat(125)}.txt`;

  const race = await Promise.allSettled([put('a.tar.gz', '1'), put('a.tar.gz', '1')]);
  await put(long, '1');

  expect(race.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
  expect(await put('a.tar.gz', '2', 'rename')).toBe('a (2).tar.gz');
  expect(await put(long, '2', 'rename')).toBe(`${'é'.repeat(123)} (2).txt`);
  expect(await get('a.tar.gz')).toBe('1');
});

test('an upload that breaks off or cannot fit leaves the old file, and no other', async () => {
  const { files, get, onDisk } = folderWith({ 'Downloads/a': 'old' });
  async function* breakingOff() {
    yield 'half';
    expect((await files.list()).map(({ size }) => size).sort()).toEqual([0, 3]);
    throw Object.assign(new Error('aborted'), { code: 'ECONNRESET' });
  }

  await expect(files.store('a', breakingOff(), 'replace')).rejects.toThrow('was cut off');
  await expect(files.store('a', [], 'replace', 2 ** 60)).rejects.toMatchObject({ code: 'no-space' });

  expect([await get('a'), onDisk()]).toEqual(['old', ['a']]);
});

test('what a killed server left of an upload is cleared away', async () => {
  const { folder, put, onDisk } = folderWith({ 'Downloads/.waypane-upload-1': 'half' });
  utimesSync(join(folder, '.waypane-upload-1'), 0, 0);

  await put('a', '');

  expect(onDisk()).toEqual(['a']);
});
