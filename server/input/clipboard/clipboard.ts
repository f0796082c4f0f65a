import { Emitter } from '../../../protocols/common/emitter.ts';
import type { Content } from '../../../protocols/viewer/clipboard-transfer.ts';
import type { Viewer } from '../../desktop/viewer.ts';
import { typesOf } from './formats.ts';
import { sourceOf } from './pipes.ts';
import { Selection, type Source } from './selection.ts';
import { Snapshot } from './snapshot.ts';
import { serveClipboard } from './viewer.ts';

interface ClipboardEvents {
  /** `copied` says that an application did it. */
  change: [copied: boolean];
  /** What an application copied has been read, or as much of it as is within the limit. */
  content: [content: Content, overflowed: boolean];
}

/** The desktop's two selections, which Wayland clients, X11 clients and viewers all share. */
export class Clipboard extends Emitter<ClipboardEvents> {
  readonly selection = new Selection();
  /** What the middle button pastes. It changes with every drag over text, so it is neither kept nor sent out. */
  readonly primary = new Selection();
  #serial = 0;
  #lastCopy = 0;
  #pasted: Source | null = null;
  #snapshot: Snapshot | null = null;

  constructor() {
    super();
    this.selection.on('change', (source, cause) => {
      if (cause === 'set') this.#follow(source);
    });
  }

  /** Counts the changes. */
  get serial(): number {
    return this.#serial;
  }

  /** Whether an application has copied since `serial` was current. */
  copiedSince(serial: number): boolean {
    return this.#lastCopy > serial;
  }

  /** Settles once the owner of the selection can exit without loss. */
  async saved(): Promise<void> {
    await this.#snapshot?.content;
  }

  /** Offers content from outside the desktop to its applications. */
  paste(content: Content): void {
    const data = [...content].flatMap(([format, bytes]) => typesOf[format].map((type) => [type, bytes] as const));
    this.#pasted = sourceOf(new Map(data));
    this.selection.set(this.#pasted);
  }

  clear(): void {
    this.selection.set(null);
    this.primary.set(null);
  }

  attach(viewer: Viewer): void {
    serveClipboard(this, viewer);
  }

  #follow(source: Source | null): void {
    const copied = source !== null && source !== this.#pasted;
    if (source !== this.#pasted) this.#pasted = null;
    this.#snapshot?.abort();
    this.#snapshot = null;
    this.#serial++;
    if (copied) this.#lastCopy = this.#serial;
    this.emit('change', copied);
    if (copied) void this.#keep(source);
  }

  async #keep(source: Source): Promise<void> {
    const snapshot = new Snapshot(source);
    this.#snapshot = snapshot;
    if (snapshot.standIn) this.selection.setStandIn(snapshot.standIn);
    const content = await snapshot.content;
    if (this.#snapshot === snapshot) this.emit('content', content, snapshot.overflowed);
  }
}
