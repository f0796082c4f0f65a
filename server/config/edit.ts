import { type Node, applyEdits, createScanner, findNodeAtLocation, modify, parseTree } from 'jsonc-parser';
import { WaypaneError } from '../../protocols/common/errors.ts';
import { fieldOf, maxConfigDepth } from './parse.ts';

/** Each edit parses the file again. */
const maxEdits = 500;

const isObject = (value: unknown): value is object => typeof value === 'object' && !!value && !Array.isArray(value);

function* leavesOf(changes: object, path: string[]): Generator<[string[], unknown]> {
  if (path.length >= maxConfigDepth) throw new WaypaneError('invalid', `${fieldOf(path)} is nested too deep.`);
  for (const [key, value] of Object.entries(changes)) {
    if (isObject(value)) yield* leavesOf(value, [...path, key]);
    else if (value !== undefined) yield [[...path, key], value];
  }
}

/** Applies a JSON merge patch to the text of a config, and leaves its comments, order and layout as they are. */
export function editConfig(text: string, changes: object): string {
  const leaves = [...leavesOf(changes, [])];
  if (leaves.length > maxEdits) throw new WaypaneError('too-large', `Change at most ${maxEdits} keys at once.`);
  const eol = /\r\n|\r|\n/.exec(text)?.[0] ?? '\n';
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const formattingOptions = { eol, insertSpaces: indent[0] === ' ', tabSize: indent.length };
  if (!parseTree(text)) text += `${text && eol}{}${eol}`;

  const put = (path: string[], value: unknown): void => {
    // A new key goes first: put last, it would come between the last key and the comment on that key's line.
    text = applyEdits(text, modify(text, path, value, { formattingOptions, getInsertionIndex: () => 0 }));
  };
  const find = (path: string[]): Node | undefined => {
    const root = parseTree(text, [], { allowTrailingComma: true });
    return root && findNodeAtLocation(root, path);
  };
  for (const [path, value] of leaves) {
    if (value === null) {
      const property = find(path)?.parent;
      if (property) text = without(text, property);
      continue;
    }
    const blocked = path.findIndex((_, depth) => (find(path.slice(0, depth))?.type ?? 'object') !== 'object');
    if (blocked > 0) put(path.slice(0, blocked), {});
    put(path, value);
  }
  return text;
}

/** Removes a key and one comma. jsonc-parser's own removal takes the comments on either side along. */
function without(text: string, property: Node): string {
  const siblings = property.parent?.children ?? [];
  const previous = siblings[siblings.indexOf(property) - 1];
  const comma = commaAfter(text, property) ?? (previous && commaAfter(text, previous));
  // A mark in place of the comma keeps all offsets as they are.
  const blanked = comma === undefined ? text : `${text.slice(0, comma)}\0${text.slice(comma + 1)}`;
  const before = blanked.slice(0, property.offset).replace('\0', '');
  const after = blanked
    .slice(property.offset + property.length)
    .replace('\0', '')
    .replace(/^[ \t]+/, '');
  return (/^[\r\n]/.test(after) ? before.replace(/(\r\n|\r|\n)?[ \t]*$/, '') : before) + after;
}

function commaAfter(text: string, { offset, length }: Node): number | undefined {
  const scanner = createScanner(text, true);
  scanner.setPosition(offset + length);
  scanner.scan();
  return text[scanner.getTokenOffset()] === ',' ? scanner.getTokenOffset() : undefined;
}
