import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expandExec, splitExec } from './exec.ts';
import { parseKeyFile } from './key-file.ts';

/** From the line as it stands in a file. */
function commands(line, files = []) {
  const exec = parseKeyFile(Buffer.from(`[Desktop Entry]\nExec=${line}`))
    .get('Desktop Entry')
    .text('Exec');
  return expandExec(splitExec(exec), { name: 'My Editor', icon: 'pen', path: '/e.desktop', files });
}

test.each([
  ['edit  --new   %U', ['edit', '--new']],
  ['"/opt/my app/run" "" x', ['/opt/my app/run', '', 'x']],
  [String.raw`say "a \\"b\\" \\$c \\\\ d"`, ['say', String.raw`a "b" $c \ d`]],
  [String.raw`say "a \"b\""`, ['say', 'a "b"']],
  [String.raw`wine C:\\\\Program\\ Files`, ['wine', String.raw`C:\Program Files`]],
  [`sh -c 'echo "$HOME"; date'`, ['sh', '-c', 'echo "$HOME"; date']],
  ['edit %i --title=%c %k 100%% %d %m', ['edit', '--icon', 'pen', '--title=My Editor', '/e.desktop', '100%']],
  ['browse https://example.org/a%20b', ['browse', 'https://example.org/a%20b']],
])('Exec=%s', (line, expected) => {
  expect(commands(line)).toEqual([expected]);
});

test('files go to one process or to one each, and are never read as field codes', () => {
  const files = ['/a b%c', 'file:///c%20d', 'https://example.org/'];
  const names = ['/a b%c', '/c d', 'https://example.org/'];

  expect(commands('edit %U', files)).toEqual([['edit', ...names]]);
  expect(commands('edit --file=%f', files)).toEqual(names.map((name) => ['edit', `--file=${name}`]));
  expect(commands('edit', ['/a'])).toEqual([['edit', '/a']]);
});

test.each(['', '""', 'edit "open', "edit 'open", 'edit %z'])('Exec=%s is broken', (line) => {
  expect(() => commands(line)).toThrow(/^Exec /);
});

test.each([`sh -c "printf %%s %f"`, `sh -c "printf %%s '%f'"`, `bash -ec 'printf %%s "%f"'`])(
  'in Exec=%s a file’s name stays a name',
  (line) => {
    const name = `/it's "$(echo no)" ; \`echo no\` \\ *`;
    const [[program, ...args]] = commands(line, [name]);

    expect(execFileSync(program, args, { encoding: 'utf8' })).toBe(name);
  },
);

test('any words survive being quoted as the specification says', () => {
  const quote = (word) => `"${word.replace(/["`$\\]/g, '\\$&')}"`.replaceAll('\\', '\\\\').replaceAll('%', '%%');

  fc.assert(
    fc.property(fc.array(fc.string()), (words) => {
      expect(commands(['run', ...words].map(quote).join(' '))).toEqual([['run', ...words]]);
    }),
  );
});

test('every form of a local URI becomes a path, unless a program that takes URIs would lose by it', () => {
  const files = ['file:/a', 'file://localhost/b', 'file:///c.html#top', 'file://elsewhere/d', 'file:///e%2Ff'];

  expect(commands('edit %F', files)).toEqual([['edit', '/a', '/b', '/c.html', ...files.slice(3)]]);
  expect(commands('edit %U', files)).toEqual([['edit', '/a', '/b', ...files.slice(2)]]);
});
