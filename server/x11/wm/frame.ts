import { type Point, type Rect, rectOf, sameRect, sameSize } from '../../../protocols/common/geometry.ts';
import { pair } from '../protocol/connection.ts';
import { EventCode, EventMask, type EventOf } from '../protocol/events.ts';
import { type WindowInfo, type XServer, none } from '../protocol/x-server.ts';
import { WmState } from './hints.ts';

/**
 * The window that holds a client's. It is exactly as large, since the browser draws the title bar. It stays mapped, so
 * a minimised window keeps its picture for the task list; and Java lays nothing out until it has been given a frame.
 */
export class Frame {
  readonly xid: number;
  readonly #x: XServer;
  readonly #client: number;
  readonly #border: number;
  #rect: Rect;
  #state: number = WmState.withdrawn;
  #ownUnmaps = 0;

  constructor(x: XServer, client: number, rect: Rect, info: WindowInfo) {
    this.#x = x;
    this.#client = client;
    this.#border = info.border;
    this.#rect = rectOf(rect);
    this.xid = x.createFrame(rect, info);
    x.changeSaveSet(client, 'insert');
    x.configure(client, { width: rect.width, height: rect.height, border: 0 });
    x.reparent(client, this.xid, { x: 0, y: 0 });
  }

  get rect(): Rect {
    return this.#rect;
  }

  /** The width of the border that the client asked for, and gets back on leaving. */
  get border(): number {
    return this.#border;
  }

  place(rect: Rect): void {
    if (sameRect(rect, this.#rect)) return;
    const { width, height } = rect;
    this.#x.configure(this.xid, rectOf(rect));
    if (!sameSize(rect, this.#rect)) this.#x.configure(this.#client, { width, height });
    this.#rect = rectOf(rect);
    this.confirm();
  }

  /** Real events tell a client where it is in its frame. This one tells it where it is on the root (ICCCM 4.1.5). */
  confirm(): void {
    const { x, y, width, height } = this.#rect;
    const event = [this.#client, this.#client, none, pair(x, y), pair(width, height)];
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
    if (synthetic || parent !== this.xid) return synthetic;
    if (!this.#ownUnmaps) return true;
    this.#ownUnmaps--;
    return false;
  }

  /** Gives the client back to the root. */
  release(position: Point): void {
    this.#x.configure(this.#client, { border: this.#border });
    this.#x.reparent(this.#client, this.#x.root, position);
  }

  markWithdrawn(): void {
    this.#setState(WmState.withdrawn);
  }

  close(): void {
    this.#x.changeSaveSet(this.#client, 'delete');
    this.#x.destroyWindow(this.xid);
  }

  #setState(state: number): void {
    this.#state = state;
    this.#x.setWords(this.#client, 'WM_STATE', 'WM_STATE', [state, none]);
  }
}
