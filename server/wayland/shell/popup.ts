import { Emitter } from '../../../protocols/common/emitter.ts';
import { type Point, type Rect, containsPoint, rectOf, translate } from '../../../protocols/common/geometry.ts';
import type { Cleanup } from '../../../protocols/common/scope.ts';
import type { ViewId } from '../../../protocols/desktop/window.ts';
import { origin } from '../surface/projection.ts';
import { Quota } from '../surface/quota.ts';
import type { Surface } from '../surface/surface.ts';
import type { ShellContext } from './context.ts';
import type { ContentOf, View } from './view.ts';

export interface PopupOptions {
  /** A window or another popup. */
  readonly parent: View;
  /** The serial of the input that opened it, if it is to take the keyboard and end with a click elsewhere. */
  readonly grab: () => number | null;
  readonly contentOf?: ContentOf;
  /** Tells the client that the popup is over. It should close it at once. */
  readonly dismiss: () => void;
}

const quota = new Quota('popups', 256);
const popups = new WeakMap<View, ShellPopup>();

const sum = (a: Point, b: Point): Point => ({ x: a.x + b.x, y: a.y + b.y });

/** A surface as a popup of the model. Its position counts from the content of its parent. */
export class ShellPopup extends Emitter<{ move: []; 'parent-move': [] }> {
  readonly view: View;
  readonly #context: ShellContext;
  readonly #options: PopupOptions;
  readonly #parent: ShellPopup | undefined;
  readonly #owner: ViewId;
  readonly #depth: number;
  #position: Point = origin;
  #hide: Cleanup | undefined;

  constructor(context: ShellContext, surface: Surface, options: PopupOptions) {
    super();
    const { desktop, views } = context;
    const parent = popups.get(options.parent);
    this.#context = context;
    this.#options = options;
    this.#parent = parent;
    this.#owner = parent ? parent.#owner : options.parent.id;
    this.#depth = parent ? parent.#depth + 1 : 1;
    surface.client.check('subsurfaceDepth', this.#depth);
    const giveBack = quota.take(surface.client);
    this.view = views.show(desktop.newViewId(), surface, options.contentOf);
    this.view.own(giveBack);
    popups.set(this.view, this);

    this.view.own(options.parent.on('close', options.dismiss));
    this.view.on('layout', () => this.#report());
    this.view.own(
      desktop.on('change', (state, before) => state.outputs !== before.outputs && this.emit('parent-move')),
    );
    if (parent) this.view.own(parent.on('move', () => this.#followParent()));
    else this.view.own(desktop.watch(this.#owner, () => this.emit('parent-move')));
  }

  /** The room that it has on the output where `anchor` is. */
  roomAround(anchor: Point): Rect {
    const { desktop } = this.#context;
    const owner = desktop.window(this.#owner);
    const corner = sum(owner ?? origin, this.#parentPosition);
    const outputs = desktop.state.outputs.filter(({ enabled }) => enabled);
    const output =
      outputs.find((it) => containsPoint(it, sum(corner, anchor))) ?? outputs.find((it) => it.name === owner?.output);
    // Panels may open menus over themselves, and a full-screen window hides them.
    const room = owner?.can.move ? output?.workArea : output;
    return translate(rectOf(room ?? this.view.content), { x: -corner.x, y: -corner.y });
  }

  moveTo({ x, y }: Point): void {
    if (this.#hide && x === this.#position.x && y === this.#position.y) return;
    this.#position = { x, y };
    this.#report();
    this.emit('move');
  }

  close(): void {
    this.view.close();
  }

  get #parentPosition(): Point {
    const parent = this.#parent;
    return parent ? sum(parent.#parentPosition, parent.#position) : origin;
  }

  #followParent(): void {
    this.#report();
    this.emit('parent-move');
    this.emit('move');
  }

  #report(): void {
    const { desktop } = this.#context;
    const { id, drawn, size, shape } = this.view;
    if (!drawn) return;
    const position = sum(this.#parentPosition, this.#position);
    desktop.run({ type: 'set-popup', popup: { id, owner: this.#owner, ...position, ...size, ...shape } });
    if (this.#hide) return;
    this.#hide = this.view.own(() => desktop.run({ type: 'remove-popup', id }));
    const serial = this.#options.grab();
    if (serial !== null) this.#grab(serial);
  }

  /** A client that the user is not working with cannot take the keyboard this way, least of all from a lock screen. */
  #grab(serial: number): void {
    const { desktop, seat } = this.#context;
    const { surface } = this.view;
    const { dismiss } = this.#options;
    if (!seat.isInUse(surface.client, serial) || !desktop.window(this.#owner)?.visible) return dismiss();
    this.view.own(seat.grabPopup({ surface, dismiss }, serial));
  }
}
