// Keeps X11's input focus on the model's active window, by ICCCM's four input models (4.1.7).
import type { Scope } from '../../../protocols/common/scope.ts';
import type { EventOf } from '../protocol/events.ts';
import { none } from '../protocol/x-server.ts';
import type { Context } from './context.ts';
import type { ManagedWindow } from './managed-window.ts';

const FocusMode = { normal: 0, whileGrabbed: 3 };
/** The details from here on say only where the pointer is. */
const pointerDetails = 5;

export class Focus {
  readonly #context: Context;
  /** Has the focus while no X11 window should, so that keys go nowhere. */
  readonly #parking: number;
  #changes = 0;
  #settled = 0;

  constructor(context: Context, scope: Scope) {
    const { x } = context;
    this.#context = context;
    this.#parking = x.createInputWindow();
    x.map(this.#parking);
    scope.own(() => x.destroyWindow(this.#parking));
    scope.own(x.listen('focus-in', (event) => this.#focusedIn(event)));
  }

  async follow(): Promise<void> {
    const { x } = this.#context;
    const client = this.#active;
    const change = ++this.#changes;
    // Moving it even for a client that takes it by itself outdates every earlier offer of WM_TAKE_FOCUS.
    x.setFocus(client?.hints.acceptsFocus ? client.xid : this.#parking, none);
    const time = await x.time();
    this.#settled = change;
    if (change === this.#changes && client?.hints.protocols.includes('WM_TAKE_FOCUS'))
      x.sendMessage(client.xid, 'WM_PROTOCOLS', [x.atoms.WM_TAKE_FOCUS, time]);
  }

  get #active(): ManagedWindow | undefined {
    return this.#context.clients.byView.get(this.#context.desktop.state.active);
  }

  /** Any client can take the focus by itself. That counts as asking to be activated, and is undone if refused. */
  #focusedIn({ window, mode, detail }: EventOf<'focus-in'>): void {
    const isEcho = this.#settled !== this.#changes;
    if (isEcho || detail >= pointerDetails || !Object.values(FocusMode).includes(mode)) return;
    const client = this.#context.clients.byXid.get(window);
    if (!client?.window.mapped || client === this.#active) return;
    if (client.window.visible) this.#context.desktop.run({ type: 'request-activation', id: client.id });
    if (client !== this.#active) void this.follow();
  }
}
