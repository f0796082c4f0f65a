import { refusalOf } from '../../protocols/api/refusal.ts';
import { Emitter } from '../../protocols/common/emitter.ts';
import { WaypaneError } from '../../protocols/common/errors.ts';
import { type Cleanup, Scope } from '../../protocols/common/scope.ts';
import type { Channel } from '../../protocols/viewer/channel.ts';
import { CloseCode, buildMeta, heartbeatInterval, socketPath } from '../../protocols/viewer/handshake.ts';
import type { BrowserLink, Events, Requests } from '../../protocols/viewer/index.ts';
import { SignIn, takeTokenFromAddress } from './sign-in.ts';

export type Status =
  | { readonly state: 'connecting' | 'open' }
  /** It tries again by itself, for as long as it takes. */
  | { readonly state: 'reconnecting'; readonly reason: string | null }
  /** It needs `signIn`. The reason is null where there was no token to refuse. */
  | { readonly state: 'signed-out'; readonly reason: string | null }
  /** It stays away until `retry`. */
  | { readonly state: 'ended'; readonly reason: string };

export interface ConnectionOptions {
  /** The address of a desktop that another page embeds. Such a page's address and storage are left alone. */
  readonly url?: string;
  readonly token?: string;
}

const firstDelay = 250;
const longestDelay = 5000;
/** A link that is silent for this many heartbeats is dead, though TCP may take minutes to say so. */
const patience = 4;

/** The page's link to a desktop: it signs in, stays connected, and makes API calls. Each `open` is a new viewer. */
export class Connection extends Emitter<{ open: []; close: []; status: [Status] }> implements BrowserLink {
  status: Status = { state: 'connecting' };
  /** Who the server took this viewer for, at the latest `open`. */
  identity: Omit<Events['welcome'], 'build'> | null = null;

  readonly #base: URL;
  readonly #embedded: boolean;
  readonly #signIn: SignIn;
  readonly #messages = new Emitter<Record<string, [body: never]>>();
  readonly #packets = new Emitter<Record<number, [packet: Uint8Array]>>();
  readonly #lifetime = new Scope();
  /** Owns the present socket, or the wait for the next one. */
  #attempt = new Scope();
  #socket: WebSocket | null = null;
  #failures = 0;
  #build: string | undefined;

