// The Icon Theme Specification's look-up.
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { dataFolders } from './catalog.ts';
import { type Group, parseKeyFile } from './key-file.ts';

interface Theme {
  readonly inherits: readonly string[];
  readonly folders: readonly { readonly path: string; readonly min: number; readonly max: number }[];
}

/** The specification also has XPM, which no browser shows. */
const extensions = ['.png', '.svg'];

/** The installed themes, as they were when this was made. */
export class IconThemes {
  readonly #bases: string[];
  readonly #unthemed: string[];
  readonly #themes = new Map<string, Theme>();

  constructor(env: NodeJS.ProcessEnv) {
    const data = dataFolders(env);
    this.#bases = [`${env.HOME}/.icons`, ...data.map((folder) => join(folder, 'icons'))].filter(existsSync);
    this.#unthemed = [...this.#bases, ...data.map((folder) => join(folder, 'pixmaps'))];
  }

  /** The file that shows `name` best at `size` pixels. */
  find(name: string, size: number, preferred: string): string | undefined {
    if (/[/\0]/.test(name)) return undefined;
    const stem = name.replace(/\.(png|svg|xpm)$/, '');
    const firstIn = (folders: readonly string[]): string | undefined =>
      folders.flatMap((folder) => extensions.map((extension) => join(folder, stem + extension))).find(existsSync);
    for (const theme of this.#chain(preferred)) {
      // An icon that is scaled down looks far better than one that is scaled up.
      const misfit = ({ min, max }: Theme['folders'][number]): number => Math.max(0, min - size, 8 * (size - max));
      const file = firstIn(theme.folders.toSorted((a, b) => misfit(a) - misfit(b)).map(({ path }) => path));
      if (file) return file;
    }
    return firstIn(this.#unthemed);
  }

  /** After the preferred theme and hicolor come all others: KDE's applications count on Breeze, GNOME's on Adwaita. */
  *#chain(preferred: string): Generator<Theme> {
    const names = new Set<string>();
    const add = (name: string): void => {
      if (name === 'hicolor' || names.has(name)) return;
      names.add(name);
      this.#theme(name).inherits.forEach(add);
    };
    add(preferred);
    names.add('hicolor');
    for (const name of this.#bases.flatMap(namesIn)) names.add(name);
    for (const name of names) yield this.#theme(name);
  }

  #theme(name: string): Theme {
    const theme = this.#themes.get(name) ?? readTheme(this.#bases.map((base) => join(base, name)).filter(existsSync));
    this.#themes.set(name, theme);
    return theme;
  }
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

function readIndex(root: string): Map<string, Group> | [] {
  try {
    return parseKeyFile(readFileSync(join(root, 'index.theme')));
  } catch {
    return [];
  }
}

/** A theme may be spread over several base directories, of which only one need have the index. */
function readTheme(roots: readonly string[]): Theme {
  const groups = roots.flatMap(readIndex)[0];
  const main = groups?.get('Icon Theme');
  const listed = (key: string): string[] =>
    main
      ?.text(key)
      .split(/\s*,\s*/)
      .filter(Boolean) ?? [];
  const folders = [...listed('Directories'), ...listed('ScaledDirectories')].flatMap((name) => {
    const group = groups?.get(name);
    const number = (key: string, otherwise: number): number => Number(group?.text(key)) || otherwise;
    const [size, scale, type] = [number('Size', 0), number('Scale', 1), group?.text('Type')];
    const threshold = type === 'Fixed' ? 0 : number('Threshold', 2);
    const min = scale * (type === 'Scalable' ? number('MinSize', size) : size - threshold);
    const max = scale * (type === 'Scalable' ? number('MaxSize', size) : size + threshold);
    return roots.map((root) => ({ path: join(root, name), min, max })).filter(({ path }) => existsSync(path));
  });
  return { inherits: listed('Inherits'), folders };
}
