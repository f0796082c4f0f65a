import { Scope } from '../../../protocols/common/scope.ts';
import type { DesktopState } from '../../../protocols/desktop/state.ts';
import type { Window } from '../../../protocols/desktop/window.ts';
import { EventMask, type EventOf, type XEvent } from '../protocol/events.ts';
import type { Context } from './context.ts';
import { EventQueue } from './event-queue.ts';
import { Focus } from './focus.ts';
import { Liveness } from './liveness.ts';
import { ManagedWindow } from './managed-window.ts';
import { type MessageContext, handleMessage, restack } from './messages.ts';
import { meet } from './newcomer.ts';
import { Popups } from './popups.ts';
import { Root } from './root.ts';
import { maxSide } from './size-hints.ts';
import { Stacking } from './stacking.ts';
import { StartupNotification } from './startup.ts';

/** The adapter between X11's windows and the model. It decides nothing: the model does. */
export class WindowManager {
  readonly stacking: Stacking;
  readonly #context: MessageContext;
  readonly #scope = new Scope();
  readonly #popups: Popups;
  readonly #queue: EventQueue;
  readonly #root: Root;
  readonly #focus: Focus;

  constructor(context: Context) {
    const { x, desktop, clients } = context;
    const scope = this.#scope;
    const [liveness, startup] = [new Liveness(x), new StartupNotification(context, scope)];
    this.#context = { ...context, liveness, startup };
    this.#queue = new EventQueue(x, (event) => this.#handle(event));

    const check = x.createInputWindow();
    this.#root = new Root(x, desktop, check);
    this.#focus = new Focus(context, scope);
    this.stacking = new Stacking(context, scope);
    this.#popups = new Popups(context, this.stacking);
    x.selectEvents(x.root, EventMask.substructureRedirect | EventMask.substructureNotify | EventMask.propertyChange);

    const ifOurs = (act: (client: ManagedWindow) => unknown) => (window: Window) => {
      const client = clients.byView.get(window.id);
      if (client) act(client);
    };
    scope.own(() => x.destroyWindow(check));
    scope.own(x.on('event', (event) => this.#concernsUs(event) && this.#queue.push(event)));
    scope.own(desktop.on('change', (state, before) => this.#follow(state, before)));
    scope.own(
      desktop.on(
        'close',
        ifOurs((client) => liveness.close(client)),
      ),
    );
    scope.own(
      desktop.on(
        'kill',
        ifOurs(({ xid }) => x.killClient(xid)),
      ),
    );
    this.#follow(desktop.state, undefined);
  }

  /** Takes on the windows that another window manager has left behind. */
  async adopt(): Promise<void> {
    const { x } = this.#context;
    for (const window of await x.childrenOf(x.root)) {
      const info = x.isOurs(window) ? null : await x.inspect(window);
      if (info?.viewable && !info.overrideRedirect && !this.#scope.closed)
        this.#queue.push({ type: 'map-request', window });
    }
  }

  /** Lets go of every window, so that another window manager can take them. */
  async close(): Promise<void> {
    const { x, desktop, clients } = this.#context;
    this.#scope.close();
    await this.#queue.drain();
    x.selectEvents(x.root, EventMask.none);
    desktop.batch(() => {
      this.#popups.closeAll();
      for (const client of clients.all) client.handOver();
    });
  }

  #follow(state: DesktopState, before: DesktopState | undefined): void {
    const { clients, liveness } = this.#context;
    this.#root.publish(state, clients.byView);
    if (state.windows !== before?.windows) this.stacking.follow(state);
    if (state.outputs !== before?.outputs) for (const client of clients.all) client.refreshTraits();
    if (state.active === before?.active) return;
    // A group's toolboxes belong to whichever of its windows is in use, and so stay above it.
    for (const client of clients.all) if (client.hints.type === 'utility') client.refreshTraits();
    void this.#focus.follow();
    const active = clients.byView.get(state.active);
    if (active) void liveness.ping(active);
  }

  #concernsUs(event: XEvent): boolean {
    const { x } = this.#context;
    return !x.isOurs(event.window) && (event.type !== 'property-notify' || !!x.known(event.property));
  }

  async #handle(event: XEvent): Promise<void> {
    const { x, clients } = this.#context;
    const client = clients.byXid.get(event.window);
    switch (event.type) {
      case 'map-request':
        return client ? this.#restore(client) : this.#manage(event.window);
      case 'configure-request':
        return this.#configure(event, client);
      case 'map-notify':
        return event.overrideRedirect && event.parent === x.root ? this.#popups.open(event.window) : undefined;
      case 'configure-notify':
        return this.#popups.moved(event.window, event);
      case 'unmap-notify':
        if (!client) return this.#popups.close(event.window);
        return client.frame.isWithdrawal(event) ? this.#withdraw(client) : undefined;
      case 'reparent-notify':
        return client && !x.isOurs(event.parent) && event.parent !== x.root ? this.#withdraw(client) : undefined;
      case 'destroy-notify':
        return client ? client.close() : this.#popups.close(event.window);
      case 'property-notify': {
        const name = x.known(event.property);
        return name && (event.window === x.root ? this.#root : client)?.propertyChanged(name);
      }
      case 'shape-notify':
        return client?.frame.reshape();
      case 'client-message':
        return handleMessage(this.#context, event);
    }
  }

  async #manage(xid: number): Promise<void> {
    const { x, clients, startup } = this.#context;
    const newcomer = await meet(x, xid);
    // If the window that asked has been destroyed since, this is another with the same id, which asks for itself.
    if (!newcomer || this.#queue.holds('destroy-notify', xid)) return;
    if (!newcomer.info.depth || newcomer.info.overrideRedirect) return x.map(xid);
    startup.expect(newcomer);
    new ManagedWindow(this.#context, newcomer);
    for (const other of clients.all) if (other.hints.transientFor === xid) other.refreshTraits();
  }

  #withdraw(client: ManagedWindow): Promise<void> {
    return client.withdraw(() => this.#queue.holds('map-request', client.xid));
  }

  /** Mapping a window that is iconic is how a client restores it (ICCCM 4.1.4). */
  #restore({ id, window }: ManagedWindow): void {
    if (!window.minimized) return;
    this.#context.desktop.run({ type: 'set-states', id, states: { minimized: false } });
    this.#context.desktop.run({ type: 'request-activation', id });
  }

  #configure({ window, changes }: EventOf<'configure-request'>, client: ManagedWindow | undefined): void {
    const { stackMode, sibling, ...geometry } = changes;
    if (!client) {
      const { width, height } = geometry;
      const size = { width: width && Math.min(width, maxSide), height: height && Math.min(height, maxSide) };
      return this.#context.x.configure(window, { ...geometry, ...size });
    }
    if (stackMode !== undefined) restack(this.#context, client, stackMode, sibling);
    client.frame.border = geometry.border ?? client.frame.border;
    client.requestGeometry(geometry);
  }
}
