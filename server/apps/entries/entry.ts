import { basename } from 'node:path';
import type { Application } from '../../../protocols/viewer/apps.ts';
import { shorten } from '../../base/text.ts';
import { splitExec } from './exec.ts';
import { type Group, parseKeyFile } from './key-file.ts';

/** A desktop entry of the type Application. */
export interface Entry {
  readonly id: string;
  readonly path: string;
  readonly keys: Group;
  /** Null where it is started through D-Bus alone. */
  readonly exec: readonly string[] | null;
  readonly actions: readonly { readonly id: string; readonly keys: Group; readonly exec: readonly string[] | null }[];
  readonly dbusActivatable: boolean;
  /** The application ids that its windows may have, in lower case, the likeliest first. */
  readonly appIds: readonly string[];
}

const maxListLength = 64;
const busName = /^[A-Za-z_-][\w-]*(\.[A-Za-z_-][\w-]*)+$/;

/** Programs that only run another, and so say nothing of its windows. */
const wrappers = /^(env|(ba|da|z)?sh|python[\d.]*|java|flatpak|sudo|pkexec)$/;

/** Null for an entry that is deleted, or no application. Throws if it is broken. */
export function parseEntry(id: string, path: string, bytes: Buffer): Entry | null {
  const groups = parseKeyFile(bytes);
  const keys = groups.get('Desktop Entry');
  if (!keys) throw new Error('it has no [Desktop Entry] group');
  if (keys.flag('Hidden')) return null;
  for (const key of ['Type', 'Name']) if (!keys.text(key)) throw new Error(`it has no ${key}`);
  if (keys.text('Type') !== 'Application') return null;

  const dbusActivatable = keys.flag('DBusActivatable') && busName.test(id);
  const execOf = (group: Group) => (dbusActivatable && !group.text('Exec') ? null : splitExec(group.text('Exec')));
  const exec = execOf(keys);
  const actions = [...new Set(keys.list('Actions'))].slice(0, maxListLength).flatMap((action) => {
    const group = groups.get(`Desktop Action ${action}`);
    try {
      return group?.text('Name') ? { id: action, keys: group, exec: execOf(group) } : [];
    } catch {
      return [];
    }
  });
  const program = basename(exec?.[0] ?? '');
  const names = [id, keys.text('StartupWMClass'), wrappers.test(program) ? '' : program];
  const appIds = [...new Set(names.filter(Boolean).map((name) => shorten(name, 256).toLowerCase()))];
  return { id, path, keys, exec, actions, dbusActivatable, appIds };
}

export function isShownIn(desktops: readonly string[], { keys }: Entry): boolean {
  const [only, never] = [keys.list('OnlyShowIn'), keys.list('NotShowIn')];
  const decisive = desktops.find((desktop) => only.includes(desktop) || never.includes(desktop));
  return !keys.flag('NoDisplay') && (decisive === undefined ? !keys.values.has('OnlyShowIn') : only.includes(decisive));
}

/** An icon that is a file goes by its entry's id, so that no path is ever taken from a browser. */
export function iconOf({ id, keys }: Entry, locales: readonly string[]): string | null {
  const icon = keys.text('Icon', locales);
  return icon.includes('/') ? id : shorten(icon, 256) || null;
}

export function describeEntry(entry: Entry, locales: readonly string[]): Application {
  const text = (group: Group, key: string): string => shorten(group.text(key, locales), 256);
  const list = (key: string): string[] =>
    entry.keys
      .list(key, locales)
      .slice(0, maxListLength)
      .map((item) => shorten(item, 64));
  return {
    id: entry.id,
    name: text(entry.keys, 'Name'),
    genericName: text(entry.keys, 'GenericName'),
    comment: text(entry.keys, 'Comment'),
    keywords: list('Keywords'),
    categories: list('Categories'),
    icon: iconOf(entry, locales),
    appIds: [...entry.appIds],
    actions: entry.actions.map(({ id, keys }) => {
      const icon = text(keys, 'Icon');
      return { id, name: text(keys, 'Name'), icon: icon && !icon.includes('/') ? icon : null };
    }),
  };
}
