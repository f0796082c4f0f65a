import { type Point, type Rect, containsPoint, overlaps } from '../../../protocols/common/geometry.ts';
import type { AtomName } from '../protocol/atoms.ts';
import { none } from '../protocol/x-server.ts';
import { type Context, isPressed } from './context.ts';
import type { ManagedWindow } from './managed-window.ts';
import { Popup } from './popup.ts';
import type { Stacking } from './stacking.ts';
import { rootSize } from './struts.ts';

/** Any other popup may be a menu: older toolkits give theirs no type. */
const notMenus: readonly AtomName[] = [
  '_NET_WM_WINDOW_TYPE_TOOLTIP',
  '_NET_WM_WINDOW_TYPE_NOTIFICATION',
  '_NET_WM_WINDOW_TYPE_DND',
];

/** The override-redirect windows that are mapped. */
export class Popups {
  readonly #context: Context;
  readonly #stacking: Stacking;
  readonly #open = new Map<number, Popup>();
  #isDismissing = false;

  constructor(context: Context, stacking: Stacking) {
    this.#context = context;
    this.#stacking = stacking;
  }

  async open(xid: number): Promise<void> {
    const { x, desktop } = this.#context;
    this.close(xid);
    const [info, types, [transientFor = none]] = await Promise.all([
      x.inspect(xid),
      x.getWords(xid, '_NET_WM_WINDOW_TYPE'),
      x.getWords(xid, 'WM_TRANSIENT_FOR'),
    ]);
    if (!info?.depth) return;
    const is = (type: AtomName): boolean => types.includes(x.atoms[type]);
    const owner = this.#ownerOf(xid, transientFor);
    // Toolkits keep windows for their own ends off the screen.
    const mayBeMenu = !notMenus.some(is) && desktop.state.outputs.some((output) => overlaps(output, info));
    // A launcher such as dmenu has no other window, and grabs the keyboard before it shows.
    const isMenu = mayBeMenu && (owner ? owner.window.active : await x.isKeyboardGrabbed());
    const dismiss = isMenu ? () => void this.#dismiss(owner) : undefined;
    const takesInput = !is('_NET_WM_WINDOW_TYPE_DND');
    this.#open.set(xid, new Popup(this.#context, { xid, rect: info, owner, takesInput, dismiss }));
  }

  moved(xid: number, rect: Rect): void {
    this.#open.get(xid)?.moved(rect);
  }

  close(xid: number): void {
    this.#open.get(xid)?.close();
    this.#open.delete(xid);
  }

  closeAll(): void {
    for (const xid of [...this.#open.keys()]) this.close(xid);
  }

  /** The window that it names, else the one of the same program that the user was last in. */
  #ownerOf(xid: number, transientFor: number): ManagedWindow | undefined {
    const { x, desktop, clients } = this.#context;
    const recent = desktop.state.focusOrder.flatMap((id) => clients.byView.get(id) ?? []);
    const candidates = [clients.byXid.get(transientFor), ...recent.filter((client) => x.sameClient(client.xid, xid))];
    return candidates.find((client) => client?.window.visible);
  }

  /**
   * An X11 menu grabs the pointer and closes on a click elsewhere, but Xwayland never hears of a click outside its own
   * windows. So one is made up, where only a client with a grab can get it.
   */
  async #dismiss(owner: ManagedWindow | undefined): Promise<void> {
    const { x } = this.#context;
    if (this.#isDismissing) return;
    this.#isDismissing = true;
    const pointer = await x.pointerPosition();
    this.#isDismissing = false;
    if (isPressed(this.#context) || !this.#open.size) return;
    this.#stacking.shielded(() => {
      for (const act of [this.#pointOutside(owner), 'press', 'release', pointer] as const) x.fakePointer(act);
    });
  }

  #pointOutside(owner: ManagedWindow | undefined): Point {
    const { width, height } = rootSize(this.#context.desktop.state.outputs);
    const corners = [width - 1, 0].flatMap((x) => [height - 1, 0].map((y) => ({ x, y })));
    const free = corners.filter((corner) => ![...this.#open.values()].some(({ rect }) => containsPoint(rect, corner)));
    return free.find((corner) => !owner || !containsPoint(owner.frame.rect, corner)) ?? free[0] ?? { x: 0, y: 0 };
  }
}
