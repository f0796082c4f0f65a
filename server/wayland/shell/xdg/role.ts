import { Emitter } from '../../../../protocols/common/emitter.ts';
import { type Rect, boundsOf, intersect, isEmpty } from '../../../../protocols/common/geometry.ts';
import { type Cleanup, Scope } from '../../../../protocols/common/scope.ts';
import type { XdgSurface, XdgWmBase } from '../../../../protocols/wayland/index.ts';
import type { AnyResource, Resource } from '../../core/index.ts';
import { type Surface, SurfaceProperty } from '../../surface/surface.ts';
import type { Placed } from '../../surface/tree.ts';
import { Configures } from '../configures.ts';
import type { Pinger } from '../pinger.ts';

export const windowGeometry = new SurfaceProperty<Rect | null>(null);

/** An xdg_surface, and what it was made from. */
export interface Base {
  readonly resource: Resource<XdgSurface>;
  readonly wmBase: Resource<XdgWmBase>;
  readonly surface: Surface;
  readonly pinger: Pinger;
}

/**
 * What toplevels and popups share. Each opens with an initial commit, is configured, shows with its first buffer,
 * and closes with a null one; then it may open again.
 */
export abstract class XdgRole<State, Events extends Record<keyof Events, unknown[]>> extends Emitter<Events> {
  readonly surface: Surface;
  readonly pinger: Pinger;
  protected readonly base: Base;
  protected readonly configures: Configures<State>;
  #opening: Scope | null = null;
  #shown = false;
  #settled = false;

  constructor(base: Base, resource: AnyResource) {
    super();
    const { surface } = base;
    this.base = base;
    this.surface = surface;
    this.pinger = base.pinger;
    this.configures = new Configures(surface.client.display, (state, serial) => {
      this.announce(state);
      base.resource.configure(serial);
    });
    resource.own(surface.own(() => this.finish()));
    resource.own(surface.on('commit', () => this.#committed()));
    resource.own(surface.on('attach', () => this.#skipsHandshake && !this.isOpen && this.#open()));
  }

  get isOpen(): boolean {
    return this.#opening !== null;
  }

  /** Whether the client has acknowledged a configure since it opened. */
  get acknowledges(): boolean {
    return this.configures.acked !== undefined;
  }

  /** Whether its last commit answers every configure. */
  get settled(): boolean {
    return this.#settled && this.configures.answered;
  }

  /** The window geometry: the part of the surfaces that the user thinks of as the window. */
  readonly contentOf = (tree: readonly Placed[]): Rect => {
    const bounds = boundsOf(tree);
    const content = intersect(this.surface.get(windowGeometry) ?? bounds, bounds);
    return isEmpty(content) ? bounds : content;
  };

  /** Runs `cleanup` when it closes. */
  own(cleanup: Cleanup): Cleanup {
    if (this.#opening) return this.#opening.own(cleanup);
    cleanup();
    return () => {};
  }

  configure(state: State): void {
    if (!this.isOpen) return;
    this.#settled = false;
    this.configures.send(state);
  }

  ack(serial: number): void {
    if (!this.configures.ack(serial))
      throw this.base.resource.error('invalidSerial', `no configure with the serial ${serial} awaits an answer`);
  }

  /** Sends the role's own part of a configure. */
  protected abstract announce(state: State): void;

  /** Hands it to the compositor, which must configure it. */
  protected abstract opened(): void;

  protected finish(): void {
    const opening = this.#opening;
    this.#opening = null;
    this.#shown = false;
    this.configures.forget();
    opening?.close();
  }

  /** The conformance suite draws without waiting to be configured. Only trusted clients get away with that. */
  get #skipsHandshake(): boolean {
    return this.surface.client.trusted;
  }

  #open(): void {
    this.#opening = new Scope();
    this.opened();
  }

  #committed(): void {
    const drawn = this.surface.bitmap !== null;
    if (this.#shown && !drawn) return this.finish();
    if (drawn && !this.acknowledges && !this.#skipsHandshake) this.drewTooEarly();
    if (!this.isOpen) this.#open();
    this.#shown = drawn && this.isOpen;
    this.#settled = this.configures.answered;
  }

  protected drewTooEarly(): void {
    throw this.base.resource.error('unconfiguredBuffer', 'a buffer was committed before a configure was acknowledged');
  }
}
