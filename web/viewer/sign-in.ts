import { refusalOf } from '../../protocols/api/refusal.ts';
import type { Session } from '../../protocols/api/sharing.ts';

type Store = 'sessionStorage' | 'localStorage';

/** It runs to the end, as a chosen token may hold `&` or `#`, and people do not escape what they paste. */
const tokenInLink = /[#&]token=(.*)/;

/** Takes the token out of the address bar, and so out of bookmarks, shared screens and the Back button. */
export function takeTokenFromAddress(): string | null {
  const found = tokenInLink.exec(location.hash);
  if (!found) return null;
  const rest = location.hash.slice(1, found.index);
  history.replaceState(history.state, '', location.pathname + location.search + (rest && `#${rest}`));
  return decodeToken(found[1] ?? '');
}

/** Not `URLSearchParams`, which would turn the `+` of a Base64 token into a space. */
const decodeToken = (text: string): string =>
  // Tokens are ASCII. One escape at a time, as a browser escapes a typed space and leaves a typed `%` alone.
  text.replace(/%[0-7][\da-f]/gi, decodeURIComponent);

/** Tells one token from another, and is far too short to give either away. */
const markOf = (token: string): number =>
  [...token].reduce((mark, sign) => (mark * 31 + sign.charCodeAt(0)) % 65_521, 0);

interface Kept {
  readonly version: 1;
  readonly credential: string;
  /** Of the token that it was exchanged for. */
  readonly mark: number;
}

/**
 * The credential of this page for one desktop. A tab keeps its own, so that a guest's link in the next tab does not
 * change who this one is. The latest is also kept for new tabs and the next start of the browser.
 */
export class SignIn {
  readonly #base: URL;
  readonly #key: string;
  readonly #stores: Store[];
  #token: string | null = null;
  #kept: Kept | null = null;
  #exchange: Promise<void> | null = null;

  constructor(base: URL, { remember }: { remember: boolean }) {
    this.#base = base;
    this.#key = `waypane:credential:${base.pathname}`;
    this.#stores = remember ? ['sessionStorage', 'localStorage'] : [];
    for (const store of this.#stores) this.#kept ??= this.#read(store);
    if (this.#kept) this.#write('sessionStorage');
  }

  /** The credential, if a reload would lose it because storage is blocked. */
  get unsaved(): string | null {
    return this.#stores.some((store) => this.#isIn(store)) ? null : (this.#kept?.credential ?? null);
  }

  /** Takes a token, or a whole link, to exchange when the credential is next needed. */
  offer(text: string): void {
    const escaped = tokenInLink.exec(text)?.[1];
    this.#token = (escaped === undefined ? text : decodeToken(escaped)).trim();
  }

  /** Throws if a token was offered and is refused, or the server cannot be asked. */
  async credential(): Promise<string | null> {
    while (this.#token !== null) {
      await (this.#exchange ??= this.#trade(this.#token).finally(() => (this.#exchange = null)));
    }
    return this.#kept?.credential ?? null;
  }

  forget(): void {
    for (const store of this.#stores) if (this.#isIn(store)) guarded(() => window[store].removeItem(this.#key));
    this.#kept = null;
  }

  async #trade(token: string): Promise<void> {
    const response = await fetch(new URL('api/v1/session', this.#base), {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ token }),
      signal: AbortSignal.timeout(15_000),
    });
    const body = await response.text();
    const refusal = response.ok ? null : refusalOf(response.status, body);
    // The token is kept for as long as the server has not judged it.
    if (refusal?.code !== 'unavailable' && this.#token === token) this.#token = null;
    // A bookmark's token may be from before a restart, while the credential that it once gave still holds.
    if (refusal?.code === 'unauthorized' && this.#kept?.mark === markOf(token)) return;
    if (refusal) throw refusal;

    const { credential, grant } = JSON.parse(body) as Session;
    this.#kept = { version: 1, credential, mark: markOf(token) };
    // A link for one window ends with that window, so it must not displace a lasting credential.
    for (const store of this.#stores) if (store === 'sessionStorage' || grant.window === undefined) this.#write(store);
  }

  #isIn(store: Store): boolean {
    return this.#read(store)?.credential === this.#kept?.credential;
  }

  #read(store: Store): Kept | null {
    const kept = guarded(() => JSON.parse(window[store].getItem(this.#key) ?? 'null') as Kept | null);
    return kept?.version === 1 ? kept : null;
  }

  #write(store: Store): void {
    guarded(() => window[store].setItem(this.#key, JSON.stringify(this.#kept)));
  }
}

/** Where storage is blocked, as in another site's frame, even naming it throws. */
function guarded<Result>(useStorage: () => Result): Result | undefined {
  try {
    return useStorage();
  } catch {
    return undefined;
  }
}
