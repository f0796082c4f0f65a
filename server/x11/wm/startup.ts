// Startup notification: launchers inside the desktop announce what they start, and applications say when they are up.
import { hostname } from 'node:os';
import { basename } from 'node:path';
import type { Scope } from '../../../protocols/common/scope.ts';
import type { Launch } from '../../../protocols/desktop/state.ts';
import type { Context } from './context.ts';
import type { Newcomer } from './newcomer.ts';
import { StartupMessages, broadcastRemoval } from './startup-messages.ts';

const maxSequences = 512;
/** A launcher that dies says no more, so its launches must end by themselves. */
const timeoutMs = 30_000;
/** How long a `change` waits for its `new`. */
const earlyTimeoutMs = 60_000;

const keys = ['NAME', 'BIN', 'ICON', 'DESKTOP', 'WMCLASS', 'APPLICATION_ID', 'HOSTNAME', 'PID', 'SILENT'] as const;

/** All that has been said of one launch. */
interface Sequence {
  readonly id: string;
  readonly fields: Partial<Record<(typeof keys)[number], string>>;
  stage: 'early' | 'begun' | 'over';
  timer?: NodeJS.Timeout;
}

export class StartupNotification {
  readonly messages = new StartupMessages((kind, fields) => this.#handle(kind, fields));
  readonly #context: Context;
  readonly #sequences = new Map<string, Sequence>();

  constructor(context: Context, scope: Scope) {
    this.#context = context;
    scope.own(() => this.#sequences.forEach((sequence) => this.#forget(sequence)));
    scope.own(context.desktop.on('launched', ({ id }) => this.#launched(id)));
  }

  /** A silent launch is kept from the model, where it would show, until its window comes and needs its workspace. */
  expect({ hints, groupStartupId }: Newcomer): void {
    const names = [hints.appId, hints.instance].map((name) => name.toLowerCase());
    for (const sequence of this.#sequences.values()) {
      if (sequence.stage !== 'begun' || sequence.fields.SILENT !== '1') continue;
      const launch = this.#launchOf(sequence);
      const isItsWindow =
        launch.id === (hints.startupId ?? groupStartupId) ||
        launch.pid === hints.pid ||
        launch.appIds?.some((name) => names.includes(name.toLowerCase()));
      if (isItsWindow) return this.#context.desktop.run({ type: 'set-launch', launch });
    }
  }

  #handle(kind: string, fields: ReadonlyMap<string, string>): void {
    const { desktop, clients } = this.#context;
    const id = fields.get('ID');
    if (!id || !['new', 'change', 'remove'].includes(kind)) return;
    const sequence = this.#sequences.get(id) ?? this.#remember(id);
    if (sequence.stage === 'over') return;
    if (kind === 'remove') {
      sequence.stage = 'over';
      // Toolkits say that they are done as they map their window, which still has to find its launch's workspace.
      const isArriving = clients.all.some((it) => it.startupId === id && !it.window.mapped);
      return isArriving ? undefined : desktop.run({ type: 'end-launch', id });
    }
    for (const key of keys) sequence.fields[key] = fields.get(key) ?? sequence.fields[key];
    // Our own launcher sends no `new`.
    if (sequence.stage === 'early' && (kind === 'new' || this.#isShown(id))) {
      sequence.stage = 'begun';
      this.#forgetAfter(sequence, timeoutMs);
    }
    if (sequence.stage !== 'begun') return;
    if (sequence.fields.SILENT === '1') desktop.run({ type: 'end-launch', id });
    else desktop.run({ type: 'set-launch', launch: this.#launchOf(sequence) });
  }

  #launchOf({ id, fields }: Sequence): Pick<Launch, 'id'> & Partial<Launch> {
    const appIds = [fields.WMCLASS, fields.APPLICATION_ID, fields.BIN].flatMap((name) =>
      name ? basename(name, '.desktop') : [],
    );
    const workspace = Number.parseInt(fields.DESKTOP ?? '');
    const pid = fields.HOSTNAME === hostname() ? Number(fields.PID) : 0;
    return {
      id,
      name: fields.NAME ?? (this.#isShown(id) ? undefined : fields.BIN),
      icon: fields.ICON,
      ...(appIds.length > 0 && { appIds }),
      ...(Number.isInteger(pid) && pid > 1 && { pid }),
      ...(this.#context.desktop.state.workspaces.list[workspace] && { workspace }),
    };
  }

  /** An application that has to be known by its class sends no `remove`, so other listeners hear it from us. */
  #launched(id: string): void {
    const sequence = this.#sequences.get(id);
    if (sequence?.stage !== 'begun') return;
    sequence.stage = 'over';
    if (sequence.fields.WMCLASS) broadcastRemoval(this.#context.x, id);
  }

  #isShown(id: string): boolean {
    return this.#context.desktop.state.launches.some((launch) => launch.id === id);
  }

  #remember(id: string): Sequence {
    const [oldest] = this.#sequences.values();
    if (oldest && this.#sequences.size >= maxSequences) this.#forget(oldest);
    const sequence: Sequence = { id, fields: {}, stage: 'early' };
    this.#sequences.set(id, sequence);
    this.#forgetAfter(sequence, earlyTimeoutMs);
    return sequence;
  }

  #forgetAfter(sequence: Sequence, ms: number): void {
    clearTimeout(sequence.timer);
    sequence.timer = setTimeout(() => this.#forget(sequence), ms).unref();
  }

  #forget({ id, timer }: Sequence): void {
    clearTimeout(timer);
    this.#sequences.delete(id);
    this.#context.desktop.run({ type: 'end-launch', id });
  }
}
