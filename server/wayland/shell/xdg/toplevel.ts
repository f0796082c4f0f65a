import { equal } from '../../../../protocols/common/equal.ts';
import type { Point, Size } from '../../../../protocols/common/geometry.ts';
import type { Edge } from '../../../../protocols/desktop/window.ts';
import { XdgToplevel, uintArray } from '../../../../protocols/wayland/index.ts';
import type { Resource } from '../../core/index.ts';
import { outputNameOf } from '../../output/output.ts';
import { Attachments } from '../../surface/attachments.ts';
import { SurfaceProperty } from '../../surface/surface.ts';
import { resizeEdges } from '../edges.ts';
import { type Base, XdgRole } from './role.ts';

export type ToplevelState = keyof typeof XdgToplevel.State;
export type Capability = keyof typeof XdgToplevel.WmCapabilities;

export interface ToplevelConfigure {
  /** Without one, the client chooses. */
  readonly size?: Size | null;
  readonly states?: readonly ToplevelState[];
  /** The room that there is. */
  readonly bounds?: Size;
  /** Which of its buttons would work. By default, none. */
  readonly capabilities?: readonly Capability[];
}

/** The states that a client can ask for. */
export interface Wishes {
  readonly maximized?: boolean;
  readonly fullscreen?: boolean;
  readonly minimized?: true;
  readonly output?: string | undefined;
}

interface ToplevelEvents {
  /** Its title, application id, parent or size limits are different. */
  change: [];
  /** The client is owed a configure, whether it gets its wish or not. */
  wish: [wishes: Wishes];
  /** It wants to be moved with the pointer, or resized by `edge`. */
  drag: [serial: number, edge: Edge | null];
  /** `at` counts from the corner of the surface. */
  menu: [serial: number, at: Point];
  /** A configure is being sent: extensions add their events. */
  configure: [];
  /** The client asks to destroy it. An extension that has to go first throws its error. */
  destroy: [];
}

const noLimit: Size = { width: 0, height: 0 };
const sizeLimits = new SurfaceProperty({ minSize: noLimit, maxSize: noLimit });
const toplevels = new Attachments<Resource<XdgToplevel>, Toplevel>();
export const toplevelOf = toplevels.of;

/** xdg_toplevel: an application's window. */
export class Toplevel extends XdgRole<ToplevelConfigure, ToplevelEvents> {
  readonly resource: Resource<XdgToplevel>;
  title = '';
  appId = '';
  parent: Toplevel | null = null;
  /** What it asked for before it opened. */
  wishes: Wishes = {};
  readonly #children = new Set<Toplevel>();
  readonly #onOpen: (toplevel: Toplevel) => void;
  #latest: ToplevelConfigure = {};
  #owed = false;
  #capabilities: string | undefined;
  #limits = sizeLimits.initial;

