import { Value } from '@sinclair/typebox/value';
import {
  type Node,
  type ParseError,
  findNodeAtLocation,
  getLocation,
  parseTree,
  printParseErrorCode,
  visit,
} from 'jsonc-parser';
import { WaypaneError, messageOf } from '../../protocols/common/errors.ts';
import { firstMistake } from '../../protocols/common/mistake.ts';
import { Config, configVersion } from '../../protocols/config/index.ts';
import { parseChord } from '../base/chord.ts';
import { type Encoding, decodeText, shorten } from '../base/text.ts';

export const maxConfigBytes = 1024 * 1024;
export const maxConfigDepth = 16;

/** A config file that was read without a mistake. */
export interface ConfigFile {
  readonly text: string;
  readonly encoding: Encoding;
  readonly config: Config;
}

export type KeyPath = readonly (string | number)[];

export const fieldOf = (path: KeyPath): string =>
  shorten(path.map((key, i) => (typeof key === 'number' ? `[${key}]` : i ? `.${key}` : key)).join(''), 80);

const withDefaults = (value: unknown): unknown => Value.Default(Config, value);

const syntaxProblems: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidSymbol: 'this is not JSON. Keys and text go in straight double quotes',
  InvalidNumberFormat: 'this is not a number',
  PropertyNameExpected: 'a key in double quotes should come here',
  ValueExpected: 'a value is missing',
  ColonExpected: 'a colon is missing',
  CommaExpected: 'a comma is missing',
  CloseBraceExpected: 'a closing } is missing',
  CloseBracketExpected: 'a closing ] is missing',
  EndOfFileExpected: 'nothing may follow the last }',
  UnexpectedEndOfComment: 'a comment is never closed',
  UnexpectedEndOfString: 'a closing quote is missing',
  InvalidEscapeCharacter: 'a backslash must be written as two',
  InvalidCharacter: 'a tab or control character in text must be escaped',
};

/** Reads JSON with comments and trailing commas. Throws the first mistake, with its line and key. */
export function parseConfig(bytes: Buffer, label: string): ConfigFile {
  if (bytes.length > maxConfigBytes) throw new WaypaneError('too-large', `${label} is larger than 1 MB.`);
  const { text, encoding, damagedAt } = decodeText(bytes);
  const fail = (offset: number, problem: string, path: KeyPath = []): never => {
    const line = text.slice(0, offset).split(/\r\n|\r|\n/).length;
    throw new WaypaneError('invalid', `${label}, line ${line}: ${problem}`, { field: fieldOf(path) || undefined });
  };
  if (damagedAt !== null) fail(damagedAt, 'this is neither UTF-8 nor UTF-16. Save the file as UTF-8.');

  // Text pasted from a web page is indented with no-break spaces. They are as long as plain ones, so offsets hold.
  const plain = text.replace(/^[ \t\u00a0]+/gm, (indent) => indent.replaceAll('\u00a0', ' '));
  checkDepth(plain, (offset) => fail(offset, `this is nested more than ${maxConfigDepth} deep.`));

  const errors: ParseError[] = [];
  const root = parseTree(plain, errors, { allowTrailingComma: true, allowEmptyContent: true });
  for (const { error, offset } of errors) {
    const path = getLocation(plain, offset).path.filter((key) => key !== '');
    const problem = syntaxProblems[printParseErrorCode(error)] ?? 'this is not JSON';
    fail(offset, `${problem}${path.length ? ` (at ${fieldOf(path)})` : ''}.`, path);
  }
  if (!root) return { text: plain, encoding, config: withDefaults({}) as Config };
  if (root.type !== 'object') fail(root.offset, 'the config must be an object: { … }.');

  const version = findNodeAtLocation(root, ['version']);
  if (version?.type === 'number' && version.value > configVersion)
    fail(version.offset, `version ${version.value} is from a newer waypane. Update waypane to read it.`, ['version']);

  const config = withDefaults(valueOf(root, [], fail)) as Config;
  const mistake = firstMistake(Config, config) ?? badShortcut(config);
  if (mistake) fail(nearestNode(root, mistake.path).offset, mistake.message, mistake.path);
  return { text: plain, encoding, config };
}

/** No schema can list the names of all keys. */
function badShortcut({ shortcuts }: Config): { path: KeyPath; message: string } | undefined {
  for (const keys of Object.keys(shortcuts)) {
    try {
      parseChord(keys);
    } catch (error) {
      return { path: ['shortcuts', keys], message: `in shortcuts, ${messageOf(error)}` };
    }
  }
  return undefined;
}

/** The parser recurses, so this must stop it before the stack does. */
function checkDepth(text: string, fail: (offset: number) => never): void {
  let depth = 0;
  const enter = (offset: number): void => {
    if (++depth > maxConfigDepth) fail(offset);
  };
  const leave = (): void => void depth--;
  visit(text, { onObjectBegin: enter, onArrayBegin: enter, onObjectEnd: leave, onArrayEnd: leave });
}

/** JSON lets the last of two equal keys win silently, which is seldom what was meant. */
function valueOf(node: Node, path: KeyPath, fail: (offset: number, problem: string, path: KeyPath) => never): unknown {
  if (node.type === 'array') return node.children?.map((item, index) => valueOf(item, [...path, index], fail));
  if (node.type !== 'object') return node.value;
  const entries = new Map<string, unknown>();
  for (const { children: [key, value] = [] } of node.children ?? []) {
    if (!key || !value) continue;
    const inner = [...path, key.value as string];
    if (entries.has(key.value)) fail(key.offset, `${fieldOf(inner)} is given twice.`, inner);
    entries.set(key.value, valueOf(value, inner, fail));
  }
  return Object.fromEntries(entries);
}

/** A key that is missing has no place in the file, but the object that lacks it has. */
function nearestNode(root: Node, path: KeyPath): Node {
  const node = findNodeAtLocation(root, [...path]);
  if (!node) return nearestNode(root, path.slice(0, -1));
  return node.parent?.type === 'property' ? node.parent : node;
}
