import { type Rect, rectOf } from '../../../protocols/common/geometry.ts';
import { Scope } from '../../../protocols/common/scope.ts';
import type { ViewId } from '../../../protocols/desktop/window.ts';
import type { View } from '../../wayland/shell/views.ts';
import type { Surface } from '../../wayland/surface/surface.ts';
import type { Context } from './context.ts';
import type { ManagedWindow } from './managed-window.ts';
import { maxSide } from './size-hints.ts';

export interface PopupOptions {
  readonly xid: number;
  readonly rect: Rect;
  readonly owner: ManagedWindow | undefined;
  readonly takesInput: boolean;
  /** For a menu: what to do when the user turns to something outside X11. */
  readonly dismiss: (() => void) | undefined;
}

/** An override-redirect window: a menu, a tooltip or a drag icon, which its client places by itself. */
export class Popup {
  readonly #context: Context;
  readonly #options: PopupOptions;
  readonly #id: ViewId;
  readonly #scope = new Scope();
  #view: View | null = null;
  #rect: Rect;

  constructor(context: Context, options: PopupOptions) {
    const { desktop, surfaces } = context;
    const { xid, rect, owner } = options;
    this.#context = context;
    this.#options = options;
    this.#id = desktop.newViewId();
    this.#rect = rect;
    this.#scope.own(() => this.#view?.close());
    this.#scope.own(() => desktop.run({ type: 'remove-popup', id: this.#id }));
    // The model moves a popup along with its owner. In X11 it stays where it is, and that is where clicks count from.
    if (owner)
      this.#scope.own(desktop.watch(owner.id, (it, was) => (it.x !== was.x || it.y !== was.y) && this.#report()));
    this.#scope.own(surfaces.follow(xid, (surface) => this.#show(surface)));
    this.moved(rect);
  }

  get rect(): Rect {
    return this.#rect;
  }

  moved(rect: Rect): void {
    this.#rect = rectOf(rect);
    const [width, height] = [Math.min(rect.width, maxSide), Math.min(rect.height, maxSide)];
    if (width < rect.width || height < rect.height) this.#context.x.configure(this.#options.xid, { width, height });
    this.#report();
  }

  close(): void {
    this.#scope.close();
  }

  #show(surface: Surface): void {
    const { desktop, views, seat } = this.#context;
    const { dismiss } = this.#options;
    this.#view = views.show(this.#id, surface);
    this.#view.on('layout', () => this.#report());
    // A grab takes the keyboard, which on a locked desktop carries the password.
    if (dismiss && !desktop.state.locked) {
      // Xwayland takes the pointer entering a surface to mean that its buttons are up.
      this.#view.own(seat.grabPopup({ surface, dismiss, keepsPointer: true }));
    }
    this.#report();
  }

  #report(): void {
    const view = this.#view;
    if (!view?.drawn || Math.max(view.size.width, view.size.height) > maxSide) return;
    const { desktop } = this.#context;
    const { owner: client, takesInput } = this.#options;
    const { id: owner = null, x = 0, y = 0 } = (client && desktop.window(client.id)) ?? {};
    const place = { x: this.#rect.x - x, y: this.#rect.y - y, ...view.size };
    const shape = takesInput ? view.shape : { ...view.shape, inputRegion: [] };
    desktop.run({ type: 'set-popup', popup: { id: this.#id, owner, ...place, ...shape } });
  }
}
