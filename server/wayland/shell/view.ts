import { Emitter } from '../../../protocols/common/emitter.ts';
import { equal } from '../../../protocols/common/equal.ts';
import { type Rect, type Size, areaOf, sameRect } from '../../../protocols/common/geometry.ts';
import { type Cleanup, Scope } from '../../../protocols/common/scope.ts';
import type { Shape, ViewId } from '../../../protocols/desktop/window.ts';
import type { Picture } from '../../stream/picture.ts';
import type { Outputs } from '../output/output.ts';
import { simplifyDamage } from '../surface/commit.ts';
import { PixelAccount } from '../surface/content.ts';
import { origin } from '../surface/projection.ts';
import type { Surface, SurfaceChange } from '../surface/surface.ts';
import { type Placed, flatten } from '../surface/tree.ts';
import { type Scene, damageOf, rearranged, sceneOf, unhidden } from './scene.ts';
import { shapeOf } from './shape.ts';

/** Says which part of a tree of surfaces is the window itself, without its shadow. */
export type ContentOf = (tree: readonly Placed[]) => Rect;

interface ViewEvents {
  /** Its size, its shape, or what takes input where has changed. */
  layout: [];
  /** After every commit in its tree, and after `layout`. */
  update: [changes: readonly SurfaceChange[]];
  /** It is about to end. */
  close: [];
}

const samePlace = (a: Placed, b: Placed | undefined): boolean =>
  a.surface === b?.surface && sameRect(a, b) && (a.input === b.input || equal(a.input, b.input));

/** A surface with its subsurfaces, shown as one picture. */
export class View extends Emitter<ViewEvents> {
  readonly id: ViewId;
  readonly surface: Surface;
  readonly picture: Picture;
  readonly #outputs: Outputs;
  readonly #contentOf: ContentOf;
  readonly #account: PixelAccount;
  readonly #scope = new Scope();
  #tree: readonly Placed[] = [];
  #scene: Scene = { size: { width: 0, height: 0 }, layers: [] };
  #content: Rect = { ...origin, ...this.#scene.size };
  #shape: Shape;
  #shownOn: readonly string[] = [];

  constructor(id: ViewId, surface: Surface, picture: Picture, outputs: Outputs, contentOf?: ContentOf) {
    super();
    this.id = id;
    this.surface = surface;
    this.picture = picture;
    this.#outputs = outputs;
    this.#contentOf = contentOf ?? (() => ({ ...origin, ...surface.size }));
    this.#account = new PixelAccount(surface.client);
    this.#shape = shapeOf(surface, [], this.#content);
    this.own(() => this.#account.set(0));
    this.own(() => this.showOn([]));
    this.own(surface.on('update', (changes) => this.update(changes)));
  }

  /** Whether the client has given it anything to show. */
  get drawn(): boolean {
    return this.#tree.length > 0;
  }

  get tree(): readonly Placed[] {
    return this.#tree;
  }

  /** Where the content lies on the root surface. */
  get content(): Rect {
    return this.#content;
  }

  get size(): Size {
    return { width: this.#content.width, height: this.#content.height };
  }

  get shape(): Shape {
    return this.#shape;
  }

  own(cleanup: Cleanup): Cleanup {
    return this.#scope.own(cleanup);
  }

  close(): void {
    if (!this.#scope.closed) this.emit('close');
    this.#scope.close();
  }

  /** Names the outputs that it is on; first the one that holds most of it. */
  showOn(outputs: readonly string[]): void {
    if (equal(outputs, this.#shownOn)) return;
    this.#shownOn = outputs;
    for (const { surface } of this.#tree) this.#outputs.place(surface, outputs);
  }

  /** Catches up with its surfaces. */
  update(changes: readonly SurfaceChange[]): void {
    const tree = flatten(this.surface);
    // Without a buffer the last picture stays, for the browser to fade out.
    if (tree.length) this.#present(unhidden(tree), changes);
    for (const { surface } of [...tree, ...changes]) {
      for (const callback of surface.takeFrameCallbacks()) this.picture.requestFrame(callback);
    }
    this.#layOut(tree);
    this.emit('update', changes);
  }

  #present(tree: readonly Placed[], changes: readonly SurfaceChange[]): void {
    const scene = sceneOf(tree, this.#outputs.homeOf(this.surface)?.scale ?? 1);
    this.surface.client.check('surfaceSize', Math.max(scene.size.width, scene.size.height));
    // The picture of a lone surface shares that surface's pixels.
    this.#account.set(tree.length > 1 ? areaOf(scene.size) : 0);
    const changed = new Map(changes.map(({ surface, damage }) => [surface, damage]));
    const repainted = scene.layers.flatMap((layer, index) => {
      const placed = tree[index];
      return placed ? damageOf(placed, layer, changed.get(placed.surface) ?? []) : [];
    });
    this.picture.present(scene.size, scene.layers, simplifyDamage([...rearranged(this.#scene, scene), ...repainted]));
    this.#scene = scene;
  }

  #layOut(tree: readonly Placed[]): void {
    const before = this.#tree;
    const content = this.#contentOf(tree);
    const shape = shapeOf(this.surface, tree, content);
    const isSameTree = tree.length === before.length && tree.every((it, index) => samePlace(it, before[index]));
    this.#tree = tree;
    if (isSameTree && sameRect(content, this.#content) && equal(shape, this.#shape)) return;
    this.#content = content;
    this.#shape = shape;
    const shown = new Set(tree.map(({ surface }) => surface));
    for (const { surface } of before) if (!shown.has(surface)) this.#outputs.place(surface, []);
    for (const surface of shown) this.#outputs.place(surface, this.#shownOn);
    this.emit('layout');
  }
}