  constructor(base: Base, resource: Resource<XdgToplevel>, onOpen: (toplevel: Toplevel) => void) {
    super(base, resource);
    this.resource = resource;
    this.#onOpen = onOpen;
    toplevels.set(resource, this);
    resource.own(this.surface.on('commit', () => this.#applyLimits()));
    resource.own(() => this.#discard());
    resource.handle({
      destroy: () => this.emit('destroy'),
      setTitle: (title) => this.#change({ title }),
      setAppId: (appId) => this.#change({ appId }),
      setParent: (parent) => this.#setParent(parent && toplevelOf(parent)),
      setMinSize: (width, height) => this.#stageLimit('minSize', { width, height }),
      setMaxSize: (width, height) => this.#stageLimit('maxSize', { width, height }),
      setMaximized: () => this.#wish({ maximized: true }),
      unsetMaximized: () => this.#wish({ maximized: false }),
      setFullscreen: (output) => this.#wish({ fullscreen: true, output: output ? outputNameOf(output) : undefined }),
      unsetFullscreen: () => this.#wish({ fullscreen: false, output: undefined }),
      setMinimized: () => this.#wish({ minimized: true }),
      showWindowMenu: (_seat, serial, x, y) => this.emit('menu', serial, { x, y }),
      move: (_seat, serial) => this.emit('drag', serial, null),
      resize: (_seat, serial, code) => {
        const edge = resizeEdges.get(code);
        if (edge) this.emit('drag', serial, edge);
        else if (code !== XdgToplevel.ResizeEdge.none) throw resource.error('invalidResizeEdge', `${code} is no edge`);
      },
    });
  }

  /** Zero leaves an axis without a limit. */
  get sizeLimits(): { readonly minSize: Size; readonly maxSize: Size } {
    return this.surface.get(sizeLimits);
  }

  /** Without a state, repeats the last one. */
  override configure(state = this.#latest): void {
    this.#latest = state;
    this.#owed = false;
    super.configure(state);
  }

  /** Configures it if `state` is news. That no size is wanted any longer is none to a client that has taken it. */
  update(state: ToplevelConfigure): void {
    if (equal(state, { ...this.#latest, size: state.size && this.#latest.size })) this.#latest = state;
    else this.configure(state);
  }

  /** Asks the client to close it. */
  close(): void {
    this.resource.close();
  }

  protected announce({ size, states = [], bounds, capabilities = [] }: ToplevelConfigure): void {
    const { resource } = this;
    if (capabilities.join() !== this.#capabilities)
      resource.wmCapabilities(uintArray(capabilities.map((it) => XdgToplevel.WmCapabilities[it])));
    this.#capabilities = capabilities.join();
    if (bounds) resource.configureBounds(bounds.width, bounds.height);
    const known = states.filter((state) => resource.version >= 2 || !state.startsWith('tiled'));
    resource.configure(size?.width ?? 0, size?.height ?? 0, uintArray(known.map((it) => XdgToplevel.State[it])));
    this.emit('configure');
  }

  protected opened(): void {
    this.own(() => this.#discard());
    this.#answer(() => this.#onOpen(this));
    this.wishes = {};
  }

  /** Unmapping takes it back to how it was made, and its children go to its own parent for good. */
  #discard(): void {
    for (const child of this.#children) child.#link(this.parent);
    this.#link(null);
    this.title = this.appId = '';
    this.surface.stage(sizeLimits, sizeLimits.initial);
  }

  #link(parent: Toplevel | null): void {
    if (this.parent) this.parent.#children.delete(this);
    if (parent) parent.#children.add(this);
    this.parent = parent;
  }

  /** Sends the configure that the client is owed, unless `decide` does. */
  #answer(decide: () => void): void {
    this.#owed = true;
    decide();
    if (this.#owed) this.configure();
  }

  #wish(wishes: Wishes): void {
    if (!this.isOpen) this.wishes = { ...this.wishes, ...wishes };
    else this.#answer(() => this.emit('wish', wishes));
  }

  #change(changes: Partial<Pick<Toplevel, 'title' | 'appId'>>): void {
    Object.assign(this, changes);
    this.emit('change');
  }

  #setParent(parent: Toplevel | null): void {
    for (let ancestor = parent; ancestor; ancestor = ancestor.parent) {
      if (ancestor === this) throw this.resource.error('invalidParent', 'a window cannot be its own ancestor');
    }
    this.#link(parent);
    this.emit('change');
  }

  #stageLimit(limit: 'minSize' | 'maxSize', size: Size): void {
    if (size.width < 0 || size.height < 0) throw this.resource.error('invalidSize', 'a size limit cannot be negative');
    this.surface.stage(sizeLimits, { ...this.surface.staged(sizeLimits), [limit]: size });
  }

  #applyLimits(): void {
    if (this.#limits === this.sizeLimits) return;
    const { minSize, maxSize } = (this.#limits = this.sizeLimits);
    if (minSize.width > (maxSize.width || Infinity) || minSize.height > (maxSize.height || Infinity))
      throw this.resource.error('invalidSize', 'the minimum size is larger than the maximum');
    this.emit('change');
  }
}
