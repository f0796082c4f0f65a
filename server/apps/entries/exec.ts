// The Exec key of a desktop entry: its quoting and its field codes.
import { fileURLToPath, pathToFileURL } from 'node:url';

interface Fields {
  readonly name: string;
  readonly icon: string;
  /** Where the entry itself is. */
  readonly path: string;
  /** Absolute paths, or URIs. */
  readonly files: readonly string[];
}

// The specification has double quotes only. GLib and KDE also take single ones and backslashes, and entries rely on it.
const piece = /(?<space>[ \t\n]+)|"(?<double>(?:\\.|[^"\\])*)"|'(?<single>[^']*)'|\\(?<escaped>.)|[^ \t\n"'\\]+/sy;

/** Splits a value into words, with field codes still in them. Throws if it is malformed. */
export function splitExec(exec: string): string[] {
  const words: string[] = [];
  let word: string | null = null;
  for (piece.lastIndex = 0; piece.lastIndex < exec.length;) {
    const match = piece.exec(exec);
    if (!match) throw new Error('Exec has a quote that is never closed');
    const { space, double, single, escaped } = match.groups ?? {};
    if (space && word !== null) words.push(word);
    word = space ? null : (word ?? '') + (double?.replace(/\\(["`$\\])/g, '$1') ?? single ?? escaped ?? match[0]);
  }
  if (word !== null) words.push(word);
  if (!words[0]) throw new Error('Exec names no program');
  const unknown = codesIn(words).find((code) => !'%fFuUickdDnNvm'.includes(code));
  if (unknown) throw new Error(`Exec has the unknown field code %${unknown}`);
  return words;
}

const fieldCode = /%([%a-zA-Z])/g;

const codesIn = (words: readonly string[]): string[] =>
  words.flatMap((word) => [...word.matchAll(fieldCode)].map(([, code = '']) => code));

export const asUri = (file: string): string => (file.startsWith('/') ? pathToFileURL(file).href : file);

/** A URI that names no file on this host stays as it is. */
function asPath(file: string): string {
  try {
    return fileURLToPath(file);
  } catch {
    return file;
  }
}

/** The command lines to run. A program that takes one file at a time is started once for each. */
export function expandExec(words: readonly string[], fields: Fields): string[][] {
  const codes = codesIn(words);
  if (!fields.files.length || codes.some((code) => 'FU'.includes(code))) return [expandOnce(words, fields)];
  const template = codes.some((code) => 'fu'.includes(code)) ? words : [...words, '%f'];
  return fields.files.map((file) => expandOnce(template, { ...fields, files: [file] }));
}

function expandOnce(words: readonly string[], { name, icon, path, files }: Fields): string[] {
  const paths = files.map(asPath);
  // A local file may be given to %u as a path, which every program understands, but which has no room for a fragment.
  const uris = files.map((file) => (/[?#]/.test(file) ? file : asPath(file)));
  const values: Record<string, string[]> = {
    f: paths,
    F: paths,
    u: uris,
    U: uris,
    c: [name],
    k: [path],
    i: icon ? ['--icon', icon] : [],
  };
  return words.flatMap((word, index) => {
    if (/^%[a-zA-Z]$/.test(word)) return values[word.slice(1)] ?? [];
    const isScript = /^-[a-z]*c$/.test(words[index - 1] ?? '') && words.slice(0, index).some(isShell);
    return word.replace(fieldCode, (_, code: string, offset: number) => {
      if (code === '%') return '%';
      return isScript ? quoteInScript(values[code] ?? [], word.slice(0, offset)) : (values[code] ?? []).join(' ');
    });
  });
}

const isShell = (word: string): boolean => /(^|\/)(ba|da|z|k)?sh$/.test(word);

/** In `sh -c "view %f"`, a file's name must stay a name, whatever quotes the script has opened `before` it. */
function quoteInScript(values: readonly string[], before: string): string {
  const open = before.replace(/\\.|'[^']*'|"(?:\\.|[^"\\])*"|(['"]).*|./gs, '$1');
  return open + values.map((value) => `'${value.replaceAll("'", `'\\''`)}'`).join(' ') + open;
}
