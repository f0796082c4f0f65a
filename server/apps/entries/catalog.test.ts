import { execFileSync } from 'node:child_process';
import { rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { temporaryFolder, writeFiles } from '../../base/testing/folder.ts';
import { Catalog } from './catalog.ts';
import { describeEntry, parseEntry } from './entry.ts';
import { expandExec } from './exec.ts';

const editor = `# An editor
[Desktop Entry]
Type=Application
Name = Editor
Name[de]=Bearbeiter
Name[de_CH]=Bearbeiter für die Schweiz
Name[sr@latin]=Uređivač
Keywords=text;a\\;b;
Exec=env edit %F
Icon=/opt/editor.png
StartupWMClass=Edit
Actions=new;nameless;

[Desktop Action new]
Name=New window
Name[de]=Neues Fenster
Exec=edit --new
`;
const entry = (name, extra = '') => `[Desktop Entry]\nType=Application\nName=${name}\nExec=true\n${extra}`;

function catalogOf(files, env = {}) {
  const folder = temporaryFolder(files);
  const warnings = [];
  const base = { XDG_DATA_HOME: `${folder}/user`, XDG_DATA_DIRS: `${folder}/system`, XDG_CURRENT_DESKTOP: 'waypane' };
  const catalog = new Catalog({ env: () => ({ ...base, ...env }), log: { warn: (text) => warnings.push(text) } });
  const names = async (language) => (await catalog.list(language)).map(({ name }) => name);
  return { folder, catalog, warnings, names };
}

test('an entry is described with its actions, and without the path of its icon', async () => {
  const { catalog } = catalogOf({ 'system/applications/kde/editor.desktop': editor }, { LANG: 'de_DE.UTF-8' });

  expect(await catalog.list()).toMatchObject([
    {
      id: 'kde-editor',
      name: 'Bearbeiter',
      keywords: ['text', 'a;b'],
      icon: 'kde-editor',
      appIds: ['kde-editor', 'edit'],
      actions: [{ id: 'new', name: 'Neues Fenster' }],
    },
  ]);
});

test('what is installed during a scan is there for whoever asks next', async () => {
  const folder = temporaryFolder({ 'applications/broken.desktop': 'nonsense' });
  let later;
  function warn() {
    writeFiles(folder, { 'applications/new.desktop': entry('New') });
    later ??= catalog.list();
  }
  const catalog = new Catalog({ env: () => ({ XDG_DATA_HOME: folder, XDG_DATA_DIRS: folder }), log: { warn } });

  expect(await catalog.list()).toEqual([]);
  expect(await later).toMatchObject([{ name: 'New' }]);
});

test.each([
  [{ LANG: 'de_CH.UTF-8@euro' }, '', 'Bearbeiter für die Schweiz'],
  [{ LANG: 'de_DE', LC_MESSAGES: 'sr_RS@latin' }, '', 'Uređivač'],
  [{ LANG: 'fr_FR', LANGUAGE: 'en:de' }, '', 'Editor'],
  [{ LANG: 'en_GB.UTF-8' }, 'de', 'Editor'],
  [{ LANG: 'C.UTF-8' }, 'de-CH,de;q=0.9', 'Bearbeiter für die Schweiz'],
  [{}, '*', 'Editor'],
])('with %o and a browser that wants "%s", the name is %s', async (env, language, name) => {
  expect(await catalogOf({ 'system/applications/e.desktop': editor }, env).names(language)).toEqual([name]);
});

test('an icon can be localised, and a locale’s encoding does not count', async () => {
  const files = { 'system/applications/a.desktop': entry('Post', 'Name[de_DE.UTF-8]=Brief\nIcon=box\nIcon[de]=horn') };

  expect(await catalogOf(files, { LANG: 'de_DE' }).catalog.list()).toMatchObject([{ name: 'Brief', icon: 'horn' }]);
});

test('only what is meant to show is listed, and the user’s entries come first', async () => {
  const { names, catalog } = catalogOf({
    'system/applications/a.desktop': entry('System'),
    'user/applications/a.desktop': entry('Mine'),
    'system/applications/b.desktop': entry('Deleted'),
    'user/applications/b.desktop': '[Desktop Entry]\nHidden=true',
    'system/applications/c.desktop': entry('Helper', 'NoDisplay=true'),
    'system/applications/d.desktop': entry('For KDE', 'OnlyShowIn=KDE;'),
    'system/applications/e.desktop': entry('Not for KDE', 'NotShowIn=KDE;'),
    'system/applications/nobody.desktop': entry('For nobody', 'OnlyShowIn='),
    'system/applications/f.desktop': entry('Missing', 'TryExec=no-such-program'),
    'system/applications/g.desktop': '[Desktop Entry]\nType=Link\nName=Link\nURL=https://example.org',
  });

  expect(await names()).toEqual(['Mine', 'Not for KDE']);
  expect((await catalog.get('c.desktop')).id).toBe('c');
  await expect(catalog.get('b')).rejects.toThrow('No application "b" is installed.');
});

test('a broken file is skipped with one warning, and changes are noticed', async () => {
  const { folder, names, warnings } = catalogOf({
    'user/applications/good.desktop': entry('Good'),
    'user/applications/quote.desktop': entry('Quote', 'Exec=run "open'),
    'user/applications/binary.desktop': Buffer.from([0x7f, 0x45, 0, 0xff]),
    'user/applications/huge.desktop': entry('Huge', '#'.repeat(300_000)),
  });
  execFileSync('mkfifo', [join(folder, 'user/applications/pipe.desktop')]);
  symlinkSync('nowhere', join(folder, 'user/applications/dangling.desktop'));
  symlinkSync('.', join(folder, 'user/applications/loop'));
  expect(await names()).toEqual(['Good']);

  writeFiles(folder, { 'system/applications/new.desktop': entry('New') });
  rmSync(join(folder, 'user/applications/good.desktop'));

  expect(await names()).toEqual(['New']);
  expect(warnings).toHaveLength(3);
  expect(warnings.at(-1)).toMatch(/quote\.desktop: Exec has a quote that is never closed\.$/);
});

const describe = (content) => describeEntry(parseEntry('e', '/e.desktop', Buffer.from(content)), []);

test.each(
  Object.entries({
    'a byte-order mark and CRLF': `\ufeff${editor.replaceAll('\n', '\r\n')}`,
    'UTF-16': Buffer.from(`\ufeff${editor}`, 'utf16le'),
    'a translation in Latin-1': Buffer.from(editor, 'latin1'),
  }),
)('a file with %s reads like a clean one', (_, content) => {
  expect(describe(content)).toEqual(describe(editor));
});

test('fuzz: a damaged entry is refused with a reason, or can be listed and started', () => {
  const insert = fc.oneof(fc.constantFrom(...'[]=;\\"\'%\n\0', '%f', 'Exec='), fc.uint8Array({ maxLength: 4 }));
  const edits = fc.array(fc.tuple(fc.nat(editor.length), fc.nat(12), insert), { minLength: 1, maxLength: 4 });
  const damage = (bytes, [at, cut, piece]) =>
    Buffer.concat([bytes.subarray(0, at), Buffer.from(piece), bytes.subarray(at + cut)]);

  fc.assert(
    fc.property(edits, (steps) => {
      let parsed;
      try {
        parsed = parseEntry('e', '/e.desktop', steps.reduce(damage, Buffer.from(editor)));
      } catch (error) {
        expect(error.message).toMatch(/^(line \d+ is|it has|Exec) /);
      }
      if (!parsed) return;
      expect(describeEntry(parsed, ['de']).name).not.toBe('');
      expect(expandExec(parsed.exec, { name: '', icon: '', path: '', files: ['/a'] }).flat()).not.toContain(undefined);
    }),
  );
});
