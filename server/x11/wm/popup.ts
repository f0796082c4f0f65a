import { type Rect, rectOf } from '../../../protocols/common/geometry.ts';
import { Scope } from '../../../protocols/common/scope.ts';
import type { ViewId } from '../../../protocols/desktop/window.ts';
import type { View } from '../../wayland/shell/views.ts';
import { none } from '../protocol/x-server.ts';
import type { Context } from './context.ts';
import type { ManagedWindow } from './managed-window.ts';
import { maxSide } from './size-hints.ts';

/** The window that it names, else the one of the same program that the user was last in. */
function ownerOf({ x, desktop, clients }: Context, xid: number, transientFor: number): ManagedWindow | undefined {
  const recent = desktop.state.focusOrder.flatMap((id) => clients.byView.get(id) ?? []);
  const candidates = [clients.byXid.get(transientFor), ...recent.filter((client) => x.sameClient(client.xid, xid))];
  return candidates.find((client) => client?.window.visible);
}

/** An override-redirect window: a menu, a tooltip or a drag icon, which its client places by itself. */
export class Popup {
  readonly #context: Context;
  readonly #id: ViewId;
  readonly #xid: number;
  readonly #takesInput: boolean;
  readonly #scope = new Scope();
  #owner: ManagedWindow | undefined;
  #view: View | null = null;
  #rect: Rect;

  /** Null if the window is gone, or has no pixels. */
  static async open(context: Context, xid: number): Promise<Popup | null> {
    const { x } = context;
    const [info, types, [transientFor = none]] = await Promise.all([
      x.inspect(xid),
      x.getWords(xid, '_NET_WM_WINDOW_TYPE'),
      x.getWords(xid, 'WM_TRANSIENT_FOR'),
    ]);
    if (!info?.depth) return null;
    const isDragIcon = types.includes(x.atoms._NET_WM_WINDOW_TYPE_DND);
    return new Popup(context, xid, info, ownerOf(context, xid, transientFor), !isDragIcon);
  }

  private constructor(
    context: Context,
    xid: number,
    rect: Rect,
    owner: ManagedWindow | undefined,
    takesInput: boolean,
  ) {
    const { desktop, views, surfaces } = context;
    const id = desktop.newViewId();
    this.#context = context;
    this.#id = id;
    this.#xid = xid;
    this.#rect = rect;
    this.#owner = owner;
    this.#takesInput = takesInput;
    this.#scope.own(() => this.#view?.close());
    this.#scope.own(() => desktop.run({ type: 'remove-popup', id }));
    // The model moves a popup along with its owner. In X11 it stays where it is, and that is where clicks count from.
    if (owner)
      this.#scope.own(desktop.watch(owner.id, (it, was) => (it.x !== was.x || it.y !== was.y) && this.#report()));
    this.#scope.own(
      surfaces.follow(xid, (surface) => {
        this.#view = views.show(id, surface);
        this.#view.on('layout', () => this.#report());
        this.#report();
      }),
    );
    this.moved(rect);
  }

  moved(rect: Rect): void {
    this.#rect = rectOf(rect);
    const [width, height] = [Math.min(rect.width, maxSide), Math.min(rect.height, maxSide)];
    if (width < rect.width || height < rect.height) this.#context.x.configure(this.#xid, { width, height });
    this.#report();
  }

  close(): void {
    this.#scope.close();
  }

  #report(): void {
    const view = this.#view;
    if (!view?.drawn || Math.max(view.size.width, view.size.height) > maxSide) return;
    if (this.#owner?.scope.closed) this.#owner = undefined;
    const { id: owner = null, x = 0, y = 0 } = this.#owner?.window ?? {};
    const place = { x: this.#rect.x - x, y: this.#rect.y - y, ...view.size };
    const shape = this.#takesInput ? view.shape : { ...view.shape, inputRegion: [] };
    this.#context.desktop.run({ type: 'set-popup', popup: { id: this.#id, owner, ...place, ...shape } });
  }
}
