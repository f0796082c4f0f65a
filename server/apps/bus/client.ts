import { Message, type MessageBus, NameFlag, Variant, sessionBus } from '@jellybrick/dbus-next';
import { messageOf } from '../../../protocols/common/errors.ts';
import { Scope } from '../../../protocols/common/scope.ts';
import type { Log } from '../../base/log.ts';
import { type NotificationNeeds, notificationsName, serveNotifications } from './notification-service.ts';

export interface Activation {
  /** The id of the desktop entry, which is also the application's name on the bus. */
  readonly name: string;
  readonly action: string | undefined;
  readonly uris: readonly string[];
  readonly token: string;
}

/** Our own connection to the session bus. */
export class BusClient {
  readonly #bus: MessageBus;
  readonly #scope = new Scope();

  constructor(address: string, needs: NotificationNeeds & { readonly log: Log }) {
    const bus = (this.#bus = sessionBus({ busAddress: address, authMethods: ['EXTERNAL'] }));
    const lost = (error: unknown): void => needs.log.debug(`Session bus: ${messageOf(error)}`);
    (bus as NodeJS.EventEmitter).on('error', lost);
    this.#scope.own(() => bus.disconnect());
    serveNotifications(bus, needs, this.#scope);
    // A user who starts a notification daemon of their own gets it, and gets us back when it ends.
    bus.requestName(notificationsName, NameFlag.ALLOW_REPLACEMENT).catch(lost);
  }

  activate({ name, action, uris, token }: Activation): Promise<unknown> {
    const platformData = { 'activation-token': new Variant('s', token), 'desktop-startup-id': new Variant('s', token) };
    const call =
      action !== undefined
        ? { member: 'ActivateAction', signature: 'sava{sv}', body: [action, [], platformData] }
        : uris.length
          ? { member: 'Open', signature: 'asa{sv}', body: [uris, platformData] }
          : { member: 'Activate', signature: 'a{sv}', body: [platformData] };
    const path = `/${name.replaceAll('.', '/').replaceAll('-', '_')}`;
    return this.#bus.call(new Message({ destination: name, path, interface: 'org.freedesktop.Application', ...call }));
  }

  close(): void {
    this.#scope.close();
  }
}
