// Startup notification: launchers inside the desktop announce what they start, and applications say when they are up.
import { hostname } from 'node:os';
import { basename } from 'node:path';
import type { Desktop } from '../../desktop/desktop.ts';

const maxMessageBytes = 4096;
const maxUnfinished = 64;
const maxTextLength = 256;
/** A launcher that dies says no more, so its launches must end by themselves. */
const timeoutMs = 30_000;

/** Reads `kind: KEY=value KEY="a value" KEY=a\ value`. */
function parseStartupMessage(text: string): { kind: string; fields: Map<string, string> } {
  const [, kind = '', rest = ''] = /^([^:]*):(.*)$/s.exec(text) ?? [];
  const fields = new Map<string, string>();
  for (const [, key = '', value = ''] of rest.matchAll(/ *([^= ]+)=((?:\\.|"(?:\\.|[^"\\])*"|[^ "\\])*)/gsy))
    fields.set(key, value.replace(/\\(.)|"/gs, '$1').slice(0, maxTextLength));
  return { kind, fields };
}

export class StartupNotification {
  readonly #desktop: Desktop;
  readonly #isArriving: (id: string) => boolean;
  /** A message comes twenty bytes at a time, told apart from others by a window of the sender's. */
  readonly #unfinished = new Map<number, Buffer>();
  readonly #timers = new Map<string, NodeJS.Timeout>();

  /** `isArriving` says whether a window of that launch is about to show. */
  constructor(desktop: Desktop, isArriving: (id: string) => boolean) {
    this.#desktop = desktop;
    this.#isArriving = isArriving;
  }

  receive(sender: number, bytes: Buffer, isFirst: boolean): void {
    const before = isFirst ? Buffer.alloc(0) : this.#unfinished.get(sender);
    this.#unfinished.delete(sender);
    if (!before) return;
    const message = Buffer.concat([before, bytes]);
    const end = message.indexOf(0);
    if (end >= 0) return this.#handle(message.toString('utf8', 0, end));
    if (this.#unfinished.size >= maxUnfinished) this.#unfinished.clear();
    if (message.length < maxMessageBytes) this.#unfinished.set(sender, message);
  }

  close(): void {
    for (const id of [...this.#timers.keys()]) this.#end(id);
  }

  #handle(text: string): void {
    const { kind, fields } = parseStartupMessage(text);
    const id = fields.get('ID');
    if (!id) return;
    const isKnown = this.#desktop.state.launches.some((launch) => launch.id === id);
    // Toolkits say that they are done as they map their window, which still has to find its launch's workspace.
    if (kind === 'remove' && !this.#isArriving(id)) this.#end(id);
    else if (kind === 'new' || (kind === 'change' && isKnown)) this.#update(id, fields, isKnown);
  }

  #update(id: string, fields: ReadonlyMap<string, string>, isKnown: boolean): void {
    if (fields.get('SILENT') === '1') return this.#end(id);
    const program = fields.get('BIN');
    const appIds = [fields.get('WMCLASS'), fields.get('APPLICATION_ID'), program].flatMap((name) =>
      name ? basename(name, '.desktop') : [],
    );
    const workspace = Number(fields.get('DESKTOP'));
    const pid = fields.get('HOSTNAME') === hostname() ? Number(fields.get('PID')) : 0;
    const launch = {
      id,
      name: fields.get('NAME') ?? (isKnown ? undefined : program),
      icon: fields.get('ICON'),
      ...(appIds.length > 0 && { appIds }),
      ...(Number.isInteger(pid) && pid > 1 && { pid }),
      ...(this.#desktop.state.workspaces.list[workspace] && { workspace }),
    };
    this.#desktop.run({ type: 'set-launch', launch });
    if (isKnown) return;
    clearTimeout(this.#timers.get(id));
    this.#timers.set(id, setTimeout(() => this.#end(id), timeoutMs).unref());
  }

  #end(id: string): void {
    clearTimeout(this.#timers.get(id));
    this.#timers.delete(id);
    this.#desktop.run({ type: 'end-launch', id });
  }
}
