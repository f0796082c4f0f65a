import { randomUUID } from 'node:crypto';
import { basename } from 'node:path';
import { Emitter } from '../../protocols/common/emitter.ts';
import { WaypaneError, messageOf } from '../../protocols/common/errors.ts';
import { Scope } from '../../protocols/common/scope.ts';
import type { DesktopState, Launch } from '../../protocols/desktop/state.ts';
import type { ConfigStore } from '../config/store.ts';
import type { Desktop } from '../desktop/desktop.ts';
import type { SessionBus } from './bus/session-bus.ts';
import type { Catalog } from './entries/catalog.ts';
import { type Entry, iconOf } from './entries/entry.ts';
import { asUri, expandExec } from './entries/exec.ts';
import { localesOf } from './entries/locale.ts';
import type { Family } from './process/family.ts';
import type { Program } from './process/spawn.ts';
import { readProcess, signal } from './process/table.ts';
import { terminalCommand } from './terminal.ts';

export interface CommandRequest {
  /** Empty for a terminal. */
  readonly command: readonly string[];
  /** By default, the home. */
  readonly cwd?: string;
  readonly printsOutput?: boolean;
}

interface ApplicationRequest {
  /** The id of a desktop entry. */
  readonly application: string;
  readonly action?: string;
  /** Absolute paths, or URIs. */
  readonly files?: readonly string[];
}

interface Needs {
  readonly desktop: Desktop;
  readonly config: ConfigStore;
  readonly scope: Scope;
  readonly family: Family;
  readonly catalog: Catalog;
  readonly bus: SessionBus | null;
  readonly env: () => NodeJS.ProcessEnv;
}

interface Identity extends Pick<Launch, 'name' | 'icon' | 'appIds'> {
  /** A window is sure to come, even if from another process than the one that we start. */
  readonly promisesWindow: boolean;
}

/** How long a launch shows if no window comes. */
const timeoutMs = 20_000;

/** How long a running instance has to answer, after a second one has passed the request on and ended. */
const handOverMs = 1000;

/** Starts programs, and shows each as a launch until its window appears. */
export class Launcher extends Emitter<{ failure: [sentence: string] }> {
  readonly #needs: Needs;
  /** Each closes when its launch ends. */
  readonly #pending = new Map<string, Scope>();

