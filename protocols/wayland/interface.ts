// What the scanner's bindings are made of. One binding describes an interface to both the server and the client.

export interface Message {
  /** As in the XML. */
  readonly name: string;
  /**
   * A letter for each argument, after `?` if it may be null: `i`nt, `u`int, `f`ixed, `s`tring, `a`rray, `o`bject,
   * `n`ew_id, `N` for a new_id that names its own interface, and `h` for a file descriptor.
   */
  readonly signature: string;
  /** The interface of each `o` and `n`, or null for any. A function, because interfaces refer to each other. */
  readonly types?: () => readonly (Interface | null)[];
  readonly since?: number;
  readonly destructor?: true;
}

/** Messages by opcode. `Signatures` gives the compiler their arguments by name; a destructor's is optional. */
export type Messages<Signatures = unknown> = readonly Message[] & { readonly signatures?: Signatures };

export type Enum<Entry extends string> = Readonly<Record<Entry, number>>;

export interface Interface {
  readonly name: string;
  readonly version: number;
  readonly requests: Messages;
  readonly events: Messages;
}

/** An `object` argument. */
export interface Ref<I extends Interface = Interface> {
  readonly refers: I;
}

/** A `new_id` argument. Whoever sends the message leaves it out, and gets the new object as the result. */
export interface New<I extends Interface> {
  readonly creates: I;
}

/** A `new_id` argument of any interface, as it is received. */
export interface UntypedId {
  readonly interface: string;
  readonly version: number;
  readonly id: number;
}

export type RequestsOf<I extends Interface> = NonNullable<I['requests']['signatures']>;
export type EventsOf<I extends Interface> = NonNullable<I['events']['signatures']>;

/** The arguments that a sender gives. Taking the head by a spread keeps its name for editors to show. */
export type WithoutNew<Args> = Args extends [infer First, ...infer Rest]
  ? First extends New<Interface>
    ? Rest
    : Args extends [...infer Head, ...Rest]
      ? [...Head, ...WithoutNew<Rest>]
      : never
  : [];

/** The interface of the object that a message creates, if any. */
export type CreatedBy<Args> = Args extends unknown[] ? Extract<Args[number], New<Interface>>['creates'] : never;

/** A message whose name an object already uses, such as `handle`, is sent with `sendHandle`. */
export type SenderName<Name, Taken> = Name extends Taken & string ? `send${Capitalize<Name>}` : Name;

export const capitalize = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

const camelCased = new Map<string, string>();

export function camelCase(name: string): string {
  let result = camelCased.get(name);
  if (result === undefined) {
    const [first = '', ...rest] = name.split('_').filter(Boolean);
    result = first.charAt(0).toLowerCase() + first.slice(1) + rest.map(capitalize).join('');
    camelCased.set(name, result);
  }
  return result;
}

export const pascalCase = (name: string): string => capitalize(camelCase(name));
