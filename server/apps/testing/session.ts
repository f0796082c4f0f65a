// Real applications, bus and sound server around a real model. Only the compositor and the socket are left out.
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { onTestFinished, vi } from 'vitest';
import { Emitter } from '../../../protocols/common/emitter.ts';
import { Scope } from '../../../protocols/common/scope.ts';
import { silentLog } from '../../base/log.ts';
import { resolvePaths } from '../../base/paths.ts';
import { temporaryFolder } from '../../base/testing/folder.ts';
import { ConfigStore } from '../../config/store.ts';
import { Access } from '../../desktop/access.ts';
import { Desktop } from '../../desktop/desktop.ts';
import { applyEnvironment } from '../environment.ts';
import { startApps } from '../index.ts';
import { descendants } from '../process/table.ts';

export async function startSession({ files = {}, settings = {}, kiosk = false, env = {} } = {}) {
  const home = temporaryFolder(files);
  const own = { HOME: home, XDG_RUNTIME_DIR: home, XDG_DATA_HOME: '', XDG_CONFIG_HOME: '', XDG_STATE_HOME: '' };
  for (const [name, value] of Object.entries({ ...own, ...env })) vi.stubEnv(name, value);
  const scope = new Scope();
  const [paths, desktop, config] = [resolvePaths(), new Desktop({ kiosk }), new ConfigStore(settings)];
  const displays = { waylandSocket: join(paths.runtime, 'wayland-0'), x11Display: null, x11Authority: null };
  const apps = await startApps({ desktop, config, paths, scope, log: silentLog, ...displays });
  onTestFinished(async () => {
    await apps.stop();
    scope.close();
    vi.unstubAllEnvs();
  });

  return {
    home,
    paths,
    desktop,
    config,
    apps,
    shell: (script) => apps.start({ command: ['sh', '-c', script], cwd: home }),
    /** Runs a program in the applications' environment, and gives what it printed. */
    async run(program, ...args) {
      const options = { env: applyEnvironment(process.env, apps.environment), cwd: home, encoding: 'latin1' };
      return (await promisify(execFile)(program, args, options)).stdout;
    },
    read: (name) => readIfThere(join(home, name)),
    showWindow(traits = {}) {
      const id = desktop.newViewId();
      desktop.run({ type: 'add-window', id, traits });
      desktop.run({ type: 'commit-window', id, size: { width: 200, height: 100 }, shape: {}, settled: true });
      desktop.run({ type: 'map-window', id });
      return id;
    },
    connect(role = 'control') {
      const inbox = new Emitter();
      const viewer = {
        access: new Access(desktop, { role }, () => config.current.policy),
        bufferedAmount: 0,
        packets: [],
        /** What it was sent, by type. */
        got: new Proxy({}, { get: (lists, type) => (lists[type] ??= []) }),
        send: (type, body) => viewer.got[type].push(body),
        sendPacket: (packet) => viewer.packets.push(packet),
        receive: (type, handler) => inbox.on(type, handler),
        receivePackets: (channel, handler) => inbox.on(channel, handler),
        own: (cleanup) => scope.own(cleanup),
        says: (type, body) => inbox.emit(type, body),
      };
      apps.attach(viewer);
      return viewer;
    },
  };
}

function readIfThere(path) {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

/** The pids of our descendants that run `program`. */
export const running = (program) =>
  descendants()
    .map(({ pid }) => pid)
    .filter((pid) => readIfThere(`/proc/${pid}/comm`).trim() === program);
