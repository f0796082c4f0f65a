import { type Point, type Rect, rectOf, sameRect, sameSize } from '../../../protocols/common/geometry.ts';
import { pair } from '../protocol/connection.ts';
import { EventCode, EventMask, type EventOf } from '../protocol/events.ts';
import { type XServer, none } from '../protocol/x-server.ts';
import { WmState } from './hints.ts';
import type { Newcomer } from './newcomer.ts';

const origin = { x: 0, y: 0 };

/**
 * The window that holds a client's. It is exactly as large, since the browser draws the title bar. It stays mapped, so
 * a minimised window keeps its picture for the task list; and Java lays nothing out until it has been given a frame.
 */
export class Frame {
  /** The child of the root, which has the picture. */
  readonly xid: number;
  /** The client's parent. For a shaped client it has the same shape, and lies on a transparent window. */
  readonly holder: number;
  /** The width of the border that the client last asked for, and gets back on leaving. */
  border: number;
  readonly #x: XServer;
  readonly #client: number;
  #rect: Rect;
  #state: number = WmState.withdrawn;
  #ownUnmaps = 0;

  constructor(x: XServer, { xid: client, info, isShaped }: Newcomer, rect: Rect) {
    this.#x = x;
    this.#client = client;
    this.border = info.border;
    this.#rect = rectOf(rect);
    this.holder = x.createFrame(rect, info);
    this.xid = isShaped ? x.createClearWindow(rect) : this.holder;
    x.changeSaveSet(client, 'insert');
    x.configure(client, { width: rect.width, height: rect.height, border: 0 });
    x.reparent(client, this.holder, origin);
    if (!isShaped) return;
    this.reshape();
    x.reparent(this.holder, this.xid, origin);
    x.map(this.holder);
  }

  get rect(): Rect {
    return this.#rect;
  }

  place(rect: Rect): void {
    if (sameRect(rect, this.#rect)) return;
    const { width, height } = rect;
    this.#x.configure(this.xid, rectOf(rect));
    if (!sameSize(rect, this.#rect)) {
      if (this.holder !== this.xid) this.#x.configure(this.holder, { width, height });
      this.#x.configure(this.#client, { width, height });
      // Even a client that has given up its shape leaves the holder with one: a rectangle of the old size.
      this.reshape();
    }
    this.#rect = rectOf(rect);
    this.confirm();
  }

  reshape(): void {
    if (this.holder !== this.xid) this.#x.copyShape(this.#client, this.holder);
  }

  /**
   * Real events tell a client where it is in its frame. This one tells it where it is on the root, as if it still had
   * its border (ICCCM 4.1.5).
   */
  confirm(): void {
    const { x, y, width, height } = this.#rect;
    const { border } = this;
    const event = [this.#client, this.#client, none, pair(x - border, y - border), pair(width, height), border];
    this.#x.sendEvent(this.#client, EventCode.configureNotify, event, EventMask.structureNotify);
  }

  setIconic(iconic: boolean): void {
    const state = iconic ? WmState.iconic : WmState.normal;
    const before = this.#state;
    if (state === before) return;
    this.#setState(state);
    if (!iconic) this.#x.map(this.#client);
    if (before === WmState.withdrawn) this.#x.map(this.xid);
    if (!iconic || before === WmState.withdrawn) return;
    this.#ownUnmaps++;
    this.#x.unmap(this.#client);
  }

  /** Asked once for each UnmapNotify: whether it was the client's doing rather than ours. */
  isWithdrawal({ parent, synthetic }: EventOf<'unmap-notify'>): boolean {
    if (synthetic || parent !== this.holder) return synthetic;
    if (!this.#ownUnmaps) return true;
    this.#ownUnmaps--;
    return false;
  }

  /** Gives the client back to the root. */
  release(position: Point): void {
    this.#x.configure(this.#client, { border: this.border });
    this.#x.reparent(this.#client, this.#x.root, position);
  }

  markWithdrawn(): void {
    this.#setState(WmState.withdrawn);
  }

  close(): void {
    this.#x.changeSaveSet(this.#client, 'delete');
    for (const window of new Set([this.holder, this.xid])) this.#x.destroyWindow(window);
  }

  #setState(state: number): void {
    this.#state = state;
    this.#x.setWords(this.#client, 'WM_STATE', 'WM_STATE', [state, none]);
  }
}
