import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../../../protocols/common/errors.ts';
import type { Scope } from '../../../protocols/common/scope.ts';
import type { Log } from '../../base/log.ts';
import type { Paths } from '../../base/paths.ts';
import { findProgram } from '../../base/programs.ts';
import { Daemon } from '../process/daemon.ts';
import { openFifo } from '../process/fifo.ts';
import type { Activation, BusClient } from './client.ts';
import type { NotificationNeeds } from './notification-service.ts';

interface Needs extends NotificationNeeds {
  readonly log: Log;
  readonly paths: Paths;
  readonly scope: Scope;
  /** The bus passes its environment on to the services that it starts. */
  readonly env: () => NodeJS.ProcessEnv;
}

/** The desktop's own session bus. It starts for its first client, and we join it only once we have business there. */
export class SessionBus {
  readonly address: string;
  readonly #needs: Needs;
  readonly #daemon: Daemon;
  #client: Promise<BusClient> | null = null;

  /** Null where D-Bus is not installed. */
  static start(needs: Needs): SessionBus | null {
    const program = findProgram('dbus-daemon');
    if (!program) needs.log.warn('There is no session bus, and so no notifications. Install dbus to have them.');
    return program ? new SessionBus(program, needs) : null;
  }

  private constructor(program: string, needs: Needs) {
    const { paths, log, scope, env } = (this.#needs = needs);
    const socket = join(paths.runtime, 'bus');
    const command = [program, '--session', '--address=systemd:', '--nofork', '--nopidfile', '--nosyslog'];
    this.address = `unix:path=${socket}`;
    this.#daemon = new Daemon({ socket, describe: () => ({ command, env: env() }), log, scope });
    this.#daemon.on('end', () => this.#leave());
    scope.own(() => this.#leave());
    this.#offerNotifications();
  }

  /** Starts an application through org.freedesktop.Application, or wakes the one that runs. */
  async activate(activation: Activation): Promise<void> {
    await (await this.#join()).activate(activation);
  }

  /** Ends the bus, so that the next one has the present environment. */
  restart(): Promise<void> {
    return this.#daemon.restart();
  }

  /**
   * The bus holds a call to a service that is not there yet, runs the service's command, and waits for its name. Ours
   * only rings for us. This folder comes first in the search, so no notification daemon of the host is started.
   */
  #offerNotifications(): void {
    const { paths, log, scope } = this.#needs;
    const name = 'org.freedesktop.Notifications';
    const bell = join(paths.runtime, 'notifications.fifo');
    const services = join(paths.runtime, 'dbus-1/services');
    mkdirSync(services, { recursive: true, mode: 0o700 });
    writeFileSync(
      join(services, `${name}.service`),
      `[D-BUS Service]\nName=${name}\nExec=/bin/sh -c "echo >${bell}"\n`,
    );
    openFifo(bell, scope).on('data', () => {
      this.#join().catch((error: unknown) => log.warn(`Cannot take notifications: ${messageOf(error)}`));
    });
  }

  #join(): Promise<BusClient> {
    // The D-Bus library costs about 14 MB, which most desktops never need to spend.
    this.#client ??= import('./client.ts').then(({ BusClient }) => new BusClient(this.address, this.#needs));
    return this.#client;
  }

  #leave(): void {
    this.#client?.then((client) => client.close()).catch(() => undefined);
    this.#client = null;
  }
}
