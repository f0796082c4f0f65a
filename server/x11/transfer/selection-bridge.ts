import type { Scope } from '../../../protocols/common/scope.ts';
import { type Selection, type Source, maxTypes } from '../../input/clipboard/selection.ts';
import type { AtomName } from '../protocol/atoms.ts';
import { decodeWords } from '../protocol/connection.ts';
import type { EventOf } from '../protocol/events.ts';
import { type XServer, none } from '../protocol/x-server.ts';
import { Owner } from './owner.ts';
import { convert } from './requestor.ts';
import { exportTargets, importSource } from './targets.ts';

/** Makes one of the desktop's selections and one of X11's the same. Whichever side did not set it sees us as the owner. */
export class SelectionBridge {
  readonly #x: XServer;
  readonly #name: AtomName;
  readonly #selection: Selection;
  #owner: Owner | null = null;
  #imported: Source | null = null;
  #importing = Promise.resolve();
  /** Counts the changes on both sides, so that a slow answer from a former owner is known for what it is. */
  #changes = 0;

  constructor(x: XServer, name: AtomName, selection: Selection, scope: Scope) {
    this.#x = x;
    this.#name = name;
    this.#selection = selection;
    scope.own(() => this.#withdrawImport());
    scope.own(x.watchOwner(name, (change) => this.#ownerChanged(change)));
    scope.own(selection.on('change', (source) => this.#export(source)));
    scope.own(() => this.#changes++);
    this.#export(selection.source);
  }

  /** Settles once the desktop knows what the present X11 owner offers. */
  get settled(): Promise<void> {
    return this.#importing;
  }

  #export(source: Source | null): void {
    if (source && source === this.#imported) return;
    const x = this.#x;
    const owner = new Owner(x);
    this.#changes++;
    this.#imported = null;
    // Taken with no round trip first, since a Ctrl+V may be right behind.
    x.setOwner(this.#name, owner.window, none);
    this.#owner?.close();
    this.#owner = source && owner;
    if (!source) return owner.close();
    const taken = x.next('owner-change', (change) => change.owner === owner.window);
    owner.offering = exportTargets(x, source).then(async (targets) => ({ targets, time: (await taken)?.time ?? none }));
  }

  #ownerChanged({ owner, time, lost }: EventOf<'owner-change'>): void {
    const change = ++this.#changes;
    if (this.#x.isOurs(owner)) return;
    if (owner !== none) this.#importing = this.#import(time, change);
    else if (!lost) this.#selection.set(null);
    else if (this.#imported) this.#withdrawImport();
    // An owner came and went before it had said what it offered.
    else if (this.#selection.source) this.#export(this.#selection.source);
  }

  async #import(time: number, change: number): Promise<void> {
    const source = await importSource(this.#x, this.#name, await this.#targets(time), () => time);
    if (change !== this.#changes) return;
    this.#imported = source;
    this.#selection.set(source);
  }

  async #targets(time: number): Promise<number[]> {
    const x = this.#x;
    const targets: number[] = [];
    try {
      for await (const chunk of convert(x, this.#name, x.atoms.TARGETS, time))
        if (targets.push(...decodeWords(chunk.subarray(0, maxTypes * 4))) >= maxTypes) break;
      return targets;
    } catch {
      // The oldest programs do not list their targets, and all of them offer text.
      return [x.atoms.STRING];
    }
  }

  #withdrawImport(): void {
    if (this.#imported) this.#selection.withdraw(this.#imported);
  }
}
