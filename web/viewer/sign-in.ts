import { refusalOf } from '../../protocols/api/refusal.ts';
import type { Grant } from '../../protocols/desktop/capability.ts';

type Store = 'sessionStorage' | 'localStorage';

/** Takes the token out of the address bar, and so out of bookmarks, shared screens and the Back button. */
export function takeTokenFromAddress(): string | null {
  const parts = location.hash.slice(1).split('&');
  const found = parts.find((part) => part.startsWith('token='));
  if (found === undefined) return null;
  const rest = parts.filter((part) => part !== found).join('&');
  history.replaceState(history.state, '', location.pathname + location.search + (rest && `#${rest}`));
  return decodeToken(found);
}

/** Not `URLSearchParams`, which would turn the `+` of a Base64 token into a space. */
function decodeToken(part: string): string {
  const text = part.slice('token='.length);
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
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
  #credential: string | null = null;
  #exchange: Promise<void> | null = null;

  constructor(base: URL, { remember }: { remember: boolean }) {
    this.#base = base;
    this.#key = `waypane:credential:${base.pathname}`;
    this.#stores = remember ? ['sessionStorage', 'localStorage'] : [];
    for (const store of this.#stores) this.#credential ??= this.#read(store);
  }

  /** The credential, if a reload would lose it because storage is blocked. */
  get unsaved(): string | null {
    return this.#stores.some((store) => this.#read(store) === this.#credential) ? null : this.#credential;
  }

  /** Takes a token, or a whole link, to exchange when the credential is next needed. */
  offer(text: string): void {
    const part = /[#&](token=[^&]*)/.exec(text)?.[1];
    this.#token = part ? decodeToken(part) : text.trim();
  }

  async credential(): Promise<string | null> {
    while (this.#token !== null) {
      await (this.#exchange ??= this.#trade(this.#token).finally(() => (this.#exchange = null)));
    }
    return this.#credential;
  }

  forget(): void {
    for (const store of this.#stores) {
      if (this.#read(store) === this.#credential) guarded(() => window[store].removeItem(this.#key));
    }
    this.#credential = null;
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
    if (refusal) throw refusal;

    const { credential, grant } = JSON.parse(body) as { credential: string; grant: Grant };
    this.#credential = credential;
    for (const store of this.#stores) {
      // A link for one window ends with that window, so it must not displace a lasting credential.
      if (store === 'localStorage' && grant.window !== undefined) continue;
      guarded(() => window[store].setItem(this.#key, credential));
    }
  }

  #read(store: Store): string | null {
    return guarded(() => window[store].getItem(this.#key)) ?? null;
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
