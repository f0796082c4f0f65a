// The composition root: the one place that knows every service, and the order in which they start and stop.
import { messageOf } from '../../protocols/common/errors.ts';
import type { Size } from '../../protocols/common/geometry.ts';
import { Scope } from '../../protocols/common/scope.ts';
import type { Config } from '../../protocols/config/index.ts';
import { startApps } from '../apps/index.ts';
import type { Log } from '../base/log.ts';
import { resolvePaths } from '../base/paths.ts';
import { ConfigStore } from '../config/store.ts';
import { Desktop } from '../desktop/desktop.ts';
import type { Viewer } from '../desktop/viewer.ts';
import { DesktopFeed } from '../http/desktop-feed.ts';
import { Clipboard } from '../input/clipboard/clipboard.ts';
import { startIdle } from '../input/idle-stages.ts';
import { startInput } from '../input/index.ts';
import { startStream } from '../stream/index.ts';
import { Pictures } from '../stream/picture.ts';
import { startCompositor } from '../wayland/compositor.ts';
import { serveFileDrops } from '../wayland/transfer/file-drop.ts';
import { startX11 } from '../x11/index.ts';

export interface AssemblyOptions {
  readonly name: string;
  readonly size: Size | undefined;
  readonly kiosk: boolean;
  /** Undefined for the usual file, which need not exist. */
  readonly configFile: string | undefined;
  readonly log: Log;
}

/** Starts one desktop, without its web server. If a part cannot start, those before it are stopped again. */
export async function assemble(options: AssemblyOptions) {
  const scope = new Scope();
  try {
    return await startServices(options, scope);
  } catch (error) {
    scope.close();
    throw error;
  }
}

async function startServices({ name, size, kiosk, configFile, log }: AssemblyOptions, scope: Scope) {
  const paths = resolvePaths(name);
  const config = await ConfigStore.open({ file: configFile ?? paths.configFile, required: !!configFile, scope, log });
  const onError = (error: unknown): void => log.error({ err: error }, 'A listener of the desktop failed.');
  const desktop = new Desktop({ size, kiosk, onError });
  const base = { desktop, config, paths, log, scope, pictures: new Pictures(), clipboard: new Clipboard() };

  const feed = new DesktopFeed(desktop);
  const stream = startStream(base);
  const input = startInput(base);
  const idle = startIdle({ ...base, input });
  const parts = { ...base, stream, input, idle };
  const compositor = startCompositor(parts);
  const { waylandSocket, trustedSocket } = compositor;
  const x11 = startX11({ ...base, compositor });
  const sockets = {
    waylandSocket,
    trustedSocket,
    x11Display: x11?.display ?? null,
    x11Authority: x11?.authority ?? null,
  };
  const apps = await startApps({ ...base, ...sockets });

  configure(desktop, config.current);
  config.on('change', (current, before) => {
    configure(desktop, current, before);
    feed.refresh();
  });
  input.on('launch', (command) => {
    apps.launcher.run({ command }).catch((error: unknown) => log.warn(messageOf(error)));
  });
  input.on('activity', () => apps.kiosk?.noteActivity());
  apps.kiosk?.on('reset', () => {
    base.clipboard.clear();
    stream.clearCaches();
  });

  return {
    ...parts,
    compositor,
    apps,
    addresses: { ...sockets, dbusAddress: apps.dbusAddress },

    /** The feed comes first: a page can make sense of the rest only once it has the state. */
    attach(viewer: Viewer): void {
      for (const service of [feed, stream, input, base.clipboard, apps]) service.attach(viewer);
      serveFileDrops(viewer, { ...compositor, pathOf: (file) => apps.files.pathOf(file) });
    },

    /** Applications end while they still have a compositor to say goodbye to. */
    async stop(): Promise<void> {
      await apps.stop().finally(() => scope.close());
    },
  };
}

/** Only a section that changed is applied, so that an edit elsewhere keeps the workspaces that were added since. */
function configure(desktop: Desktop, { workspaces, rules }: Config, before?: Config): void {
  if (workspaces !== before?.workspaces) desktop.run({ type: 'set-workspaces', ...workspaces });
  if (rules !== before?.rules) desktop.run({ type: 'set-rules', rules });
}
