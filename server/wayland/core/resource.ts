import { type Cleanup, Scope } from '../../../protocols/common/scope.ts';
import type {
  CreatedBy,
  Enum,
  EventsOf,
  Interface,
  Message,
  New,
  Ref,
  RequestsOf,
  SenderName,
  WithoutNew,
} from '../../../protocols/wayland/interface.ts';
import { subclassesOf, WireObject } from '../../../protocols/wayland/object.ts';
import type { Client } from './client.ts';
import { ProtocolError } from './errors.ts';

type Value<Argument> =
  Argument extends Ref<infer I>
    ? Interface extends I
      ? AnyResource
      : Resource<I>
    : Argument extends New<infer I>
      ? Resource<I>
      : Argument;

type Values<Args> = Args extends unknown[] ? { [Index in keyof Args]: Value<Args[Index]> } : never;

/**
 * A function for each request. A destructor needs none, and destroys the resource either way. A descriptor among the
 * arguments is closed when the handler returns.
 */
export type Handlers<I extends Interface> = {
  [Name in keyof RequestsOf<I>]: (...args: Values<RequestsOf<I>[Name]>) => void;
};

type Sender<Args> = (
  ...args: Values<WithoutNew<Args>>
) => [CreatedBy<Args>] extends [never] ? undefined : Resource<CreatedBy<Args>>;

/** A method for each event. It sends nothing if the resource is too old for the event, retired or destroyed. */
type Senders<I extends Interface> = {
  readonly [Name in keyof EventsOf<I> as SenderName<Name, keyof AnyResource>]-?: Sender<NonNullable<EventsOf<I>[Name]>>;
};

/** The server's end of one client's object. */
export type Resource<I extends Interface> = {
  readonly interface: I;
  /** Until this is called, the resource ignores its requests. */
  handle(handlers: Handlers<I>): void;
  /** An error from the interface's own list, to be thrown. */
  error(code: I extends { Error: infer Codes } ? keyof Codes : never, message: string): ProtocolError;
} & AnyResource &
  Senders<I>;

/** What a resource needs from its client's connection. */
export interface Host {
  readonly client: Client;
  send(sender: AnyResource, opcode: number, message: Message, args: unknown[]): AnyResource | undefined;
  release(resource: AnyResource): void;
}

type AnyHandlers = Readonly<Record<string, ((...args: unknown[]) => void) | undefined>>;

/** What resources of every interface have. */
export class AnyResource extends WireObject {
  readonly #host: Host;
  #state: 'live' | 'retired' | 'destroyed' = 'live';
  #handlers: AnyHandlers | null = null;
  #scope: Scope | undefined;

  constructor(host: Host, type: Interface, version: number, id: number) {
    super(type, version, id);
    this.#host = host;
  }

  static readonly classOf = subclassesOf(AnyResource, 'events', (sender, opcode, message, args) =>
    sender.#host.send(sender, opcode, message, args),
  );

  static handlersOf(resource: AnyResource): AnyHandlers | null {
    return resource.#handlers;
  }

  get client(): Client {
    return this.#host.client;
  }

  get destroyed(): boolean {
    return this.#state === 'destroyed';
  }

  /** Retired or destroyed. */
  get inert(): boolean {
    return this.#state !== 'live';
  }

  handle(handlers: never): void {
    if (!this.inert) this.#handlers = handlers;
  }

  /** Only a `Resource` knows the names of its errors, so here the compiler takes numbers alone. */
  error(code: number, message: string): ProtocolError;
  error(code: number | string, message: string): ProtocolError {
    const number = typeof code === 'number' ? code : (this.interface as { Error?: Enum<string> }).Error?.[code];
    if (number === undefined) throw new TypeError(`${this.interface.name} has no error called ${code}`);
    return new ProtocolError(this, number, message);
  }

  /** Runs `cleanup` when the resource is retired or destroyed. The result runs it early instead. */
  own(cleanup: Cleanup): Cleanup {
    this.#scope ??= new Scope();
    if (this.inert) this.#scope.close();
    return this.#scope.own(cleanup);
  }

  /** For when what it stood for is gone: it ignores requests and sends nothing, until the client destroys it. */
  retire(): void {
    if (!this.inert) this.#end('retired');
  }

  destroy(): void {
    if (!this.destroyed) this.#end('destroyed');
  }

  #end(state: 'retired' | 'destroyed'): void {
    this.#state = state;
    this.#handlers = null;
    if (state === 'destroyed') this.#host.release(this);
    this.#scope?.close();
  }
}
