import type { Cleanup } from '../common/scope.ts';
import { type Argument, argumentsOf, MalformedMessage } from '../wayland/codec.ts';
import { WlDisplay } from '../wayland/generated/wayland.ts';
import { camelCase, type Interface, type Message } from '../wayland/interface.ts';
import { firstServerId } from '../wayland/object.ts';
import type { Wire } from '../wayland/wire.ts';
import { AnyProxy, type Host, type Proxy, type Untyped } from './proxy.ts';

export interface Event {
  readonly target: AnyProxy;
  readonly name: string;
  readonly args: unknown[];
}

/** Says what is wrong with a request's argument, for callers that no compiler has checked. */
function faultOf({ kind, nullable, interface: type }: Argument, value: unknown): string | false {
  if (value === null && nullable) return false;
  if (kind === 'o' && value instanceof AnyProxy && value.destroyed) return 'an object that is not destroyed';
  if (kind === 'o') {
    return (
      !(value instanceof AnyProxy && (!type || value.interface.name === type.name)) && `a ${type?.name ?? 'proxy'}`
    );
  }
  if (kind === 's') return typeof value !== 'string' && 'a string';
  if (kind === 'a') return !(value instanceof Uint8Array) && 'a Uint8Array';
  return 'iufh'.includes(kind) && !Number.isFinite(value) && 'a number';
}

/** A connection's objects by id. A destroyed one stays until the server confirms, as events may be under way. */
export class ProxyTable implements Host {
  readonly display: Proxy<WlDisplay>;
  readonly onEnd: (listener: (reason: Error) => void) => Cleanup;
  readonly #wire: Wire;
  readonly #proxies = new Map<number, AnyProxy>();
  readonly #freeIds: number[] = [];
  #lastId = 1;

  constructor(wire: Wire, onEnd: Host['onEnd']) {
    this.#wire = wire;
    this.onEnd = onEnd;
    this.display = this.#add({ interface: WlDisplay, version: 1 }, 1) as Proxy<WlDisplay>;
    this.display.on('deleteId', (id) => {
      const proxy = this.#proxies.get(id);
      if (!proxy) return;
      AnyProxy.markDestroyed(proxy);
      this.#proxies.delete(id);
      this.#freeIds.push(id);
    });
  }

  send(sender: AnyProxy, opcode: number, request: Message, args: unknown[]): AnyProxy | undefined {
    const label = `${sender}.${request.name}`;
    if (sender.destroyed && request.destructor) return undefined;
    if (sender.destroyed) throw new Error(`${label}: the object is destroyed`);
    if ((request.since ?? 1) > sender.version) {
      throw new Error(`${label} needs version ${request.since}, but the object has version ${sender.version}`);
    }
    const types = argumentsOf(request);
    const given = types.filter(({ kind }) => kind !== 'n');
    for (const [index, argument] of given.entries()) {
      const expected = faultOf(argument, args[index]);
      if (expected) throw new TypeError(`${label}: argument ${index + 1} must be ${expected}`);
    }

    let created: AnyProxy | undefined;
    const create = (type: Untyped): AnyProxy => (created = this.#add(type, this.#freeIds.pop() ?? ++this.#lastId));
    const values = types.map(({ kind, interface: type }) => {
      if (kind === 'n' && type) return create({ interface: type, version: sender.version }).id;
      const value = args.shift();
      if (kind === 'o') return (value as AnyProxy | null)?.id ?? 0;
      if (kind !== 'N') return value;
      const { interface: bound, version, id } = create(value as Untyped);
      return { interface: bound.name, version, id };
    });
    this.#wire.send(sender.id, opcode, request, values);
    if (request.destructor) AnyProxy.markDestroyed(sender);
    return created;
  }

  /** Null if the event is for an object that is destroyed. */
  receive(id: number, opcode: number, read: (message: Message) => unknown[]): Event | null {
    const target = this.#proxies.get(id);
    if (!target) return null;
    const event = target.interface.events[opcode];
    if (!event) throw new MalformedMessage(`${target} has no event ${opcode}`);
    const values = read(event);
    const args = argumentsOf(event).map(({ kind, interface: type }, index) => {
      const value = values[index];
      if (kind === 'o') return this.#proxies.get(value as number) ?? null;
      return kind === 'n' && type ? this.#adopt(target, type, value as number) : value;
    });
    if (target.destroyed) return null;
    if (event.destructor) AnyProxy.markDestroyed(target);
    return { target, name: camelCase(event.name), args };
  }

  #add({ interface: type, version }: Untyped, id: number): AnyProxy {
    const proxy = new (AnyProxy.classOf(type))(this, type, version, id);
    this.#proxies.set(id, proxy);
    return proxy;
  }

  #adopt(parent: AnyProxy, type: Interface, id: number): AnyProxy {
    if (id < firstServerId) throw new MalformedMessage(`${id} is not an id of the server's`);
    const proxy = this.#add({ interface: type, version: parent.version }, id);
    if (parent.destroyed) AnyProxy.markDestroyed(proxy);
    return proxy;
  }
}
