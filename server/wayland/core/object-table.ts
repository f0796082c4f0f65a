import { argumentsOf, MalformedMessage } from '../../../protocols/wayland/codec.ts';
import { WlDisplay } from '../../../protocols/wayland/generated/wayland.ts';
import { camelCase, type Interface, type Message } from '../../../protocols/wayland/interface.ts';
import { firstServerId } from '../../../protocols/wayland/object.ts';
import type { Wire } from '../../../protocols/wayland/wire.ts';
import type { Client } from './client.ts';
import { AnyResource, type Host, type Resource } from './resource.ts';

/** One client's objects by id. It turns requests into calls of their handlers, and calls of senders into events. */
export class ObjectTable implements Host {
  readonly client: Client;
  readonly display: Resource<WlDisplay>;
  readonly #wire: Wire;
  readonly #resources = new Map<number, AnyResource>();
  #nextServerId = firstServerId;
  readonly #freeServerIds: number[] = [];
  #silent = false;

  constructor(client: Client, wire: Wire) {
    this.client = client;
    this.#wire = wire;
    this.display = this.#add(WlDisplay, 1, 1);
  }

  get size(): number {
    return this.#resources.size;
  }

  get(id: number): AnyResource | undefined {
    return this.#resources.get(id);
  }

  /** The oldest first. */
  all(): AnyResource[] {
    return [...this.#resources.values()];
  }

  /** No event is sent from now on. */
  silence(): void {
    this.#silent = true;
  }

  /** Makes the object to which the client has given `id`. */
  create<I extends Interface>(type: I, version: number, id: number): Resource<I> {
    if (id >= firstServerId || this.#resources.has(id)) throw new MalformedMessage(`${id} is not a free id`);
    this.client.check('objects', this.size + 1);
    return this.#add(type, version, id);
  }

  dispatch(id: number, opcode: number, read: (message: Message) => unknown[]): void {
    const target = this.#resources.get(id);
    if (!target) throw this.display.error('invalidObject', `there is no object ${id}`);
    const request = target.interface.requests[opcode];
    if (!request || (request.since ?? 1) > target.version) {
      throw this.display.error('invalidMethod', `${target} of version ${target.version} has no request ${opcode}`);
    }
    try {
      const args = this.#resolve(target, request, read(request));
      const handlers = AnyResource.handlersOf(target);
      const handler = handlers?.[camelCase(request.name)];
      if (handlers && !handler && !request.destructor) throw new Error(`${target}.${request.name} has no handler`);
      handler?.apply(handlers, args);
    } catch (error) {
      if (!(error instanceof MalformedMessage)) throw error;
      throw this.display.error('invalidMethod', `invalid arguments for ${target}.${request.name}: ${error.message}`);
    }
    if (!request.destructor) return;
    target.destroy();
    if (id >= firstServerId && this.#resources.delete(id)) this.#freeServerIds.push(id);
  }

  send(sender: AnyResource, opcode: number, event: Message, args: unknown[]): AnyResource | undefined {
    const types = argumentsOf(event);
    const created = types.findIndex(({ kind }) => kind === 'n');
    const createdType = types[created]?.interface;
    if (createdType) args.splice(created, 0, 0);

    let deliverable = !this.#silent && !sender.inert && (event.since ?? 1) <= sender.version;
    for (const [index, { kind, nullable }] of types.entries()) {
      if (kind !== 'o') continue;
      const object = args[index] as AnyResource | null;
      if (object && object.client !== this.client) throw new Error(`${sender}.${event.name} names another's ${object}`);
      args[index] = object && !object.destroyed ? object.id : 0;
      if (!args[index] && !nullable) deliverable = false;
    }

    const result = createdType ? this.#createOnServer(createdType, sender.version, deliverable) : undefined;
    if (result) args[created] = result.id;
    if (deliverable) this.#wire.send(sender.id, opcode, event, args);
    if (deliverable && event.destructor) sender.destroy();
    return result;
  }

  release(resource: AnyResource): void {
    if (this.#resources.get(resource.id) !== resource) return;
    if (resource.id < firstServerId) {
      this.#resources.delete(resource.id);
      this.display.deleteId(resource.id);
    } else if (!resource.interface.requests.length) {
      // Nothing tells when the client has let go of such an object, so its id is never used again.
      this.#resources.delete(resource.id);
    }
    // Any other object of the server's stays, deaf, until the client's destructor says that no request is under way.
  }

  #add<I extends Interface>(type: I, version: number, id: number): Resource<I> {
    const resource = new (AnyResource.classOf(type))(this, type, version, id);
    this.#resources.set(id, resource);
    return resource as Resource<I>;
  }

  /** An object that the client will not hear of is destroyed already, so that callers need no second path. */
  #createOnServer(type: Interface, version: number, announced: boolean): AnyResource {
    // This may run in another client's request, so it must not throw.
    if (announced && this.size >= this.client.limits.objects) this.client.fail(this.client.exceeded('objects'));
    if (announced) return this.#add(type, version, this.#freeServerIds.pop() ?? this.#nextServerId++);
    const unborn = new (AnyResource.classOf(type))(this, type, version, 0);
    unborn.destroy();
    return unborn;
  }

  #resolve(target: AnyResource, request: Message, values: unknown[]): unknown[] {
    return argumentsOf(request).map(({ kind, interface: type }, index) => {
      const id = values[index] as number;
      if (kind === 'n' && type) return this.create(type, target.version, id);
      if (kind !== 'o') return values[index];
      if (!id) return null;
      const object = this.#resources.get(id);
      if (!object) throw new MalformedMessage(`there is no object ${id}`);
      if (type && object.interface.name !== type.name) throw new MalformedMessage(`${object} is not a ${type.name}`);
      return object;
    });
  }
}
