import { Emitter } from '../common/emitter.ts';
import type { Cleanup } from '../common/scope.ts';
import type {
  CreatedBy,
  EventsOf,
  Interface,
  Message,
  New,
  Ref,
  RequestsOf,
  SenderName,
  UntypedId,
  WithoutNew,
} from '../wayland/interface.ts';
import { subclassesOf, WireObject } from '../wayland/object.ts';

/** What to make for a new_id that names its own interface. */
export interface Untyped {
  readonly interface: Interface;
  readonly version: number;
}

type Value<Argument> =
  Argument extends Ref<infer I>
    ? Interface extends I
      ? AnyProxy
      : Proxy<I>
    : Argument extends New<infer I>
      ? Proxy<I>
      : Argument extends UntypedId
        ? Untyped
        : Argument;

type Values<Args> = Args extends unknown[] ? { [Index in keyof Args]: Value<Args[Index]> } : never;

type Result<Args extends unknown[]> = [CreatedBy<Args>] extends [never]
  ? UntypedId extends Args[number]
    ? AnyProxy
    : undefined
  : Proxy<CreatedBy<Args>>;

type Sender<Args> = Args extends unknown[] ? (...args: Values<WithoutNew<Args>>) => Result<Args> : never;

/** The client's end of an object. It has a method for each request; one that makes an object returns its proxy. */
export type Proxy<I extends Interface> = {
  readonly interface: I;
  /** A descriptor among the arguments is closed when the listeners have returned. */
  on<Name extends keyof EventsOf<I>>(name: Name, listener: (...args: Values<EventsOf<I>[Name]>) => void): Cleanup;
  /** The arguments of the next such event. Rejects if the connection ends first. */
  next<Name extends keyof EventsOf<I>>(name: Name): Promise<Values<EventsOf<I>[Name]>>;
} & AnyProxy & {
    readonly [Name in keyof RequestsOf<I> as SenderName<Name, keyof AnyProxy>]-?: Sender<RequestsOf<I>[Name]>;
  };

/** What a proxy needs from its connection. */
export interface Host {
  send(sender: AnyProxy, opcode: number, message: Message, args: unknown[]): AnyProxy | undefined;
  /** Calls `listener` with the reason when the connection ends, or at once if it has. */
  onEnd(listener: (reason: Error) => void): Cleanup;
}

/** What proxies of every interface have. */
export class AnyProxy extends WireObject {
  readonly #host: Host;
  readonly #events = new Emitter<Record<string, unknown[]>>();
  #destroyed = false;

  constructor(host: Host, type: Interface, version: number, id: number) {
    super(type, version, id);
    this.#host = host;
  }

  static readonly classOf = subclassesOf(AnyProxy, 'requests', (sender, opcode, message, args) =>
    sender.#host.send(sender, opcode, message, args),
  );

  static emit(proxy: AnyProxy, name: string, args: unknown[]): void {
    proxy.#events.emit(name, ...args);
  }

  static markDestroyed(proxy: AnyProxy): void {
    proxy.#destroyed = true;
  }

  get destroyed(): boolean {
    return this.#destroyed;
  }

  on(name: never, listener: (...args: unknown[]) => void): Cleanup {
    return this.#events.on(name, listener);
  }

  next(name: never): Promise<unknown[]> {
    return new Promise((resolve, reject) => {
      const stopWaiting = this.#host.onEnd(reject);
      const stopListening = this.on(name, (...args) => {
        stopWaiting();
        stopListening();
        resolve(args);
      });
    });
  }
}
