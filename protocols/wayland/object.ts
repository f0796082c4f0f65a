import { camelCase, capitalize, type Interface, type Message } from './interface.ts';

/** Ids from here up belong to objects that the server creates. */
export const firstServerId = 0xff00_0000;

/** One end of a Wayland object: a resource in the server, or a proxy in the client. */
export abstract class WireObject {
  readonly #id: number;
  readonly #interface: Interface;
  readonly #version: number;

  constructor(type: Interface, version: number, id: number) {
    this.#id = id;
    this.#interface = type;
    this.#version = version;
  }

  get id(): number {
    return this.#id;
  }

  get interface(): Interface {
    return this.#interface;
  }

  get version(): number {
    return this.#version;
  }

  toString(): string {
    return `${this.#interface.name}@${this.#id}`;
  }
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the language allows no other type in a mixin
type ObjectClass = new (...args: any[]) => WireObject;

/** Gives each interface a subclass of `Base` that has a method for every message that this side sends. */
export function subclassesOf<Base extends ObjectClass>(
  Base: Base,
  sends: 'requests' | 'events',
  send: (sender: InstanceType<Base>, opcode: number, message: Message, args: unknown[]) => unknown,
): (type: Interface) => Base {
  const subclasses = new WeakMap<Interface, Base>();
  return (type) => {
    const known = subclasses.get(type);
    if (known) return known;
    const Subclass = Object.defineProperty(class extends Base {}, 'name', { value: type.name });
    for (const [opcode, message] of type[sends].entries()) {
      const name = camelCase(message.name);
      Object.defineProperty(Subclass.prototype, name in Base.prototype ? `send${capitalize(name)}` : name, {
        value(this: InstanceType<Base>, ...args: unknown[]) {
          return send(this, opcode, message, args);
        },
      });
    }
    subclasses.set(type, Subclass);
    return Subclass;
  };
}
