import { equal } from '../../../protocols/common/equal.ts';
import { type Point, type Rect, type Size, grow, sameSize } from '../../../protocols/common/geometry.ts';
import { Scope } from '../../../protocols/common/scope.ts';
import type { ViewId, Window, WindowTraits } from '../../../protocols/desktop/window.ts';
import type { View } from '../../wayland/shell/views.ts';
import type { Surface } from '../../wayland/surface/surface.ts';
import type { AtomName } from '../protocol/atoms.ts';
import type { Context } from './context.ts';
import { Frame } from './frame.ts';
import {
  acceptedSize,
  contentRect,
  contentSize,
  isPinned,
  outerRect,
  requestedCorner,
  spannedArea,
  unframedCorner,
} from './geometry.ts';
import { type Hints, hintNames, parseHints } from './hints.ts';
import { readIcon } from './icon.ts';
import type { Newcomer } from './newcomer.ts';
import { Publisher } from './publisher.ts';
import { constrain } from './size-hints.ts';
import { actionNames, allDesktops, stateNames } from './states.ts';
import { traitsOf } from './traits.ts';

/** Of a client's own shadow, only this much takes the pointer: enough to resize by. */
const gripWidth = 10;

/** Xwayland sends a picture only once something is drawn. A window that is iconic, or slow, shows blank after this long. */
const firstDrawingMs = 300;

/** An X11 window that the model knows: it reports what the client says and draws, and carries out what the model decides. */
export class ManagedWindow {
  readonly id: ViewId;
  readonly xid: number;
  readonly frame: Frame;
  readonly #context: Context;
  readonly #newcomer: Newcomer;
  readonly #published: Publisher;
  readonly #scope = new Scope();
  #hints: Hints;
  #view: View | null = null;
  /** The size of content that the client was last given. */
  #size: Size;
  /** Where the client wants its outer corner, until the model has placed it. */
  #wish: Point | undefined;
  #monitors: readonly number[] = [];

  constructor(context: Context, newcomer: Newcomer) {
    const { x, desktop, surfaces, clients } = context;
    const { xid, info, hints, states, modal, workspace, icon } = newcomer;
    const id = desktop.newViewId();
    this.id = id;
    this.xid = xid;
    this.#context = context;
    this.#newcomer = newcomer;
    this.#hints = hints;
    this.#published = new Publisher(x, xid);

    desktop.run({
      type: 'add-window',
      id,
      traits: { ...traitsOf(context, hints, undefined), modal, icon },
      states,
      workspace,
    });
    this.#scope.own(() => desktop.run({ type: 'remove-window', id }));

    // Clients with increments often start off them, and know best what size they want.
    const size = constrain(info, { ...hints.size, aspect: null }, { fills: true });
    const corner = requestedCorner(info, info, {
      gravity: hints.size.gravity,
      border: info.border,
      frame: this.window.frame,
    });
    this.#size = contentSize(size, hints.shadow);
    this.#wish = newcomer.choosesPosition ? corner : undefined;
    this.frame = new Frame(x, newcomer, { ...corner, ...size });

    this.#scope.own(() => this.frame.close());
    this.#scope.own(clients.add(this));
    this.#scope.own(() => this.#view?.close());
    this.#scope.own(surfaces.follow(this.frame.xid, (surface) => this.#show(surface)));
    this.#scope.own(desktop.watch(id, (window, before) => this.#follow(window, before)));
    this.#reportHints(undefined);
    if (newcomer.monitors.length) this.spanMonitors(newcomer.monitors);
    this.#follow(this.window, undefined);
    this.frame.confirm();

    const drawing = setTimeout(() => x.touch(this.frame.xid), firstDrawingMs).unref();
    this.#scope.own(() => clearTimeout(drawing));
  }

  get window(): Window {
    const window = this.#context.desktop.window(this.id);
    if (!window) throw new Error('The window is no longer managed.');
    return window;
  }

  get hints(): Hints {
    return this.#hints;
  }

  get startupId(): string | undefined {
    return this.#hints.startupId ?? this.#newcomer.groupStartupId;
  }

  get scope(): Scope {
    return this.#scope;
  }

