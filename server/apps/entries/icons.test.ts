import { expect, test } from 'vitest';
import { silentLog } from '../../base/log.ts';
import { temporaryFolder, writeFiles } from '../../base/testing/folder.ts';
import { ConfigStore } from '../../config/store.ts';
import { Catalog } from './catalog.ts';
import { Icons } from './icons.ts';

const index = (inherits) => `[Icon Theme]
Inherits=${inherits}
Directories=16, 48, 64,any
[16]
Size=16
[48]
Size=48
Threshold=12
[64]
Size=64
[any]
Size=128
Type=Scalable
MinSize=96
MaxSize=512`;

/** Each picture holds its own name. */
function iconsOf(pictures, entries = () => ({})) {
  const folder = temporaryFolder({
    ...Object.fromEntries(pictures.map((name) => [name, `<svg >${name}`])),
    'icons/Mine/index.theme': index('Parent'),
    'icons/Parent/index.theme': index('hicolor,Mine'),
    'icons/hicolor/index.theme': index(''),
    'icons/Another/index.theme': index(''),
    'secret.txt': 'no picture',
  });
  writeFiles(folder, entries(folder));
  const env = () => ({ HOME: folder, XDG_DATA_DIRS: folder });
  const config = new ConfigStore({ apps: { iconTheme: 'Mine' } });
  const icons = new Icons({ env, config, catalog: new Catalog({ env, log: silentLog }) });
  return async (name, size = 48) => (await icons.find(name, size))?.bytes.toString().slice(6);
}

test('the size that fits best wins, and too large beats too small', async () => {
  const find = iconsOf(['icons/Mine/16/a.png', 'icons/Mine/64/a.png', 'icons/Mine/any/a.svg']);

  expect(await Promise.all([16, 32, 200].map((size) => find('a', size)))).toEqual([
    'icons/Mine/16/a.png',
    'icons/Mine/64/a.png',
    'icons/Mine/any/a.svg',
  ]);
});

test('a folder serves every size within its threshold', async () => {
  const find = iconsOf(['icons/Mine/48/a.png', 'icons/Mine/64/a.png']);

  expect([await find('a', 58), await find('a', 62)]).toEqual(['icons/Mine/48/a.png', 'icons/Mine/64/a.png']);
});

test('themes are searched in order', async () => {
  const order = ['icons/Mine/16', 'icons/Parent/64', 'icons/hicolor/64', 'icons/Another/64', 'pixmaps'];
  const find = iconsOf(order.flatMap((_, first) => order.slice(first).map((folder) => `${folder}/i${first}.png`)));

  for (const [first, folder] of order.entries()) expect(await find(`i${first}`)).toBe(`${folder}/i${first}.png`);
});

test('a window’s application id finds its entry’s icon, and no name finds any other file', async () => {
  const entry = (extra) => `[Desktop Entry]\nType=Application\nName=A\nExec=true\n${extra}`;
  const find = iconsOf(['icons/hicolor/64/pen.png', 'opt/own.svg'], (folder) => ({
    'applications/org.example.Pen.desktop': entry('Icon=pen\nStartupWMClass=PenWindow'),
    'applications/own.desktop': entry(`Icon=${folder}/opt/own.svg`),
    'applications/nosy.desktop': entry(`Icon=${folder}/secret.txt`),
  }));

  expect(await find('org.example.Pen')).toBe('icons/hicolor/64/pen.png');
  expect(await find('penwindow')).toBe('icons/hicolor/64/pen.png');
  expect(await find('own')).toBe('opt/own.svg');
  for (const name of ['nosy', '../opt/own', 'none', '\0']) expect(await find(name)).toBeUndefined();
});
