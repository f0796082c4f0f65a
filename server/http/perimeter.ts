import type { IncomingMessage } from 'node:http';
import { BlockList, isIP } from 'node:net';
import { hostname } from 'node:os';
import { WaypaneError } from '../../protocols/common/errors.ts';
import type { Config } from '../../protocols/config/index.ts';
import type { Log } from '../base/log.ts';

export type Network = Config['network'];

/** Where a request comes from and what it asked for, as the browser would tell it. */
export interface Caller {
  readonly address: string;
  /** With the port, if it has one. */
  readonly host: string;
  readonly secure: boolean;
  /** Whom a trusted proxy vouches for. */
  readonly user: string | null;
}

const familyOf = (address: string): 'ipv4' | 'ipv6' => (isIP(address) === 6 ? 'ipv6' : 'ipv4');
const unmapped = (address: string): string => address.replace(/^::ffff:(?=\d+\.)/i, '');
const nameOf = (host: string): string => host.replace(/\.?(:\d*)?$/, '').toLowerCase();
const listOf = (header: string | string[] | undefined): string[] =>
  header === undefined
    ? []
    : String(header)
        .trim()
        .split(/\s*,\s*/);

export const isLoopback = (address: string): boolean => /^(127\.[\d.]+|::1|localhost)$/.test(unmapped(address));

/** The checks on a request that come before any credential: which proxies, host names and origins to believe. */
export class Perimeter {
  readonly #listenHost: string;
  readonly #network: () => Network;
  readonly #log: Log;
  #proxies: { from: string[]; list: BlockList } | undefined;

  constructor(listenHost: string, network: () => Network, log: Log) {
    this.#listenHost = listenHost;
    this.#network = network;
    this.#log = log;
  }

  callerOf({ socket, headers, headersDistinct }: IncomingMessage): Caller {
    let address = unmapped(socket.remoteAddress ?? '');
    const direct = { address, host: headers.host ?? '', secure: 'encrypted' in socket, user: null };
    if (!this.#isProxy(address)) return direct;

    // Each proxy appends whom it heard from. Whatever stands before the first stranger, that stranger wrote.
    for (const earlier of listOf(headers['x-forwarded-for']).map(unmapped).reverse()) {
      if (!isIP(earlier) || !this.#isProxy(address)) break;
      address = earlier;
    }
    const [protocol] = listOf(headers['x-forwarded-proto']);
    const { header } = this.#network().singleSignOn;
    // Two names mean that the proxy added its own to one that the browser sent.
    const [user, another] = (header !== null && headersDistinct[header.toLowerCase()]) || [];
    return {
      address,
      host: listOf(headers['x-forwarded-host'])[0] ?? direct.host,
      secure: protocol === undefined ? direct.secure : /^(https|wss)$/i.test(protocol),
      user: user && another === undefined ? Buffer.from(user, 'latin1').toString() : null,
    };
  }

  /**
   * Stops DNS rebinding, where a hostile site points its own name at this address. A server that listens beyond
   * loopback cannot know its names, so there the check begins once `network.hosts` lists them.
   */
  checkHost({ host }: Caller): void {
    const { hosts, publicUrl } = this.#network();
    if (!hosts.length && !isLoopback(this.#listenHost)) return;
    const name = nameOf(host);
    const matches = (pattern: string): boolean =>
      pattern.startsWith('*.') ? name.endsWith(pattern.slice(1).toLowerCase()) : name === pattern.toLowerCase();
    const own = [
      'localhost',
      '*.localhost',
      hostname(),
      this.#listenHost,
      nameOf(publicUrl?.split('/')[2] ?? 'localhost'),
    ];
    if (isIP(name.replace(/^\[(.*)\]$/, '$1')) || [...own, ...hosts].some(matches)) return;
    const message = `This desktop does not answer to the name "${name.slice(0, 255)}". Add it to network.hosts in the config.`;
    throw new WaypaneError('forbidden', message);
  }

  /** Only the desktop's own pages, the sites that may embed it, and programs (which send no origin) get through. */
  checkOrigin(origin: string | undefined, { host, secure }: Caller): void {
    if (origin === undefined || this.mayEmbed(origin)) return;
    const url = URL.canParse(origin) ? new URL(origin) : null;
    // Proxies often pass the name on without the port, and TLS may end at one that we were not told of.
    const sameHost = [url?.host, url?.hostname].includes(host.toLowerCase().replace(/:(80|443)$/, ''));
    if (sameHost && (!secure || url?.protocol === 'https:')) return;
    const message =
      `Pages from ${origin.slice(0, 255)} may not use this desktop. ` +
      'Add the site to network.embedOrigins, or have your proxy pass the Host header on.';
    throw new WaypaneError('forbidden', message);
  }

  mayEmbed(origin: string): boolean {
    return this.#network().embedOrigins.includes(origin);
  }

  #isProxy(address: string): boolean {
    const from = this.#network().trustedProxies;
    if (this.#proxies?.from !== from) this.#proxies = { from, list: this.#parseProxies(from) };
    return isIP(address) > 0 && this.#proxies.list.check(address, familyOf(address));
  }

  #parseProxies(entries: string[]): BlockList {
    const list = new BlockList();
    for (const entry of entries) {
      const [address = '', prefix] = entry.split('/');
      try {
        if (prefix === undefined) list.addAddress(address, familyOf(address));
        else list.addSubnet(address, Number(prefix), familyOf(address));
      } catch {
        this.#log.warn(`network.trustedProxies: ${entry} is no address or network, and is ignored.`);
      }
    }
    return list;
  }
}
