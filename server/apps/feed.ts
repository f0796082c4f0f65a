import { equal } from '../../protocols/common/equal.ts';
import { messageOf } from '../../protocols/common/errors.ts';
import type { Scope } from '../../protocols/common/scope.ts';
import type { Config } from '../../protocols/config/index.ts';
import { type Settings, settingsKeys } from '../../protocols/config/settings.ts';
import type { Capability } from '../../protocols/desktop/capability.ts';
import type { Log } from '../base/log.ts';
import type { ConfigStore } from '../config/store.ts';
import type { Desktop } from '../desktop/desktop.ts';
import type { Viewer } from '../desktop/viewer.ts';
import type { Kiosk } from './kiosk.ts';
import type { Launcher } from './launcher.ts';
import type { Notifications } from './notifications.ts';
import type { AddressOpener } from './open-address.ts';

interface Needs {
  readonly desktop: Desktop;
  readonly config: ConfigStore;
  readonly log: Log;
  readonly scope: Scope;
  readonly launcher: Launcher;
  readonly notifications: Notifications;
  readonly opener: AddressOpener;
  readonly kiosk: Kiosk | null;
}

/** An application that reports progress can change its notification hundreds of times a second. */
const notificationDelayMs = 50;

const settingsOf = (config: Config): Settings =>
  Object.fromEntries(settingsKeys.map((key) => [key, config[key]])) as Settings;

/** Tells viewers of settings, notifications, failed launches and the kiosk, and takes their answers. */
export class AppsFeed {
  readonly #needs: Needs;
  readonly #viewers = new Set<Viewer>();

  constructor(needs: Needs) {
    const { desktop, config, log, scope, launcher, notifications, opener, kiosk } = (this.#needs = needs);

    const sendSettings = (): void => this.#each('view', (viewer) => this.#sendSettings(viewer));
    scope.own(config.on('change', (now, before) => !equal(settingsOf(now), settingsOf(before)) && sendSettings()));
    scope.own(config.on('error', ({ message }) => this.#each('settings', (viewer) => complain(viewer, message))));

    launcher.on('failure', (sentence) => {
      // A kiosk has its own way to tell, once a failure repeats.
      if (kiosk) return;
      log.warn(sentence);
      this.#each('launch', (viewer) => complain(viewer, sentence));
    });
    // Not to a kiosk's visitor, who would leave the kiosk by it.
    opener.on('offer', (address) => this.#each('launch', (viewer) => viewer.send('open-address', { address })));
    kiosk?.on('status', (status) => this.#each('view', (viewer) => viewer.send('kiosk', status)));

    let timer: NodeJS.Timeout | undefined;
    const sendNotifications = (): void => {
      clearTimeout(timer);
      timer = undefined;
      this.#each('view', (viewer) => this.#sendNotifications(viewer));
    };
    notifications.on('change', () => (timer ??= setTimeout(sendNotifications, notificationDelayMs).unref()));
    scope.own(
      desktop.on('change', ({ locked }, before) => {
        if (locked === before.locked) return;
        sendSettings();
        sendNotifications();
      }),
    );
  }

  attach(viewer: Viewer): void {
    const { config, launcher, notifications, kiosk } = this.#needs;
    this.#viewers.add(viewer);
    viewer.own(() => this.#viewers.delete(viewer));

    this.#sendSettings(viewer);
    this.#sendNotifications(viewer);
    if (kiosk) viewer.send('kiosk', kiosk.status);
    if (config.error && viewer.access.can('settings')) complain(viewer, config.error.message);

    viewer.receive('answer-notification', ({ id, action }) => notifications.answer(id, action));
    viewer.receive('launch', ({ application, action }) => {
      const started = application === null ? launcher.run({ command: [] }) : launcher.open({ application, action });
      started.catch((error: unknown) => complain(viewer, messageOf(error)));
    });
  }

  /** Shortcuts and edges can hold command lines, which are no business of those who cannot use them. */
  #sendSettings(viewer: Viewer): void {
    const settings = settingsOf(this.#needs.config.current);
    const { dwell, coolDown, dragSwitchesWorkspace } = settings.edges;
    const discreet = { ...settings, shortcuts: {}, edges: { dwell, coolDown, dragSwitchesWorkspace } };
    viewer.send('settings', { settings: viewer.access.can('manage') ? settings : discreet });
  }

  #sendNotifications(viewer: Viewer): void {
    const notifications = viewer.access.can('view-desktop') ? this.#needs.notifications.list : [];
    viewer.send('notifications', { notifications });
  }

  #each(needed: Capability, tell: (viewer: Viewer) => void): void {
    for (const viewer of this.#viewers) if (viewer.access.can(needed)) tell(viewer);
  }
}

const complain = (viewer: Viewer, text: string): void => viewer.send('notice', { level: 'error', text });
