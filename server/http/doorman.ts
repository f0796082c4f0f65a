import { createHmac, randomBytes } from 'node:crypto';
import { WaypaneError } from '../../protocols/common/errors.ts';
import type { Cleanup } from '../../protocols/common/scope.ts';
import type { Log } from '../base/log.ts';
import { Access } from '../desktop/access.ts';
import type { Services } from './context.ts';
import type { Credentials, Holder } from './credentials.ts';
import type { Caller } from './perimeter.ts';

export const maxFailuresPerMinute = 10;
/** A secret of this length is beyond guessing, so it still works from an address that a stranger got blocked. */
export const safeTokenLength = 16;
const maxRememberedAddresses = 10_000;
const maxTickets = 10_000;
const minute = 60_000;

/** Someone who was let in. */
export interface Admission extends Holder {
  readonly access: Access;
  /** False once the credential is revoked or expired, or single sign-on gives its user another role. */
  isValid(): boolean;
}

/** Decides who a caller is: by token or credential, by a proxy's word, or by a ticket. */
export class Doorman {
  failedSignIns = 0;
  readonly #services: Pick<Services, 'desktop' | 'config'>;
  readonly #credentials: Credentials;
  readonly #log: Log;
  readonly #failures = new Map<string, { count: number; until: number }>();
  readonly #tickets = new Map<string, { admission: Admission; until: number }>();

  constructor(services: Pick<Services, 'desktop' | 'config' | 'log'>, credentials: Credentials) {
    this.#services = services;
    this.#credentials = credentials;
    this.#log = services.log;
  }

  admit(secret: string | null, caller: Caller): Admission {
    if (secret === null) return this.#admitUser(caller.user);
    const blocked = this.#isBlocked(caller.address);
    const holder = blocked && secret.length < safeTokenLength ? undefined : this.#credentials.identify(secret);
    if (holder) return this.#admission(holder, () => this.#credentials.stillHolds(holder));
    // A proxy may pass on a bearer token of its own, and a browser may keep a credential from before single sign-on.
    if (caller.user !== null) return this.#admitUser(caller.user);

    this.#countFailure(caller.address);
    if (blocked) throw new WaypaneError('too-many', 'Too many wrong tokens came from this address. Wait a minute.');
    this.#log.warn({ address: caller.address }, 'A sign-in failed.');
    const message = 'The token is wrong, has expired or was revoked. Ask for a new link, or run `waypane status`.';
    throw new WaypaneError('unauthorized', message);
  }

  /** For the control socket: whoever can open it is the desktop's own user. */
  admitOwner(): Admission {
    return this.#admission({ name: 'Command line', source: 'admin', grant: { role: 'admin' } }, () => true);
  }

  /** A stand-in for a credential where no header can be sent. It opens one path, for a minute. */
  issueTicket(admission: Admission, path: string): string {
    for (const [key, { until }] of this.#tickets) {
      if (until > Date.now() && this.#tickets.size < maxTickets) break;
      this.#tickets.delete(key);
    }
    const ticket = randomBytes(24).toString('base64url');
    this.#tickets.set(ticketKey(ticket, path), { admission, until: Date.now() + minute });
    return ticket;
  }

  admitTicket(ticket: string, path: string): Admission {
    const entry = this.#tickets.get(ticketKey(ticket, path));
    if (entry && entry.until > Date.now() && entry.admission.isValid()) return entry.admission;
    throw new WaypaneError('unauthorized', 'This address has expired. Start again from the desktop.');
  }

  /** Calls back when an admission stops being valid, so that whatever it opened can be ended at once. */
  onRevoked(admission: Admission, listener: () => void): Cleanup {
    const check = (): void => {
      if (!admission.isValid()) listener();
    };
    const cleanups = [this.#credentials.on('change', check), this.#services.config.on('change', check)];
    return () => cleanups.forEach((cleanup) => cleanup());
  }

  #admitUser(user: string | null): Admission {
    if (user === null) {
      throw new WaypaneError('unauthorized', 'This needs a token. Send it as `Authorization: Bearer TOKEN`.');
    }
    const roleNow = () => {
      const { header, users } = this.#services.config.current.network.singleSignOn;
      return header === null ? undefined : users[Object.hasOwn(users, user) ? user : '*'];
    };
    const role = roleNow();
    if (!role) throw new WaypaneError('forbidden', `${user.slice(0, 64)} may not use this desktop. Ask its admin.`);
    return this.#admission({ name: user, source: 'single-sign-on', grant: { role } }, () => roleNow() === role);
  }

  #admission(holder: Holder, isValid: () => boolean): Admission {
    const { desktop, config } = this.#services;
    return { ...holder, isValid, access: new Access(desktop, holder.grant, () => config.current.policy) };
  }

  #isBlocked(address: string): boolean {
    const entry = this.#failures.get(networkOf(address));
    return entry !== undefined && entry.until > Date.now() && entry.count >= maxFailuresPerMinute;
  }

  #countFailure(address: string): void {
    this.failedSignIns++;
    for (const [key, { until }] of this.#failures) {
      if (until > Date.now() && this.#failures.size < maxRememberedAddresses) break;
      this.#failures.delete(key);
    }
    const entry = this.#failures.get(networkOf(address)) ?? { count: 0, until: Date.now() + minute };
    entry.count++;
    this.#failures.set(networkOf(address), entry);
  }
}

const ticketKey = (ticket: string, path: string): string => createHmac('sha256', ticket).update(path).digest('base64');

/** One IPv6 subscriber has a whole /64 to choose from. */
function networkOf(address: string): string {
  if (!address.includes(':')) return address;
  const [head = [], tail = []] = address.split('::').map((half) => half.split(':').filter(Boolean));
  const zeros = Array<string>(Math.max(0, 8 - head.length - tail.length)).fill('0');
  return [...head, ...zeros, ...tail].slice(0, 4).join(':');
}
