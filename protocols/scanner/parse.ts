// Reads a protocol's XML, and refuses whatever could not become working bindings.
import { SaxesParser } from 'saxes';
import { messageOf, WaypaneError } from '../common/errors.ts';
import { camelCase } from '../wayland/interface.ts';

export const argumentTypes = ['int', 'uint', 'fixed', 'string', 'array', 'object', 'new_id', 'fd'] as const;

export interface ArgumentSpec {
  readonly name: string;
  readonly type: (typeof argumentTypes)[number];
  readonly interface: string | undefined;
  readonly nullable: boolean;
  readonly line: number;
}

export interface MessageSpec {
  readonly name: string;
  readonly since: number;
  readonly destructor: boolean;
  readonly args: readonly ArgumentSpec[];
}

export interface EnumSpec {
  readonly name: string;
  readonly bitfield: boolean;
  readonly entries: readonly { readonly name: string; readonly value: number }[];
}

export interface InterfaceSpec {
  readonly name: string;
  readonly version: number;
  readonly requests: readonly MessageSpec[];
  readonly events: readonly MessageSpec[];
  readonly enums: readonly EnumSpec[];
}

export interface ProtocolSpec {
  readonly file: string;
  readonly interfaces: readonly InterfaceSpec[];
}

interface Element {
  readonly tag: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: Element[];
  readonly file: string;
  readonly line: number;
}

export const mistake = (file: string, line: number, problem: string): WaypaneError =>
  new WaypaneError('invalid', `${file}, line ${line}: ${problem.replace(/\.?$/, '.')}`);

const mistakeIn = (element: Element, problem: string): WaypaneError =>
  mistake(element.file, element.line, `<${element.tag}> ${problem}`);

function readXml(xml: string, file: string): Element {
  const parser = new SaxesParser();
  const document: Element = { tag: 'document', attributes: {}, children: [], file, line: 1 };
  const open = [document];
  let line = 1;
  // By the time that a tag's name is known, the parser has read the character after it, which may be a line break.
  parser.on('opentagstart', () => (line = parser.column ? parser.line : parser.line - 1));
  parser.on('opentag', ({ name, attributes }) => {
    const element = { tag: name, attributes, children: [], file, line };
    open.at(-1)?.children.push(element);
    open.push(element);
  });
  parser.on('closetag', () => open.pop());
  try {
    parser.write(xml).close();
  } catch (error) {
    throw mistake(file, parser.line, messageOf(error).replace(/^\d+:\d+: /, ''));
  }
  return document;
}

const allowedChildren: Readonly<Record<string, readonly string[]>> = {
  document: ['protocol'],
  protocol: ['copyright', 'description', 'interface'],
  interface: ['description', 'request', 'event', 'enum'],
  request: ['description', 'arg'],
  event: ['description', 'arg'],
  enum: ['description', 'entry'],
};

function childrenOf(parent: Element, tag: string): Element[] {
  const stray = parent.children.find((child) => !allowedChildren[parent.tag]?.includes(child.tag));
  if (stray) throw mistakeIn(stray, `does not belong in <${parent.tag}>`);
  const children = parent.children.filter((child) => child.tag === tag);
  const names = new Set<string>();
  for (const child of children) {
    const name = camelCase(child.attributes.name ?? '');
    if (names.has(name)) throw mistakeIn(child, `repeats the name "${child.attributes.name}"`);
    names.add(name);
  }
  return children;
}

function attribute(element: Element, name: string, pattern: RegExp, expected: string, fallback?: string): string {
  const value = element.attributes[name] ?? fallback;
  if (value === undefined) throw mistakeIn(element, `needs the attribute "${name}"`);
  if (!pattern.test(value)) throw mistakeIn(element, `${name} must be ${expected}, not ${JSON.stringify(value)}`);
  return value;
}

const identifier = (element: Element, name = 'name'): string =>
  attribute(element, name, /^_*[a-z]\w*$/i, 'a C identifier');

const flag = (element: Element, name: string): boolean =>
  attribute(element, name, /^(true|false)$/, 'true or false', 'false') === 'true';

const version = (element: Element, name: string, fallback?: string): number =>
  Number(attribute(element, name, /^[1-9]\d{0,8}$/, 'a whole number from 1', fallback));

function parseArgument(element: Element): ArgumentSpec {
  const types = new RegExp(`^(${argumentTypes.join('|')})$`);
  const type = attribute(element, 'type', types, `one of ${argumentTypes.join(', ')}`) as ArgumentSpec['type'];
  const nullable = flag(element, 'allow-null');
  if (nullable && !['string', 'object', 'array'].includes(type)) throw mistakeIn(element, `of ${type} cannot be null`);
  const typed = element.attributes.interface !== undefined;
  if (typed && type !== 'object' && type !== 'new_id') throw mistakeIn(element, `of ${type} cannot have an interface`);
  return {
    name: identifier(element),
    type,
    interface: typed ? identifier(element, 'interface') : undefined,
    // On the wire, a null array is an empty one.
    nullable: nullable && type !== 'array',
    line: element.line,
  };
}

function parseMessage(element: Element, newest: number): MessageSpec {
  const since = version(element, 'since', '1');
  if (since > newest) throw mistakeIn(element, `is since version ${since}, but its interface is at version ${newest}`);
  const args = childrenOf(element, 'arg').map(parseArgument);
  const [created, ...others] = args.filter(({ type }) => type === 'new_id');
  if (others.length) throw mistakeIn(element, 'can have only one new_id');
  if (element.tag === 'event' && created && !created.interface) {
    throw mistakeIn(element, 'must name the interface of its new_id');
  }
  return { name: identifier(element), since, destructor: element.attributes.type === 'destructor', args };
}

function parseEnum(element: Element): EnumSpec {
  const entries = childrenOf(element, 'entry').map((entry) => {
    const text = attribute(entry, 'value', /^(-?\d{1,10}|0x[\da-f]{1,8}|\d+ *<< *\d\d?)$/i, 'a 32-bit number');
    const [value = 0, shift = 0] = text.split('<<').map(Number);
    return { name: attribute(entry, 'name', /^_*[a-z\d]\w*$/i, 'letters, digits and _'), value: value * 2 ** shift };
  });
  return { name: identifier(element), bitfield: flag(element, 'bitfield'), entries };
}

function parseInterface(element: Element): InterfaceSpec {
  const newest = version(element, 'version');
  return {
    name: identifier(element),
    version: newest,
    requests: childrenOf(element, 'request').map((request) => parseMessage(request, newest)),
    events: childrenOf(element, 'event').map((event) => parseMessage(event, newest)),
    enums: childrenOf(element, 'enum').map(parseEnum),
  };
}

/** `file` names the source in errors. */
export function parseProtocol(xml: string, file: string): ProtocolSpec {
  const interfaces = childrenOf(readXml(xml, file), 'protocol').flatMap((root) => childrenOf(root, 'interface'));
  if (!interfaces.length) throw mistake(file, 1, 'the protocol has no interface');
  return { file, interfaces: interfaces.map(parseInterface) };
}
