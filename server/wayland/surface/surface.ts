import type { Bitmap } from '../../../native/pixels.ts';
import { Emitter } from '../../../protocols/common/emitter.ts';
import {
  type Point,
  type Rect,
  type Size,
  type Transform,
  containsPoint,
  transformSize,
  transforms,
} from '../../../protocols/common/geometry.ts';
import type { Cleanup } from '../../../protocols/common/scope.ts';
import type { WlCallback, WlSurface } from '../../../protocols/wayland/index.ts';
import type { Client, Resource } from '../core/index.ts';
import { Attachments } from './attachments.ts';
import { bufferOf } from './buffer.ts';
import { Commit, SurfaceProperty, addDamage } from './commit.ts';
import { Content } from './content.ts';
import { type Projection, origin } from './projection.ts';
import { Region, keepRegion, regionOf } from './region.ts';

export { SurfaceProperty };

/** One surface's part in a change of its tree: the pixels of its bitmap that differ. */
export interface SurfaceChange {
  readonly surface: Surface;
  readonly damage: readonly Rect[];
}

/** What ties a subsurface to its parent. A new wl_subsurface for the same surface is a new link. */
export interface Link {
  readonly parent: Surface;
  readonly child: Surface;
  synchronized: boolean;
}

/** A link ends at once, while the stacks that name it change only with a commit. */
export const isLive = (link: Link): boolean => link.child.link === link;

/** A place in the stack that a surface forms with its subsurfaces. The one without a link is the surface's own. */
export interface Slot extends Point {
  readonly link: Link | null;
}

interface SurfaceEvents {
  /** The client attached a buffer, which it has not committed yet. */
  attach: [];
  /** New state is in force. A listener that finds it wrong throws a protocol error. */
  commit: [damage: readonly Rect[]];
  /** For a root: it, or any of the subsurfaces under it, has changed or left. */
  update: [changes: readonly SurfaceChange[]];
  destroy: [];
}

const bufferScale = new SurfaceProperty(1);
const bufferTransform = new SurfaceProperty<Transform>('normal');
/** Null for the whole surface. */
export const inputRegion = new SurfaceProperty<Region | null>(null);
const opaqueRegion = new SurfaceProperty<Region | null>(null);
/** Bottom to top. */
export const stack = new SurfaceProperty<readonly Slot[]>([{ ...origin, link: null }]);
/** Crops and stretches the content; it may throw a protocol error. */
export const viewport = new SurfaceProperty<((plain: Projection, scale: number) => Projection) | null>(null);

const noSize: Size = { width: 0, height: 0 };
const surfaces = new Attachments<Resource<WlSurface>, Surface>();
export const surfaceOf = surfaces.of;

/** wl_surface. What can be read here is committed state; what a client has only asked for does not show. */
export class Surface extends Emitter<SurfaceEvents> {
  readonly resource: Resource<WlSurface>;
  /** Set while it is a subsurface. */
  link: Link | null = null;
  #role: string | null = null;
  #roleClaimed = false;
  #pending = new Commit();
  /** Committed, and waiting for the parent. */
  #cached: Commit | null = null;
  readonly #values = new Map<SurfaceProperty<unknown>, unknown>();
  #content: Content | null = null;
  #offset: Point = origin;
  #frames: Resource<WlCallback>[] = [];

