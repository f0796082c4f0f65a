import { createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import { join } from 'node:path';
import { Type } from '@sinclair/typebox';
import { Link, type LinkRequest, defaultLinkSeconds } from '../../protocols/api/sharing.ts';
import { Emitter } from '../../protocols/common/emitter.ts';
import { WaypaneError } from '../../protocols/common/errors.ts';
import type { Grant } from '../../protocols/desktop/capability.ts';
import type { Log } from '../base/log.ts';
import { StateFile } from '../base/state-file.ts';

const maxLinks = 500;
/** Past this, the browser that was seen longest ago has to open its link again. */
export const maxSessionsPerToken = 256;

const longestTimeout = 2 ** 31 - 1;

const Saved = Type.Object({
  version: Type.Literal(1),
  links: Type.Array(Type.Object({ ...Link.properties, hash: Type.String() })),
  sessions: Type.Array(Type.Object({ hash: Type.String(), source: Type.String() })),
});

/** Whoever holds a token, or a credential that was exchanged for one. */
export interface Holder {
  readonly name: string;
  readonly grant: Grant;
  /** `admin`, `kiosk`, or the id of a link. */
  readonly source: string;
  /** The id of the link, if it came by one. */
  readonly link?: string;
  /** The hash of the credential, unless the token itself was shown. */
  readonly session?: string;
}

interface Options {
  readonly stateFolder: string;
  /** The admin token that the user chose. Without one, each start makes its own. */
  readonly token: string | undefined;
  readonly kiosk: boolean;
  readonly log: Log;
}

const newSecret = (): string => randomBytes(24).toString('base64url');
const hashOf = (secret: string, key = ''): string => createHmac('sha256', key).update(secret).digest('base64url');
const same = (a: string, b: string): boolean => timingSafeEqual(Buffer.from(hashOf(a)), Buffer.from(hashOf(b)));
const endOf = ({ expiresAt }: Link): number => (expiresAt === null ? Infinity : Date.parse(expiresAt));

/** The admin token, the links, and the browsers that signed in with them. Only hashes reach the disk. */
export class Credentials extends Emitter<{ change: [] }> {
  readonly adminToken: string;
  readonly tokenWasChosen: boolean;
  /** Lets the visitors of a kiosk in, without admin rights. */
  readonly kioskToken: string | null;
  /** Keys the hashes of admin sessions: choosing another token ends them, and the file tells nothing about it. */
  readonly #adminKey: string;
  readonly #file: StateFile<typeof Saved>;
  /** By the hash of the token. */
  readonly #links = new Map<string, Link>();
  /** The source of each, by the hash of the credential. The one that was used last comes last. */
  readonly #sessions = new Map<string, string>();
  #expiry: NodeJS.Timeout | undefined;

  static async load(options: Options): Promise<Credentials> {
    const credentials = new Credentials(options);
    const saved = await credentials.#file.load();
    for (const { hash, ...link } of saved?.links ?? []) credentials.#links.set(hash, link);
    for (const { hash, source } of saved?.sessions ?? []) credentials.#sessions.set(hash, source);
    credentials.#prune();
    return credentials;
  }

  private constructor({ stateFolder, token, kiosk, log }: Options) {
    super();
    this.adminToken = token ?? newSecret();
    this.tokenWasChosen = token !== undefined;
    this.kioskToken = kiosk ? newSecret() : null;
    this.#adminKey = `admin:${token ?? ''}`;
    this.#file = new StateFile(join(stateFolder, 'credentials.json'), Saved, log);
  }

  get links(): Link[] {
    return [...this.#links.values()];
  }

  identify(secret: string): Holder | undefined {
    if (same(secret, this.adminToken)) return this.#holder('admin');
    if (this.kioskToken !== null && same(secret, this.kioskToken)) return this.#holder('kiosk');
    const link = this.#links.get(hashOf(secret));
    if (link) return this.#holder(link.id);

    for (const session of [hashOf(secret), hashOf(secret, this.#adminKey)]) {
      const source = this.#sessions.get(session);
      if (source === undefined) continue;
      this.#sessions.delete(session);
      this.#sessions.set(session, source);
      const holder = this.#holder(source);
      return holder && { ...holder, session };
    }
    return undefined;
  }

  stillHolds({ source, session }: Holder): boolean {
    return this.#holder(source) !== undefined && (session === undefined || this.#sessions.has(session));
  }

  /** Makes a credential for one browser. Signing in neither waits for the disk nor fails with it. */
  openSession({ source }: Holder): string {
    const credential = newSecret();
    this.#sessions.set(hashOf(credential, source === 'admin' ? this.#adminKey : ''), source);
    const siblings = [...this.#sessions].filter(([, other]) => other === source);
    for (const [hash] of siblings.slice(0, -maxSessionsPerToken)) this.#sessions.delete(hash);
    void this.#changed();
    return credential;
  }

  closeSession(session: string): Promise<void> {
    this.#sessions.delete(session);
    return this.#changed();
  }

  closeAllSessions(): Promise<void> {
    this.#sessions.clear();
    return this.#changed();
  }

  async createLink({ role, window, label, expiresIn = defaultLinkSeconds }: LinkRequest): Promise<[Link, string]> {
    if (this.#links.size >= maxLinks) {
      throw new WaypaneError('too-many', `There are ${maxLinks} links already. Revoke some first.`);
    }
    const token = newSecret();
    const link: Link = {
      id: randomBytes(6).toString('hex'),
      label: label ?? '',
      role,
      window: window ?? null,
      createdAt: new Date().toISOString(),
      expiresAt: expiresIn === null ? null : new Date(Date.now() + expiresIn * 1000).toISOString(),
    };
    this.#links.set(hashOf(token), link);
    try {
      await this.#changed();
    } catch (error) {
      this.#links.delete(hashOf(token));
      this.emit('change');
      throw error;
    }
    return [link, token];
  }

  /** Takes effect at once, even where the result then says that it could not be saved. */
  revokeLink(id: string): Promise<void> {
    const [hash] = [...this.#links].find(([, link]) => link.id === id) ?? [];
    if (hash === undefined) throw new WaypaneError('not-found', `There is no link ${id}.`);
    this.#links.delete(hash);
    return this.#changed();
  }

  close(): Promise<void> {
    clearTimeout(this.#expiry);
    return this.#file.flush();
  }

  #holder(source: string): Holder | undefined {
    if (source === 'admin') return { source, name: 'Admin', grant: { role: 'admin' } };
    // Outside a kiosk, what a kiosk's visitor holds would be control of a whole desktop.
    if (source === 'kiosk' && this.kioskToken !== null) return { source, name: 'Visitor', grant: { role: 'control' } };
    const link = this.links.find(({ id }) => id === source);
    if (!link || !(endOf(link) > Date.now())) return undefined;
    const { label, role, window } = link;
    return { source, link: source, name: label || 'Guest', grant: window === null ? { role } : { role, window } };
  }

  #prune(): void {
    for (const [hash, link] of this.#links) if (!this.#holder(link.id)) this.#links.delete(hash);
    const alive = new Set([...new Set(this.#sessions.values())].filter((source) => this.#holder(source)));
    for (const [hash, source] of this.#sessions) if (!alive.has(source)) this.#sessions.delete(hash);

    clearTimeout(this.#expiry);
    const wait = Math.min(...this.links.map(endOf)) - Date.now();
    if (wait < Infinity) this.#expiry = setTimeout(() => void this.#changed(), Math.min(wait, longestTimeout));
  }

  #changed(): Promise<void> {
    this.#prune();
    this.emit('change');
    // Window ids start again with the server, so a link for one window would come back as a link for another.
    const links = [...this.#links].flatMap(([hash, link]) => (link.window === null ? { ...link, hash } : []));
    const lasting = new Set(['admin', 'kiosk', ...links.map(({ id }) => id)]);
    const sessions = [...this.#sessions].flatMap(([hash, source]) => (lasting.has(source) ? { hash, source } : []));
    return this.#file.save({ version: 1, links, sessions });
  }
}
