// Writes bindings: for each interface, a table for the codec and a type for the compiler, under the same name.
import { basename } from 'node:path';
import { camelCase, pascalCase } from '../wayland/interface.ts';
import {
  type ArgumentSpec,
  type EnumSpec,
  type InterfaceSpec,
  type MessageSpec,
  mistake,
  type ProtocolSpec,
} from './parse.ts';

export type Language = 'ts' | 'js' | 'd.ts';

export interface Imports {
  /** The module that has `Interface`, `Messages` and the like. */
  readonly types: string;
  /** The module of an interface from another protocol, if it is known. */
  moduleOf(name: string): string | undefined;
}

const letters = { int: 'i', uint: 'u', fixed: 'f', string: 's', array: 'a', object: 'o', new_id: 'n', fd: 'h' };

const isUntypedId = (argument: ArgumentSpec): boolean => argument.type === 'new_id' && !argument.interface;
const keyOf = (name: string): string => (/^\d/.test(camelCase(name)) ? `'${camelCase(name)}'` : camelCase(name));
const keywords = new Set(
  `break case catch class const continue debugger default delete do else enum export extends false finally for function
  if import in instanceof new null return super switch this throw true try typeof var void while with
  await implements interface let package private protected public static yield`.split(/\s+/),
);
const labelOf = (name: string): string => camelCase(name) + (keywords.has(camelCase(name)) ? '_' : '');
const indent = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

/** `lines` between brackets, or just the brackets. */
const block = (open: string, lines: readonly string[], close: string): string[] =>
  lines.length ? [open, ...indent(lines), close] : [open + close];

function typeOf(argument: ArgumentSpec): string {
  const target = argument.interface && `<${pascalCase(argument.interface)}>`;
  const types: Partial<Record<ArgumentSpec['type'], string>> = {
    string: 'string',
    array: 'Uint8Array',
    object: `Ref${target ?? ''}`,
    new_id: target ? `New${target}` : 'UntypedId',
  };
  return (types[argument.type] ?? 'number') + (argument.nullable ? ' | null' : '');
}

function messagesType(group: string, messages: readonly MessageSpec[]): string[] {
  const signatures = messages.map(({ name, destructor, args }) => {
    const labelled = args.map((argument) => `${labelOf(argument.name)}: ${typeOf(argument)}`);
    return `${camelCase(name)}${destructor ? '?' : ''}: [${labelled.join(', ')}];`;
  });
  return messages.length ? block(`${group}: Messages<{`, signatures, '}>;') : [];
}

const enumType = ({ name, entries }: EnumSpec): string =>
  `${pascalCase(name)}: Enum<${entries.map((entry) => `'${camelCase(entry.name)}'`).join(' | ') || 'never'}>;`;

const interfaceType = (spec: InterfaceSpec): string[] =>
  block(
    `export interface ${pascalCase(spec.name)} extends Interface {`,
    [
      `name: '${spec.name}';`,
      ...messagesType('requests', spec.requests),
      ...messagesType('events', spec.events),
      ...spec.enums.map(enumType),
    ],
    '}',
  );

function messageRow({ name, since, destructor, args }: MessageSpec): string {
  const signature = args.map((arg) => (arg.nullable ? '?' : '') + (isUntypedId(arg) ? 'N' : letters[arg.type]));
  const types = args
    .filter((arg) => arg.type === 'object' || arg.interface)
    .map((arg) => (arg.interface ? pascalCase(arg.interface) : 'null'));
  const fields = [
    `name: '${name}'`,
    `signature: '${signature.join('')}'`,
    types.length > 0 && `types: () => [${types.join(', ')}]`,
    since > 1 && `since: ${since}`,
    destructor && 'destructor: true',
  ];
  return `{ ${fields.filter(Boolean).join(', ')} },`;
}

function enumRow({ name, bitfield, entries }: EnumSpec): string {
  const literal = (value: number): string => (value > (bitfield ? 0 : 0xffff) ? `0x${value.toString(16)}` : `${value}`);
  const fields = entries.map((entry) => `${keyOf(entry.name)}: ${literal(entry.value)}`);
  return `${pascalCase(name)}: { ${fields.join(', ')} },`;
}

function interfaceCode(spec: InterfaceSpec, language: Language): string[] {
  const name = pascalCase(spec.name);
  if (language === 'd.ts') return [...interfaceType(spec), `export declare const ${name}: ${name};`];
  const table = block(
    `export const ${name}${language === 'ts' ? `: ${name}` : ''} = {`,
    [
      `name: '${spec.name}',`,
      `version: ${spec.version},`,
      ...block('requests: [', spec.requests.map(messageRow), '],'),
      ...block('events: [', spec.events.map(messageRow), '],'),
      ...spec.enums.map(enumRow),
    ],
    '};',
  );
  return language === 'ts' ? [...interfaceType(spec), ...table] : table;
}

function foreignImports({ file, interfaces }: ProtocolSpec, imports: Imports): string[] {
  const modules = new Map<string, Set<string>>();
  const args = interfaces.flatMap((spec) => [...spec.requests, ...spec.events]).flatMap((message) => message.args);
  for (const { interface: name, line } of args) {
    if (!name || interfaces.some((spec) => spec.name === name)) continue;
    const module = imports.moduleOf(name);
    if (!module) throw mistake(file, line, `the interface ${name} is unknown. Scan the file that defines it too`);
    modules.set(module, (modules.get(module) ?? new Set<string>()).add(pascalCase(name)));
  }
  return [...modules].map(([module, names]) => `import { ${[...names].sort().join(', ')} } from '${module}';`);
}

export function generateBindings(protocol: ProtocolSpec, language: Language, imports: Imports): string {
  const body = protocol.interfaces.map((spec) => interfaceCode(spec, language).join('\n')).join('\n\n');
  const types = ['Enum', 'Interface', 'Messages', 'New', 'Ref', 'UntypedId'].filter((type) =>
    new RegExp(`(:|extends) ${type}\\b`).test(body),
  );
  return [
    `// Generated by waypane's scanner from ${basename(protocol.file)}. Do not edit.`,
    ...(language === 'js' ? [] : [`import type { ${types.join(', ')} } from '${imports.types}';`]),
    ...foreignImports(protocol, imports),
    `\n${body}\n`,
  ].join('\n');
}