  constructor({ url, token }: ConnectionOptions = {}) {
    super();
    this.#embedded = url !== undefined;
    this.#base = url === undefined ? new URL('./', location.href) : folderOf(url);
    this.#signIn = new SignIn(this.#base, { remember: !this.#embedded });
    if (!this.#embedded) this.#build = document.querySelector<HTMLMetaElement>(`meta[name=${buildMeta}]`)?.content;

    const first = token ?? (this.#embedded ? null : takeTokenFromAddress());
    if (first !== null) this.#signIn.offer(first);
    this.#followBrowser();
    void this.#connect();
  }

  /** Bytes that were sent and have not left the browser yet. */
  get bufferedAmount(): number {
    return this.#socket?.bufferedAmount ?? 0;
  }

  /** Dropped unless the connection is open: the next viewer starts afresh. */
  send<Type extends keyof Requests>(type: Type, body: Requests[Type]): void {
    this.#socket?.send(JSON.stringify([type, body]));
  }

  receive<Type extends keyof Events>(type: Type, handler: (body: Events[Type]) => void): Cleanup {
    return this.#messages.on(type as string, handler);
  }

  sendPacket(packet: Uint8Array<ArrayBuffer>): void {
    this.#socket?.send(packet);
  }

  receivePackets(channel: Channel, handler: (packet: Uint8Array) => void): Cleanup {
    return this.#packets.on(channel, handler);
  }

  /** The address of an API route, such as `windows` for `/api/v1/windows`. */
  url(path: string): URL {
    return new URL(`api/v1/${path.replace(/^\/?(api\/v1\/)?/, '')}`, this.#base);
  }

  /** What a request needs to act as this viewer, for `XMLHttpRequest`. */
  async headers(): Promise<Record<string, string>> {
    const credential = await this.#signIn.credential();
    return credential === null ? {} : { authorization: `Bearer ${credential}` };
  }

  /** Calls an API route. A refusal is thrown as the `WaypaneError` that the server gave. */
  async fetch(path: string, init: RequestInit = {}): Promise<Response> {
    const headers = { ...Object.fromEntries(new Headers(init.headers)), ...(await this.headers()) };
    const response = await fetch(this.url(path), { ...init, headers });
    if (!response.ok) throw refusalOf(response.status, await response.text());
    return response;
  }

  /** As `fetch`, with JSON both ways. */
  async call<Result = void>(method: string, path: string, body?: unknown): Promise<Result> {
    const json = body !== undefined && { headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) };
    const response = await this.fetch(path, { method, ...json });
    return (response.status === 204 ? undefined : await response.json()) as Result;
  }

  /** An address that gets one route for a minute with no header: for downloads, `import()` and `<img>`. */
  async ticketUrl(path: string): Promise<string> {
    const url = this.url(path);
    const route = url.pathname.slice(this.url('').pathname.length - 1);
    const { ticket } = await this.call<{ ticket: string }>('POST', 'tickets', { path: route });
    url.searchParams.set('ticket', ticket);
    return url.href;
  }

  /** Takes a token, or a whole link. The outcome is the next status. */
  signIn(token: string): void {
    this.#signIn.offer(token);
    this.#leave({ state: 'connecting' });
    void this.#connect();
  }

  /** Revokes this browser's credential, and forgets it even if the server cannot be told. */
  async signOut(): Promise<void> {
    this.#leave({ state: 'signed-out', reason: null });
    await this.call('DELETE', 'session').catch(() => undefined);
    this.#signIn.forget();
  }

  /** Tries now, rather than at the end of the present delay. */
  retry(): void {
    if (this.status.state === 'open' || this.#lifetime.closed) return;
    this.#leave(this.status.state === 'reconnecting' ? this.status : { state: 'connecting' });
    void this.#connect();
  }

  close(): void {
    this.#lifetime.close();
    this.#leave({ state: 'ended', reason: 'The connection was closed.' });
  }

  #followBrowser(): void {
    const listening = new AbortController();
    const { signal } = listening;
    this.#lifetime.own(() => listening.abort());

    const hurry = (): void => {
      if (this.status.state === 'reconnecting' && !document.hidden) this.retry();
    };
    addEventListener('online', hurry, { signal });
    document.addEventListener('visibilitychange', hurry, { signal });

    // A link that is pasted into an open tab differs only in its fragment, and loads nothing.
    const takeToken = (): void => {
      const token = takeTokenFromAddress();
      if (token !== null) this.signIn(token);
    };
    if (!this.#embedded) addEventListener('hashchange', takeToken, { signal });
  }

  async #connect(): Promise<void> {
    const attempt = this.#attempt;
    try {
      const credential = await this.#signIn.credential();
      if (!attempt.closed) this.#dial(credential);
    } catch (error) {
      if (attempt.closed) return;
      const isRefused = error instanceof WaypaneError && error.code !== 'unavailable';
      if (isRefused) this.#leave({ state: 'signed-out', reason: error.message });
      else this.#tryLater(null);
    }
  }

  #dial(credential: string | null): void {
    const socket = new WebSocket(new URL(socketPath, this.#base).href.replace(/^http/, 'ws'));
    socket.binaryType = 'arraybuffer';

    // Ticks are counted, not time: after a sleep or in a throttled tab, what has arrived gets its turn first.
    let silence = 0;
    const watchdog = setInterval(() => {
      if (++silence >= patience) this.#tryLater(null);
    }, heartbeatInterval);
    this.#attempt.own(() => {
      clearInterval(watchdog);
      socket.onopen = socket.onmessage = socket.onclose = null;
      socket.close();
    });

    socket.onopen = () => socket.send(JSON.stringify(['hello', { credential }]));
    socket.onmessage = ({ data }: MessageEvent<string | ArrayBuffer>) => {
      silence = 0;
      if (typeof data !== 'string') {
        const packet = new Uint8Array(data);
        return this.#packets.emit(packet[0] ?? 0, packet);
      }
      const [type, body] = JSON.parse(data) as [keyof Events, never];
      if (type === 'welcome') this.#open(socket, body);
      // Only a link that has lasted earns a quick retry: one that fails right after the welcome must not spin.
      if (type === 'heartbeat') this.#failures = 0;
      this.#messages.emit(type, body);
    };
    socket.onclose = ({ code, reason }) => {
      if (code !== CloseCode.signedOut && code !== CloseCode.dismissed) return this.#tryLater(reason || null);
      this.#signIn.forget();
      this.#leave(
        code === CloseCode.dismissed ? { state: 'ended', reason } : { state: 'signed-out', reason: reason || null },
      );
    };
  }

  #open(socket: WebSocket, { build, ...identity }: Events['welcome']): void {
    if (build !== (this.#build ??= build)) return this.#renew();
    this.#socket = socket;
    this.identity = identity;
    this.#setStatus({ state: 'open' });
    this.emit('open');
  }

  /** The server is of another build, and may speak another protocol. */
  #renew(): void {
    this.#leave({ state: 'ended', reason: 'The desktop was updated. Reload the page.' });
    if (this.#embedded) return;
    // A cache that keeps serving the old page must not make it reload in a tight loop.
    const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
    const timer = setTimeout(
      () => {
        const { unsaved } = this.#signIn;
        if (unsaved !== null) history.replaceState(history.state, '', `${location.hash || '#'}&token=${unsaved}`);
        location.reload();
      },
      navigation?.type === 'reload' ? longestDelay - performance.now() : 0,
    );
    this.#attempt.own(() => clearTimeout(timer));
  }

  #tryLater(reason: string | null): void {
    this.#leave({ state: 'reconnecting', reason });
    // The jitter keeps a room full of thin clients from returning in the same instant.
    const delay = Math.min(longestDelay, firstDelay * 2 ** this.#failures++) * (0.5 + Math.random() / 2);
    const timer = setTimeout(() => void this.#connect(), delay);
    this.#attempt.own(() => clearTimeout(timer));
  }

  #leave(status: Status): void {
    const wasOpen = this.#socket !== null;
    this.#socket = null;
    this.#attempt.close();
    this.#attempt = new Scope();
    this.#setStatus(status);
    if (wasOpen) this.emit('close');
  }

  #setStatus(status: Status): void {
    this.status = status;
    this.emit('status', status);
  }
}

function folderOf(address: string): URL {
  const { origin, pathname } = new URL(address, location.href);
  return new URL(pathname.replace(/\/?$/, '/'), origin);
}
