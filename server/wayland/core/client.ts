import { peerCredentials } from '../../../native/socket.ts';
import { WaypaneError } from '../../../protocols/common/errors.ts';
import { type Cleanup, Scope } from '../../../protocols/common/scope.ts';
import { MalformedMessage } from '../../../protocols/wayland/codec.ts';
import type { Interface } from '../../../protocols/wayland/interface.ts';
import { Overflow, type Receiver, Wire } from '../../../protocols/wayland/wire.ts';
import type { Display } from './display.ts';
import { ProtocolError } from './errors.ts';
import { displayLimits, type Limits, type Usage } from './limits.ts';
import { ObjectTable } from './object-table.ts';
import type { Registry } from './registry.ts';
import type { AnyResource, Resource } from './resource.ts';

export interface ClientOptions {
  /** Whether it may use the globals that watch or drive other clients. */
  readonly trusted?: boolean;
  /** Overrides those of the display. */
  readonly limits?: Partial<Limits>;
}

const dismantlingTurnMs = 10;
/** A client is behind once this share of what it may leave unread is waiting. */
const behindAt = 1 / 8;

let lastId = 0;

/** One connected application. */
export class Client {
  readonly id = ++lastId;
  readonly display: Display;
  readonly trusted: boolean;
  readonly limits: Limits;
  readonly uid: number;
  /** The kernel names the process that made the socket. Whoever hands a socket pair to a child sets the child's. */
  pid: number;

  readonly #wire: Wire;
  readonly #objects: ObjectTable;
  readonly #scope = new Scope();
  readonly #held = { mappings: 0, mappedBytes: 0, pixelBytes: 0 };
  readonly #postponed = new Set<() => void>();
  #state: 'connected' | 'failed' | 'destroyed' = 'connected';
  /** What is left to destroy, from the end, so that an object goes before what it was made from. */
  #remains: AnyResource[] | undefined;