  setTraits(traits: Partial<WindowTraits>): void {
    this.#context.desktop.run({ type: 'set-traits', id: this.id, traits });
  }

  /** For what its traits depend on besides its own hints: the outputs, and a parent that comes late. */
  refreshTraits(): void {
    const { window } = this;
    const fullscreenArea = spannedArea(this.#context.desktop.state.outputs, this.#monitors);
    const traits = { ...traitsOf(this.#context, this.#hints, window), fullscreenArea };
    if (!equal({ ...window, ...traits }, window)) this.setTraits(traits);
  }

  async propertyChanged(name: AtomName): Promise<void> {
    const { x } = this.#context;
    if (name === '_NET_WM_ICON') return this.setTraits({ icon: await readIcon(x, this.xid) });
    if (!hintNames.includes(name)) return;
    const { properties } = this.#newcomer;
    properties.set(name, await x.getProperty(this.xid, name));
    const before = this.#hints;
    this.#hints = parseHints(x, properties);
    this.#reportHints(before);
    if (equal(before.size, this.#hints.size) && equal(before.shadow, this.#hints.shadow)) return;
    this.#view?.update([]);
    this.#follow(this.window, undefined);
  }

  /** ConfigureRequest and _NET_MOVERESIZE_WINDOW. The client always hears back, also when nothing comes of it. */
  requestGeometry(asked: Partial<Rect>, gravity = this.#hints.size.gravity): void {
    const { window, frame } = this;
    const { shadow } = this.#hints;
    const now = frame.rect;
    if (!isPinned(window) && this.#context.desktop.state.interaction?.id !== this.id) {
      const wanted = { width: asked.width ?? now.width, height: asked.height ?? now.height };
      const size = sameSize(wanted, now) ? wanted : constrain(wanted, this.#hints.size);
      const corner = requestedCorner(
        now,
        { ...asked, ...size },
        { gravity, border: frame.border, frame: window.frame },
      );
      const isMove = asked.x !== undefined || asked.y !== undefined || corner.x !== now.x || corner.y !== now.y;
      this.#size = contentSize(size, shadow);
      if (isMove && !window.mapped) this.#wish = corner;
      else if (isMove) this.#moveTo({ x: corner.x + shadow.left, y: corner.y + shadow.top });
      this.#place(this.window);
    }
    if (frame.rect === now) frame.confirm();
  }

  spanMonitors(indices: readonly number[]): void {
    if (!spannedArea(this.#context.desktop.state.outputs, indices)) return;
    this.#monitors = indices.slice(0, 4);
    this.refreshTraits();
    this.#published.words('_NET_WM_FULLSCREEN_MONITORS', 'CARDINAL', this.#monitors);
  }

  /**
   * The client has taken its window off the screen (ICCCM 4.1.4), or has put it inside another. Few clients wait for
   * this before they go on to map it again, with new states or as a popup; `isReturning` tells of the first.
   */
  async withdraw(isReturning: () => boolean): Promise<void> {
    const { x } = this.#context;
    const [children, info] = await Promise.all([x.childrenOf(this.frame.holder), x.inspect(this.xid)]);
    if (children.includes(this.xid)) {
      // It may have withdrawn before we had mapped it.
      if (info?.viewable && !info.overrideRedirect) x.unmap(this.xid);
      this.#unframe();
    }
    if (!isReturning())
      for (const name of ['_NET_WM_STATE', '_NET_WM_DESKTOP'] as const) x.deleteProperty(this.xid, name);
    this.frame.markWithdrawn();
    this.close();
  }

  /** Leaves the window, with its states, to another window manager. */
  handOver(): void {
    this.#unframe();
    this.#context.x.map(this.xid);
    this.close();
  }

  close(): void {
    this.#scope.close();
  }

  #unframe(): void {
    const { frame } = this;
    const placement = { gravity: this.#hints.size.gravity, border: frame.border, frame: this.window.frame };
    frame.release(unframedCorner(frame.rect, placement));
  }

  #moveTo({ x, y }: Point): void {
    const { desktop } = this.#context;
    if (this.window.can.move) desktop.run({ type: 'move', id: this.id, x, y });
    else desktop.run({ type: 'place-window', id: this.id, x, y });
  }

  /** These are states that others may change too, so they are reported only when the client changes its mind. */
  #reportHints(before: Hints | undefined): void {
    const { desktop } = this.#context;
    const { id } = this;
    const { urgent, opacity, taskRect } = this.#hints;
    this.refreshTraits();
    if (urgent !== (before?.urgent ?? false))
      desktop.run({ type: 'set-states', id, states: { demandsAttention: urgent } });
    if (opacity !== (before?.opacity ?? 1)) desktop.run({ type: 'set-opacity', id, opacity });
    if (!equal(taskRect, before?.taskRect ?? null)) desktop.run({ type: 'set-task-rect', id, rect: taskRect });
  }

  #show(surface: Surface): void {
    const content = (): Rect => contentRect({ x: 0, y: 0, ...surface.size }, this.#hints.shadow);
    this.#view = this.#context.views.show(this.id, surface, content);
    this.#view.on('layout', () => this.#commit());
    this.#commit();
  }

  #commit(): void {
    const view = this.#view;
    if (!view?.drawn) return;
    const { desktop } = this.#context;
    const { id } = this;
    const { size } = view;
    const grip = { top: gripWidth, right: gripWidth, bottom: gripWidth, left: gripWidth };
    const hasShadow = !sameSize(view.shape.picture, size);
    const shape = hasShadow ? { ...view.shape, inputRegion: [grow({ x: 0, y: 0, ...size }, grip)] } : view.shape;
    desktop.run({ type: 'commit-window', id, size, shape, settled: sameSize(size, this.#size) });
    if (this.window.mapped) return;
    const { left, top } = this.#hints.shadow;
    const position = this.#wish && { x: this.#wish.x + left, y: this.#wish.y + top };
    const { focus, workspace } = this.#newcomer;
    const launch = { startupId: this.startupId, alias: this.#hints.instance, keepsWorkspace: workspace !== undefined };
    desktop.run({ type: 'map-window', id, position, focus, ...launch });
  }

  #follow(window: Window, before: Window | undefined): void {
    const { wantedSize } = window;
    const isAsked = wantedSize && (wantedSize !== before?.wantedSize || isPinned(window) !== isPinned(before));
    if (isAsked) {
      const wanted = { width: wantedSize.width || this.#size.width, height: wantedSize.height || this.#size.height };
      this.#size = acceptedSize(wanted, this.#hints, window);
    }
    this.#publish(window);
    // Its dialogs go with it, though on another workspace nothing about them changes in the model.
    if (before && window.minimized !== before.minimized)
      for (const other of this.#context.clients.all) other.#publish(other.window);
    this.#place(window);
    this.frame.setIconic(window.minimized);
    if (before && window.output !== before.output) this.refreshTraits();
    // No new picture comes if the client's increments leave it at the size that it has.
    if (isAsked && this.#view && sameSize(this.#view.size, this.#size)) this.#commit();
  }

  #place(window: Window): void {
    const { shadow } = this.#hints;
    const rect = outerRect({ x: window.x, y: window.y, ...this.#size }, shadow);
    const { x, y } = window.mapped ? rect : (this.#wish ?? this.frame.rect);
    this.frame.place({ ...rect, x, y });
  }

  #isHidden({ minimized, parent }: Window): boolean {
    const above = parent === null ? undefined : this.#context.desktop.window(parent);
    return minimized || (above !== undefined && this.#isHidden(above));
  }

  #publish(window: Window): void {
    const published = this.#published;
    const { left, right, top, bottom } = window.frame;
    published.words('_NET_FRAME_EXTENTS', 'CARDINAL', [left, right, top, bottom]);
    published.words('_NET_WM_DESKTOP', 'CARDINAL', [window.onAllWorkspaces ? allDesktops : window.workspace]);
    published.atoms('_NET_WM_STATE', stateNames(window, this.#isHidden(window)));
    published.atoms('_NET_WM_ALLOWED_ACTIONS', actionNames(window));
    published.text('_NET_WM_VISIBLE_NAME', window.title);
  }
}