  constructor(resource: Resource<WlSurface>) {
    super();
    this.resource = resource;
    surfaces.set(resource, this);
    resource.own(() => this.#destroy());
    resource.handle({
      attach: (buffer, x, y) => {
        if (x || y) {
          if (resource.version >= 5) throw resource.error('invalidOffset', 'use wl_surface.offset to move a buffer');
          this.#pending.offset = { x, y };
        }
        this.#pending.attach(buffer && bufferOf(buffer));
        if (buffer) this.emit('attach');
      },
      offset: (x, y) => void (this.#pending.offset = { x, y }),
      damage: (x, y, width, height) => addDamage(this.#pending.surfaceDamage, { x, y, width, height }),
      damageBuffer: (x, y, width, height) => addDamage(this.#pending.bufferDamage, { x, y, width, height }),
      frame: (callback) => {
        callback.own(resource.own(() => callback.destroy()));
        this.whenApplied(() => this.#frames.push(callback));
      },
      setOpaqueRegion: (region) => this.stage(opaqueRegion, region && regionOf(region)),
      setInputRegion: (region) => this.stage(inputRegion, region && regionOf(region)),
      setBufferScale: (scale) => {
        if (scale < 1) throw resource.error('invalidScale', `the scale must be positive, not ${scale}`);
        this.stage(bufferScale, scale);
      },
      setBufferTransform: (code) => {
        const transform = transforms[code];
        if (!transform) throw resource.error('invalidTransform', `${code} is not a wl_output.transform`);
        this.stage(bufferTransform, transform);
      },
      commit: () => this.#commit(),
    });
  }

  get client(): Client {
    return this.resource.client;
  }

  get destroyed(): boolean {
    return this.resource.destroyed;
  }

  /** Runs `cleanup` when the surface is destroyed. */
  own(cleanup: Cleanup): Cleanup {
    return this.resource.own(cleanup);
  }

  get role(): string | null {
    return this.#role;
  }

  /**
   * A surface has one role for life, played by one object at a time. Returns null if it is not free for this one;
   * otherwise, what to call when that object ends.
   */
  claimRole(role: string): Cleanup | null {
    if (this.#roleClaimed || (this.#role ?? role) !== role) return null;
    this.#role = role;
    this.#roleClaimed = true;
    return () => void (this.#roleClaimed = false);
  }

  /** The pixels of the last buffer; null without one. */
  get bitmap(): Bitmap | null {
    return this.#content?.bitmap ?? null;
  }

  get projection(): Projection | null {
    return this.#content?.projection ?? null;
  }

  get size(): Size {
    return this.#content?.projection.size ?? noSize;
  }

  get scale(): number {
    return this.get(bufferScale);
  }

  /** How far the last commit moved the content. */
  get offset(): Point {
    return this.#offset;
  }

  /** Whether a buffer shows, or is on its way. */
  get hasBuffer(): boolean {
    return Boolean(this.#content ?? this.#pending.buffer ?? this.#cached?.buffer);
  }

  get root(): Surface {
    return this.link?.parent.root ?? this;
  }

  /** Whether its commits wait for its parent's. */
  get synchronized(): boolean {
    return this.link !== null && (this.link.synchronized || this.link.parent.synchronized);
  }

  acceptsInput(point: Point): boolean {
    return containsPoint({ ...origin, ...this.size }, point) && (this.get(inputRegion)?.contains(point) ?? true);
  }

  /** Whether nothing shows through `area`. */
  hides(area: Rect): boolean {
    return Boolean(this.#content?.opaque || this.get(opaqueRegion)?.covers(area));
  }

  get<Value>(property: SurfaceProperty<Value>): Value {
    return this.#values.has(property) ? (this.#values.get(property) as Value) : property.initial;
  }

  /** Sets a property from the next commit on. */
  stage<Value>(property: SurfaceProperty<Value>, value: Value): void {
    if (value instanceof Region || value === null) keepRegion(this.resource, property, value as Region | null);
    this.#pending.values.set(property, value);
  }

  /** Takes back, without waiting for a commit, whichever values of a property `isGone` names. */
  revoke<Value>(property: SurfaceProperty<Value>, isGone: (value: Value) => boolean): void {
    const shown = this.get(property);
    for (const values of [this.#pending.values, this.#cached?.values, this.#values]) {
      if (values?.has(property) && isGone(values.get(property) as Value)) values.set(property, property.initial);
    }
    if (this.get(property) !== shown) this.root.emit('update', []);
  }

  /** What a property will be once all that the client has asked for is in force. */
  staged<Value>(property: SurfaceProperty<Value>): Value {
    const commit = [this.#pending, this.#cached].find((it) => it?.values.has(property));
    return commit ? (commit.values.get(property) as Value) : this.get(property);
  }

  /**
   * Runs `effect` when the next commit comes into force, before anyone hears of it. It replaces one with the same `key`,
   * which a request must give unless it makes an object: nothing else limits how many wait.
   */
  whenApplied(effect: () => void, key: unknown = effect): void {
    this.#pending.effects.set(key, effect);
  }

  /** Whoever shows the surface takes these, and calls each with the time in milliseconds when it should draw again. */
  takeFrameCallbacks(): ((ms: number) => void)[] {
    return this.#frames.splice(0).map((callback) => (ms) => callback.done(ms));
  }

  /** Brings committed state into force, with that of the subsurfaces that waited for it: all, if it `waited` too. */
  flush(waited = false): void {
    const changes: SurfaceChange[] = [];
    this.#flushInto(changes, waited);
    if (changes.length) this.root.emit('update', changes);
  }

  #commit(): void {
    if (this.#cached) this.#cached.absorb(this.#pending);
    else this.#cached = this.#pending;
    this.#pending = new Commit();
    if (!this.synchronized) this.flush();
  }

  #flushInto(changes: SurfaceChange[], waited: boolean): void {
    const commit = this.#cached;
    const damage = commit && this.#apply(commit);
    this.#cached = null;
    for (const { link } of this.get(stack)) {
      if (link && isLive(link) && (waited || link.synchronized)) link.child.#flushInto(changes, true);
    }
    if (!damage) return;
    changes.push({ surface: this, damage });
    this.emit('commit', damage);
  }

  #apply(commit: Commit): readonly Rect[] {
    for (const [property, value] of commit.values) this.#values.set(property, value);
    this.#offset = commit.offset;
    const damage = this.#updateContent(commit);
    commit.release();
    for (const effect of commit.effects.values()) effect();
    return damage;
  }

  #updateContent(commit: Commit): readonly Rect[] {
    const { buffer } = commit;
    if (buffer === null) this.#dropContent();
    const pixels = buffer ?? this.bitmap;
    if (!pixels) return [];
    const projection = this.#project({ width: pixels.width, height: pixels.height });
    const content = (this.#content ??= new Content(this.client, projection));
    const damage = buffer ? content.update(buffer, commit, projection) : [];
    content.projection = projection;
    return damage;
  }

  #project(buffer: Size): Projection {
    const { scale } = this;
    const transform = this.get(bufferTransform);
    const upright = transformSize(buffer, transform);
    // Cursor themes have images of any size, and toolkits hand them on unchecked.
    if ((upright.width % scale || upright.height % scale) && this.#role && this.#role !== 'cursor')
      throw this.resource.error('invalidSize', `${buffer.width}x${buffer.height} pixels do not divide by ${scale}`);
    const size = { width: Math.ceil(upright.width / scale), height: Math.ceil(upright.height / scale) };
    const plain = { buffer, transform, crop: { ...origin, ...upright }, size };
    return this.get(viewport)?.(plain, scale) ?? plain;
  }

  #dropContent(): void {
    this.#content?.close();
    this.#content = null;
  }

  #destroy(): void {
    this.#pending.attach(undefined);
    this.#cached?.release();
    this.#dropContent();
    this.emit('destroy');
  }
}
