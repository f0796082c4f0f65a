// The format of desktop entries and icon themes.
import { decodeText } from '../../base/text.ts';

const escapes: Record<string, string> = { s: ' ', n: '\n', t: '\t', r: '\r', '\\': '\\' };

/** An escape that the format does not know is left for whoever reads the value, as Exec has some of its own. */
const unescape = (raw: string): string => raw.replace(/\\(.)/g, (whole, letter: string) => escapes[letter] ?? whole);

export class Group {
  readonly values = new Map<string, string>();

  /** The value for the first of `locales` that has one, else the plain one. */
  text(key: string, locales: readonly string[] = []): string {
    return unescape(this.#raw(key, locales));
  }

  list(key: string, locales: readonly string[] = []): string[] {
    const items = this.#raw(key, locales).match(/(?:\\.|[^;\\])+/g) ?? [];
    return items.map((item) => unescape(item.replaceAll('\\;', ';')).trim()).filter(Boolean);
  }

  flag(key: string): boolean {
    return /^(true|1)$/i.test(this.text(key));
  }

  #raw(key: string, locales: readonly string[]): string {
    return locales.map((locale) => this.values.get(`${key}[${locale}]`)).find(Boolean) ?? this.values.get(key) ?? '';
  }
}

/** Groups by name. Throws at a line that is neither a comment, a group nor a key. */
export function parseKeyFile(bytes: Buffer): Map<string, Group> {
  const { text, damagedAt } = decodeText(bytes);
  const groups = new Map<string, Group>();
  let group: Group | undefined;
  for (const [index, padded] of text.split(/\r\n|\r|\n/).entries()) {
    const line = padded.trim();
    if (!line || line.startsWith('#')) continue;
    if (line.startsWith('[') && line.endsWith(']')) {
      const name = line.slice(1, -1);
      groups.set(name, (group = groups.get(name) ?? new Group()));
      continue;
    }
    const equals = line.indexOf('=');
    if (!group || equals < 1 || line.includes('\0')) throw new Error(`line ${index + 1} is not a key in a group`);
    const key = line.slice(0, equals).trimEnd();
    // Old entries hold translations in legacy encodings. The rest of such a file is still good.
    if (damagedAt !== null && line.includes('\ufffd')) {
      if (key.endsWith(']')) continue;
      throw new Error(`line ${index + 1} is not UTF-8`);
    }
    // Locales are matched without their encoding.
    group.values.set(key.replace(/(?<=\[\w+)\.[^@\]]*/, ''), line.slice(equals + 1).trimStart());
  }
  return groups;
}
