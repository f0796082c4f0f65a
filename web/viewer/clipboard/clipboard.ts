import { Emitter } from '../../../protocols/common/emitter.ts';
import { Scope } from '../../../protocols/common/scope.ts';
import { Channel } from '../../../protocols/viewer/channel.ts';
import {
  Assembly,
  type Content,
  maxClipboardBytes,
  packetsOf,
  partsOf,
  sizeOf,
  tooLarge,
} from '../../../protocols/viewer/clipboard-transfer.ts';
import type { Events } from '../../../protocols/viewer/index.ts';
import type { Connection } from '../connection.ts';
import type { Input } from '../input/input.ts';
import type { Mirror } from '../mirror.ts';
import { isSameCopy } from './compare.ts';
import * as system from './system.ts';

interface ClipboardOptions {
  readonly connection: Connection;
  readonly mirror: Mirror;
  readonly input: Input;
}

/** Some chords paste on one system only, and some browsers keep quiet when the clipboard is empty. */
const pasteEventMs = 200;
/** Keys are never held back for longer, whatever became of the paste. */
const longestHoldMs = 60_000;

/** Keeps the browser's clipboard and the desktop's in step, so that Ctrl+C and Ctrl+V work across the two. */
export class Clipboard extends Emitter<{ notice: [Events['notice']] }> {
  readonly #connection: Connection;
  readonly #mirror: Mirror;
  readonly #scope = new Scope();
  #serial = 0;
  /** What the browser's clipboard held when last seen. Pasting it again leaves the desktop's richer original in place. */
  #seen: Content | null = null;
  /** Whether the user may have copied elsewhere since then, and if so, whether an application has copied later still. */
  #elsewhere: 'no' | 'maybe' | 'superseded' = 'maybe';
  /** A copy that the browser will take only after the next key or click. */
  #waiting: Content | null = null;

  constructor({ connection, mirror, input }: ClipboardOptions) {
    super();
    this.#connection = connection;
    this.#mirror = mirror;
    this.#scope.own(input.holdPaste(() => this.#paste()));
    this.#followDesktop();
    this.#followUser();
  }

  /** Whether `send` can work: it needs HTTPS. */
  get canSend(): boolean {
    return system.hasAsyncClipboard() && this.#mirror.can('clipboard-in');
  }

  /** Puts the browser's clipboard on the desktop, for an application's own Paste menu. The browser asks the user first. */
  async send(): Promise<void> {
    const content = await system.read().catch(() => null);
    if (content) await this.#upload(content, this.#serial);
    else this.#complain('The browser did not hand over its clipboard. Press Ctrl+V instead.');
  }

  close(): void {
    this.#scope.close();
  }

  #followDesktop(): void {
    const connection = this.#connection;
    let incoming: Assembly | null = null;
    const cleanups = [
      connection.receive('clipboard-changed', ({ serial, copied }) => {
        this.#serial = serial;
        this.#waiting = incoming = null;
        if (!copied) this.#forget();
        else if (this.#elsewhere === 'maybe' && document.hasFocus()) this.#elsewhere = 'superseded';
      }),
      connection.receive('clipboard-copy', ({ parts }) => (incoming = new Assembly(parts))),
      connection.receivePackets(Channel.clipboard, (packet) => {
        const content = incoming?.add(packet);
        if (!content) return connection.send('clipboard-more', { serial: this.#serial });
        incoming = null;
        void this.#copy(content);
      }),
    ];
    for (const cleanup of cleanups) this.#scope.own(cleanup);
  }

  #followUser(): void {
    const listening = new AbortController();
    const { signal } = listening;
    this.#scope.own(() => listening.abort());

    // Whatever the user copies from here on is newer than a copy that still waits.
    const turnedAway = (event: Event): void => {
      // A page that embeds the viewer may cancel a copy in order to write data of its own.
      const carriesData = event instanceof ClipboardEvent && event.clipboardData?.types.length;
      if (event.defaultPrevented && !carriesData) return;
      this.#waiting = null;
      this.#elsewhere = 'maybe';
    };
    for (const type of ['blur', 'copy', 'cut']) window.addEventListener(type, turnedAway, { signal });

    const retry = (): void => {
      if (this.#waiting) void this.#copy(this.#waiting);
    };
    for (const type of ['keydown', 'pointerup']) window.addEventListener(type, retry, { signal, capture: true });
  }

  #forget(): void {
    this.#seen = null;
    this.#elsewhere = 'maybe';
  }

  #remember(content: Content): void {
    this.#seen = content;
    this.#elsewhere = 'no';
  }

  async #copy(content: Content): Promise<void> {
    const serial = this.#serial;
    this.#waiting = null;
    if (!system.hasAsyncClipboard() && content.has('image/png') && !content.has('text/plain')) {
      if (document.hasFocus()) this.#complain('Copying a picture out of the desktop needs HTTPS.');
      return;
    }
    const written = await system.write(content);
    if (serial !== this.#serial) return;
    if (written) this.#remember(written);
    else if (document.hasFocus()) this.#waiting = content;
  }

  /** Runs while the paste chord is held back. */
  async #paste(): Promise<void> {
    const serial = this.#serial;
    const content = await nextPaste(this.#mirror.can('clipboard-in'));
    if (!content?.size) return;
    const isOld = this.#elsewhere === 'superseded' || (this.#seen && (await isSameCopy(content, this.#seen)));
    if (!isOld) await this.#upload(content, serial);
    else if (this.#elsewhere === 'superseded') this.#remember(content);
    else this.#elsewhere = 'no';
  }

  async #upload(content: Content, serial: number): Promise<void> {
    const connection = this.#connection;
    const parts = partsOf(content);
    if (sizeOf(parts) > maxClipboardBytes) return this.#complain(tooLarge);
    if (!parts.length || connection.status.state !== 'open') return;

    const waiting = new Scope();
    await new Promise<unknown>((resolve) => {
      const timer = setTimeout(resolve, longestHoldMs);
      waiting.own(() => clearTimeout(timer));
      waiting.own(connection.on('close', () => resolve(null)));
      waiting.own(connection.receive('clipboard-pasted', () => resolve(this.#remember(content))));
      connection.send('clipboard-paste', { serial, parts });
      for (const packet of packetsOf(content)) connection.sendPacket(packet);
    });
    waiting.close();
  }

  #complain(text: string): void {
    this.emit('notice', { level: 'error', text });
  }
}

/** Swallows the `paste` event that follows a chord, and reads it if `wanted`. */
function nextPaste(wanted: boolean): Promise<Content | null> {
  return new Promise((resolve) => {
    const listening = new AbortController();
    const finish = (content: Promise<Content> | null): void => {
      clearTimeout(timer);
      listening.abort();
      resolve(content);
    };
    const timer = setTimeout(finish, pasteEventMs, null);
    const take = (event: ClipboardEvent): void => {
      event.preventDefault();
      finish(wanted && event.clipboardData ? system.readPasted(event.clipboardData) : null);
    };
    window.addEventListener('paste', take, { capture: true, signal: listening.signal });
  });
}