  constructor(needs: Needs) {
    super();
    this.#needs = needs;
    needs.scope.own(needs.desktop.on('change', (state, before) => this.#follow(state, before)));
    needs.scope.own(() => this.#pending.forEach((launch) => launch.close()));
  }

  /** Rejects if the command cannot start. If it fails later, but before it has a window, that is a `failure`. */
  async run({ command, ...options }: CommandRequest): Promise<Program> {
    const line = command.length ? command : this.#inTerminal([]);
    const name = basename(line[0] ?? '');
    return this.#spawn(line, { name, icon: name, appIds: [name], promisesWindow: false }, options);
  }

  /** Starts a desktop entry, as `run` does a command. */
  async open({ application, action, files = [] }: ApplicationRequest): Promise<{ pid: number | null }> {
    const { catalog, bus, env } = this.#needs;
    const entry = await catalog.get(application);
    const locales = localesOf(env());
    const name = entry.keys.text('Name', locales);
    const chosen = action === undefined ? entry : entry.actions.find(({ id }) => id === action);
    if (!chosen) throw new WaypaneError('not-found', `${name} has no action ${JSON.stringify(action)}.`);
    if (files.some((file) => !file.startsWith('/') && !URL.canParse(file)))
      throw new WaypaneError('invalid', 'Each of files must be an absolute path or a URI.', { field: 'files' });

    const promisesWindow = entry.dbusActivatable || entry.keys.flag('StartupNotify');
    const identity = { name, icon: iconOf(entry, locales), appIds: entry.appIds, promisesWindow };
    const execute = (): Promise<Program> => this.#execute(entry, chosen.exec, identity, files);
    if (!entry.dbusActivatable || !bus) return execute();

    const token = this.#begin(identity);
    bus
      .activate({ name: entry.id, action, uris: files.map(asUri), token })
      .then(() => this.#awaitHandOver(token, identity))
      .catch(async (error: unknown) => {
        if (!this.#end(token)) return;
        // Entries often claim D-Bus activation and install no service for it.
        if (!chosen.exec) throw new Error(`${name} did not start: ${messageOf(error)}`);
        await execute();
      })
      .catch((error: unknown) => this.emit('failure', messageOf(error)));
    return { pid: null };
  }

  async #execute(entry: Entry, exec: Entry['exec'], identity: Identity, files: readonly string[]): Promise<Program> {
    if (!exec) throw new WaypaneError('unavailable', `${identity.name} starts through D-Bus only. Install dbus.`);
    const { keys, path } = entry;
    const lines = expandExec(exec, { name: identity.name, icon: keys.text('Icon'), path, files });
    const programs = lines.map(async (line) =>
      this.#spawn(keys.flag('Terminal') ? this.#inTerminal(line) : line, identity, { cwd: keys.text('Path') }),
    );
    return (await Promise.all(programs))[0] as Program;
  }

  #inTerminal(command: readonly string[]): string[] {
    return terminalCommand(this.#needs.config.current.apps.terminal, this.#needs.env(), command);
  }

  async #spawn(command: readonly string[], identity: Identity, options: Omit<CommandRequest, 'command'>) {
    const { desktop, family } = this.#needs;
    const token = this.#begin(identity);
    const base = this.#needs.env();
    const cwd = options.cwd || base.HOME || '/';
    const env = { ...base, PWD: cwd, XDG_ACTIVATION_TOKEN: token, DESKTOP_STARTUP_ID: token };
    const program = await family.spawn(command, { ...options, cwd, env }).catch((error: unknown) => {
      this.#end(token);
      throw error;
    });
    if (this.#pending.has(token)) desktop.run({ type: 'set-launch', launch: { id: token, pid: program.pid } });
    void program.ended.then((failure) => {
      if (failure && this.#end(token)) this.emit('failure', `${identity.name} ${failure}`);
      // If its process group lives on, this was a wrapper that left the application in the background.
      else if (!signal(-program.pid, 0)) this.#awaitHandOver(token, identity);
    });
    return program;
  }

  #begin({ name, icon, appIds }: Identity): string {
    const { desktop, scope } = this.#needs;
    if (scope.closed) throw new WaypaneError('unavailable', 'The desktop is stopping.');
    const id = `waypane-${randomUUID()}`;
    desktop.run({ type: 'set-launch', launch: { id, name, icon, appIds } });
    this.#pending.set(id, new Scope());
    this.#after(id, timeoutMs, () => this.#end(id));
    return id;
  }

  /** Returns whether the launch was still waiting for its window. */
  #end(id: string): boolean {
    const wasPending = this.#pending.has(id);
    if (wasPending) this.#needs.desktop.run({ type: 'end-launch', id });
    return wasPending;
  }

  #after(id: string, ms: number, then: () => void): void {
    const launch = this.#pending.get(id);
    if (!launch) return;
    const timer = setTimeout(then, ms).unref();
    launch.own(() => clearTimeout(timer));
  }

  /** Many single-instance applications drop the token on the way, so their window is raised for them. */
  #awaitHandOver(id: string, identity: Identity): void {
    const { desktop } = this.#needs;
    const appIds = identity.appIds.map((appId) => appId.toLowerCase());
    this.#after(id, handOverMs, () => {
      const { windows, focusOrder } = desktop.state;
      const own = windows.filter(({ appId }) => appIds.includes(appId.toLowerCase())).map((window) => window.id);
      const latest = focusOrder.find((window) => own.includes(window));
      if (latest !== undefined) desktop.run({ type: 'request-activation', id: latest });
      if (latest !== undefined || !identity.promisesWindow) this.#end(id);
    });
  }

  #follow({ launches, windows }: DesktopState, before: DesktopState): void {
    for (const { id } of launches === before.launches ? [] : before.launches) {
      if (launches.some((launch) => launch.id === id)) continue;
      this.#pending.get(id)?.close();
      this.#pending.delete(id);
    }
    if (!launches.length || windows.length <= before.windows.length) return;
    // The model cannot know that a window's process was started by the script that we launched.
    const known = new Set(before.windows.map(({ id }) => id));
    for (const { id, pid, type } of windows) {
      if (known.has(id) || pid === null || (type !== 'normal' && type !== 'dialog')) continue;
      const session = readProcess(pid)?.session;
      const launch = launches.find((other) => other.pid === session);
      if (!launch || !this.#end(launch.id) || launch.workspace === before.workspaces.current) continue;
      if (launch.workspace < before.workspaces.list.length)
        this.#needs.desktop.run({ type: 'send-to-workspace', id, workspace: launch.workspace });
    }
  }
}
