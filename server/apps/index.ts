// The desktop's applications, and the services that they expect of a session.
import { mkdir } from 'node:fs/promises';
import { messageOf } from '../../protocols/common/errors.ts';
import { Scope } from '../../protocols/common/scope.ts';
import type { Log } from '../base/log.ts';
import type { Paths } from '../base/paths.ts';
import { defaultPath } from '../base/programs.ts';
import type { ConfigStore } from '../config/store.ts';
import type { Desktop } from '../desktop/desktop.ts';
import type { Viewer } from '../desktop/viewer.ts';
import { SessionBus } from './bus/session-bus.ts';
import { Catalog, defaultDataDirs } from './entries/catalog.ts';
import { Icons } from './entries/icons.ts';
import { type Addresses, type EnvironmentChanges, applyEnvironment, desktopEnvironment } from './environment.ts';
import { AppsFeed } from './feed.ts';
import { Files } from './files.ts';
import { Home } from './home.ts';
import { Kiosk } from './kiosk.ts';
import { type CommandRequest, Launcher } from './launcher.ts';
import { Notifications } from './notifications.ts';
import { AddressOpener } from './open-address.ts';
import { Family } from './process/family.ts';
import { startSound } from './sound/index.ts';

export interface Apps {
  /** How an application's environment differs from the server's. */
  readonly environment: EnvironmentChanges;
  /** Null where D-Bus is not installed. */
  readonly dbusAddress: string | null;
  readonly catalog: Catalog;
  readonly icons: Icons;
  readonly launcher: Launcher;
  readonly notifications: Notifications;
  readonly files: Files;
  readonly kiosk: Kiosk | null;
  /** Starts the command of `waypane serve`, which a kiosk then keeps running. Rejects if it cannot start. */
  start(request: CommandRequest): Promise<void>;
  attach(viewer: Viewer): void;
  /** Ends every descendant of this process. */
  stop(): Promise<void>;
}

interface Needs extends Pick<Addresses, 'waylandSocket' | 'x11Display' | 'x11Authority'> {
  readonly desktop: Desktop;
  readonly config: ConfigStore;
  readonly log: Log;
  readonly paths: Paths;
  readonly scope: Scope;
}

/** Call this only while holding the desktop's name: it ends whatever an earlier server of that name left running. */
export async function startApps(needs: Needs): Promise<Apps> {
  const { desktop, config, log, paths } = needs;
  const family = new Family(needs);
  await family.endLeftovers();

  // This closes first, so that nothing is started again while everything is being ended.
  const scope = new Scope();
  needs.scope.own(() => scope.close());
  const env = (): NodeJS.ProcessEnv => applyEnvironment(process.env, environment());
  const shared = { desktop, config, log, paths, scope, family, env };

  const home = new Home(paths);
  // A save dialog has to show the one folder from which the page can download.
  await mkdir(home.downloads, { recursive: true }).catch((error: unknown) => log.debug(messageOf(error)));
  const files = new Files(() => home.downloads);
  const notifications = new Notifications();
  const bus = SessionBus.start({ ...shared, notifications });
  const catalog = new Catalog(shared);
  const launcher = new Launcher({ ...shared, catalog, bus });
  const opener = new AddressOpener({ ...shared, catalog, launcher });
  const sound = startSound(shared);

  const renewHome = async (): Promise<void> => {
    await Promise.all([bus?.restart(), sound.pulse?.restart()]);
    for (const { id } of notifications.list) notifications.close(id, 'displaced');
    await home.renew();
  };
  const kiosk = desktop.state.kiosk ? new Kiosk({ ...shared, launcher, files, renewHome }) : null;

  const feed = new AppsFeed({ ...shared, launcher, notifications, opener, kiosk });
  const addresses = { ...needs, dbusAddress: bus?.address ?? null, pulseServer: sound.pulse?.address ?? null };

  function environment(): EnvironmentChanges {
    const changes = {
      ...desktopEnvironment(paths, addresses),
      ...home.environment,
      ...config.current.apps.environment,
    };
    const { PATH, XDG_DATA_DIRS } = applyEnvironment(process.env, changes);
    return {
      ...changes,
      PATH: `${PATH || defaultPath}:${opener.programs}`,
      XDG_DATA_DIRS: `${XDG_DATA_DIRS || defaultDataDirs}:${opener.data}`,
    };
  }

  scope.own(
    desktop.on('kill', ({ pid }) => {
      if (pid !== null) family.endProcess(pid).catch((error: unknown) => log.warn(messageOf(error)));
    }),
  );

  return {
    get environment() {
      return environment();
    },
    dbusAddress: addresses.dbusAddress,
    catalog,
    icons: new Icons({ ...shared, catalog }),
    launcher,
    notifications,
    files,
    kiosk,
    async start({ command, cwd }) {
      const request = { command, cwd, printsOutput: true };
      await (kiosk ? kiosk.start(request) : launcher.run(request));
    },
    attach(viewer) {
      feed.attach(viewer);
      sound.attach(viewer);
    },
    async stop() {
      scope.close();
      await family.endAll();
    },
  };
}
