import { closeSync, ftruncateSync } from 'node:fs';
import { createMemoryFile } from '../../../native/memory.ts';
import { createPipe } from '../../../native/socket.ts';
import { argumentsOf } from '../../../protocols/wayland/codec.ts';
import * as protocols from '../../../protocols/wayland/index.ts';
import { camelCase } from '../../../protocols/wayland/interface.ts';

const interfaces = new Map(Object.values(protocols).map((type) => [type.name, type]));
const small = [0, 0, 1, 1, 2, 3, 4, 8, 16, 64, 100];
const extreme = [-1, -100, 255, 272, 4096, 65_536, 2 ** 31 - 1, -(2 ** 31)];
const texts = ['', 'a', 'text/plain', 'workspace-1', '2', '😀'.repeat(1000), '<b>\u001b[0m'];

/** How often each request has ended a client. */
const records = new Map();

/** Mulberry32. */
export function randomFrom(seed: number) {
  const below = (count: number): number => {
    seed = (seed + 0x6d2b79f5) | 0;
    let mixed = Math.imul(seed ^ (seed >>> 15), seed | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) % count;
  };
  return { below, oneIn: (count: number) => below(count) === 0, pick: (list) => list[below(list.length || 1)] };
}

/**
 * Sends well-formed requests that make no sense. To get deep, it makes whatever objects a request needs, prefers the
 * newest, sends back the serials and handles that it has been given, and learns to be sparing with fatal requests.
 */
export class Fuzzer {
  /** What it has sent, for a failure's report. */
  readonly trace: string[] = [];
  readonly #client;
  readonly #random;
  readonly #objects = [];
  readonly #heard = { number: [], string: [] };

  constructor(client, random) {
    this.#client = client;
    this.#random = random;
    client.connection.on('event', ({ target, args }) => {
      if (target === client.connection.display || target.interface.name === 'wl_registry') return;
      this.adopt(...args.filter((value) => value?.interface));
      if (target.interface.name !== 'wl_callback') this.#heard[typeof args[0]]?.push(args[0]);
    });
  }

  adopt(...proxies): void {
    for (const proxy of proxies) if (proxy && !this.#objects.includes(proxy)) this.#objects.push(proxy);
  }

  /** Sends a request, and waits for the server's answer. */
  async step(): Promise<void> {
    const { pick, oneIn } = this.#random;
    const live = this.#objects.filter((proxy) => !proxy.destroyed && proxy.interface.requests.length);
    const target = oneIn(6) || !live.length ? this.#bind() : pick(oneIn(2) ? live : live.slice(-3));
    const request = pick(target.interface.requests.filter(({ since = 1 }) => since <= target.version));
    if (!request || (request.destructor && !oneIn(3))) return;
    const record = records.get(request) ?? { sent: 1, fatal: 0 };
    records.set(request, record);
    if (!oneIn(1 + Math.round((40 * record.fatal) / record.sent))) return;
    record.sent++;
    this.#send(target, request);
    await this.#client.roundTrip().catch(() => record.fatal++);
  }

  #bind(type?) {
    const { registry } = this.#client.connection;
    const global = this.#random.pick(registry.globals(type));
    if (!global) return undefined;
    const version = this.#random.oneIn(4) ? 1 + this.#random.below(global.version) : undefined;
    const proxy = registry.bind(interfaces.get(global.interface), { global, version });
    this.trace.push(`bind ${proxy} version ${proxy.version}`);
    this.adopt(proxy);
    return proxy;
  }

  #send(target, request) {
    const fds = [];
    const types = argumentsOf(request).filter(({ kind }) => kind !== 'n');
    const args = types.map((argument) => this.#valueFor(argument, fds));
    const created = args.includes(undefined) ? undefined : target[camelCase(request.name)](...args);
    this.trace.push(`${target}.${request.name}(${args.map((it) => `${it}`.slice(0, 40)).join(', ')}) ${created ?? ''}`);
    for (const fd of fds) closeSync(fd);
    this.adopt(created);
    return created;
  }

  #valueFor({ kind, nullable, interface: type }, fds) {
    const { pick, oneIn, below } = this.#random;
    if (nullable && oneIn(4)) return null;
    if (kind === 'o') return this.#objectOf(type);
    if (kind === 's') return (oneIn(2) && pick(this.#heard.string)) || pick(texts);
    if (kind === 'a') return new Uint8Array(below(12));
    if (kind === 'h') return this.#open(fds);
    if (kind === 'u' && oneIn(3)) return pick(this.#heard.number.slice(-4)) ?? 0;
    return pick(oneIn(8) ? extreme : small) / (kind === 'f' && oneIn(2) ? 256 : 1);
  }

  #open(fds): number {
    if (this.#random.oneIn(3)) fds.push(...createPipe());
    else fds.push(createMemoryFile('fuzz', 65_536));
    if (fds.length === 1 && this.#random.oneIn(8)) ftruncateSync(fds[0], 0);
    return fds.at(-1);
  }

  #objectOf(type) {
    const { pick, oneIn } = this.#random;
    const known = pick(this.#objects.filter((proxy) => !proxy.destroyed && proxy.interface === type));
    if (known && !oneIn(4)) return known;
    if (type === protocols.WlBuffer) return this.#client.createBuffer(pick([1, 7, 64]), pick([1, 7, 64])).buffer;
    return this.#bind(type) ?? this.#make(type) ?? known;
  }

  /** Through a global whose request needs no other object, so that this cannot recur. */
  #make(type) {
    for (const factory of interfaces.values()) {
      const makes = (request) => request.signature === 'n' && request.types()[0] === type;
      const request = factory.requests?.find(makes);
      const global = request && this.#bind(factory);
      if (global) return this.#send(global, request);
    }
    return undefined;
  }
}