  constructor(display: Display, registry: Registry, fd: number, { trusted = false, limits }: ClientOptions) {
    this.display = display;
    this.trusted = trusted;
    this.limits = { ...display.limits, ...limits };
    ({ pid: this.pid, uid: this.uid } = peerCredentials(fd));
    const receiver: Receiver = {
      message: (id, opcode, read) => this.#objects.dispatch(id, opcode, read),
      failed: (error) => this.fail(error),
      ended: () => this.#dismantle(dismantlingTurnMs),
      drained: () => this.#postponed.size && queueMicrotask(() => this.#catchUp()),
    };
    this.#wire = new Wire(fd, receiver, this.limits);
    this.#objects = new ObjectTable(this, this.#wire);
    this.#objects.display.handle({
      sync: (callback) => callback.done(display.serial),
      getRegistry: (resource) => registry.serve(resource),
    });
  }

  get destroyed(): boolean {
    return this.#state === 'destroyed';
  }

  get usage(): Readonly<Usage & { unreadBytes: number }> {
    return { ...this.#held, objects: this.#objects.size, unreadBytes: this.#wire.unreadBytes };
  }

  /** Whether it reads its events more slowly than they come. What other clients cause must not add to them then. */
  get behind(): boolean {
    const { unreadBytes, queuedFds } = this.limits;
    return this.#wire.unreadBytes > unreadBytes * behindAt || this.#wire.unreadFds > queuedFds * behindAt;
  }

  /** Runs `tell` now. If the client is behind, it runs when that has caught up: once, however often it was asked for. */
  whenCaughtUp(tell: () => void): void {
    if (this.behind) return void this.#postponed.add(tell);
    this.#postponed.delete(tell);
    tell();
  }

  /** Runs `cleanup` when the client has gone, after its resources. The result runs it early instead. */
  own(cleanup: Cleanup): Cleanup {
    return this.#scope.own(cleanup);
  }

  /** The object with this id, if it is of this interface. */
  resource<I extends Interface>(type: I, id: number): Resource<I> | undefined {
    const resource = this.#objects.get(id);
    return resource?.interface.name === type.name ? (resource as Resource<I>) : undefined;
  }

  /** For a request whose new_id names its own interface. */
  createResource<I extends Interface>(type: I, version: number, id: number): Resource<I> {
    return this.#objects.create(type, version, id);
  }

  /** An error that no interface has a code for, to be thrown. */
  error(code: 'invalidObject' | 'invalidMethod' | 'noMemory' | 'implementation', message: string): ProtocolError {
    return this.#objects.display.error(code, message);
  }

  exceeded(limit: keyof Limits): ProtocolError {
    return this.error('noMemory', `over the limit: ${limit} may be at most ${this.limits[limit]}`);
  }

  /** Throws if `value` is over the limit. */
  check(limit: keyof Limits, value: number): void {
    if (value > this.limits[limit]) throw this.exceeded(limit);
  }

  /** Counts `amount` against a limit, or throws. The result gives it back. */
  charge(limit: Exclude<keyof Usage, 'objects'>, amount = 1): Cleanup {
    this.check(limit, this.#held[limit] + amount);
    if (limit === 'mappings') this.#makeRoomForMappings(amount);
    let owed = amount;
    this.#held[limit] += owed;
    return () => {
      this.#held[limit] -= owed;
      owed = 0;
    };
  }

  /** Runs `action` for this client from outside its requests, as from a timer. If it throws, only this client ends. */
  guard(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.fail(error);
    }
  }

  /** Tells the client what went wrong, and ends it once the running code has finished with it. */
  fail(cause: unknown): void {
    if (cause instanceof ProtocolError && cause.resource.client !== this) return cause.resource.client.fail(cause);
    const error = this.#explain(cause);
    if (this.#state !== 'connected') return;
    this.#state = 'failed';
    this.display.log.warn({ pid: this.pid, reason: error.message }, 'disconnecting a Wayland client');
    const { display } = this.#objects;
    const culprit: AnyResource = error.resource.destroyed ? display : error.resource;
    this.#wire.stop();
    display.sendError(culprit, error.code, error.message);
    this.#objects.silence();
    queueMicrotask(() => this.#dismantle(dismantlingTurnMs));
  }

  destroy(): void {
    this.#dismantle(Infinity);
  }

  /** A client that leaves thousands of windows behind is taken apart over several turns of the event loop. */
  #dismantle(forMs: number): void {
    const deadline = performance.now() + forMs;
    this.#state = 'destroyed';
    this.#objects.silence();
    this.#wire.close();
    const remains = (this.#remains ??= this.#objects.all());
    for (let resource = remains.pop(); resource; resource = remains.pop()) {
      this.guard(resource.destroy.bind(resource));
      if (performance.now() > deadline) return void setImmediate(() => this.#dismantle(forMs));
    }
    this.guard(() => this.#scope.close());
  }

  #catchUp(): void {
    for (const tell of this.#postponed) {
      if (this.behind || this.#state !== 'connected') return;
      this.guard(() => this.whenCaughtUp(tell));
    }
  }

  /** When the display has none left, the client that holds the most ends, rather than whichever asks next. */
  #makeRoomForMappings(amount: number): void {
    const clients = [...this.display.clients];
    if (clients.reduce((sum, client) => sum + client.#held.mappings, amount) <= displayLimits.mappings) return;
    const greediest = clients.reduce<Client>((most, it) => (it.#held.mappings > most.#held.mappings ? it : most), this);
    const error = greediest.error(
      'noMemory',
      `over the limit: all clients together may have ${displayLimits.mappings} mappings`,
    );
    if (greediest === this) throw error;
    greediest.fail(error);
  }

  #explain(cause: unknown): ProtocolError {
    if (cause instanceof ProtocolError) return cause;
    if (cause instanceof MalformedMessage) return this.error('invalidMethod', cause.message);
    if (cause instanceof Overflow) return this.error('noMemory', cause.message);
    if (cause instanceof WaypaneError && cause.code === 'too-many') return this.error('noMemory', cause.message);
    this.display.log.error({ pid: this.pid, err: cause }, 'failed to serve a Wayland client');
    return this.error('implementation', 'the compositor failed to handle a request; its log has the cause');
  }
}
