import { Emitter } from '../../../protocols/common/emitter.ts';
import { type Point, overlaps } from '../../../protocols/common/geometry.ts';
import type { DesktopState } from '../../../protocols/desktop/state.ts';
import type { ViewId, Window } from '../../../protocols/desktop/window.ts';
import type { Desktop } from '../../desktop/desktop.ts';
import type { Pictures } from '../../stream/picture.ts';
import type { Outputs } from '../output/output.ts';
import type { Surface } from '../surface/surface.ts';
import { pick } from '../surface/tree.ts';
import { type ContentOf, View } from './view.ts';

export type { View };

interface ViewsEvents {
  /** What takes input in this view has changed, and the model knows of it. */
  layout: [view: View];
}

/** The surfaces behind the model's windows and popups. Points count from the corner of a view's content. */
export class Views extends Emitter<ViewsEvents> {
  readonly #desktop: Desktop;
  readonly #pictures: Pictures;
  readonly #outputs: Outputs;
  readonly #byId = new Map<ViewId, View>();
  readonly #byRoot = new Map<Surface, View>();

  constructor({ desktop, pictures, outputs }: { desktop: Desktop; pictures: Pictures; outputs: Outputs }) {
    super();
    this.#desktop = desktop;
    this.#pictures = pictures;
    this.#outputs = outputs;
  }

  get(id: ViewId): View | undefined {
    return this.#byId.get(id);
  }

  /** The view that a surface or a subsurface belongs to. */
  of(surface: Surface): View | undefined {
    return this.#byRoot.get(surface.root);
  }

  /** The surface that takes input at `point`, and that point as it sees it. */
  surfaceAt(id: ViewId, point: Point): { surface: Surface; point: Point } | null {
    const view = this.get(id);
    return view ? pick(view.tree, { x: point.x + view.content.x, y: point.y + view.content.y }) : null;
  }

  /** Where a surface's own corner is; null while it does not show. */
  locate(surface: Surface): { id: ViewId; offset: Point } | null {
    const view = this.of(surface);
    const placed = view?.tree.find((it) => it.surface === surface);
    if (!view || !placed) return null;
    return { id: view.id, offset: { x: placed.x - view.content.x, y: placed.y - view.content.y } };
  }

  /** Streams `surface` as the picture of `id`, until the view is closed or the surface destroyed. */
  show(id: ViewId, surface: Surface, contentOf?: ContentOf): View {
    this.get(id)?.close();
    this.#byRoot.get(surface)?.close();
    const view = new View(id, surface, this.#pictures.create(id), this.#outputs, contentOf);
    this.#byId.set(id, view);
    this.#byRoot.set(surface, view);
    view.own(() => {
      this.#byId.delete(id);
      this.#byRoot.delete(surface);
      this.#pictures.remove(id);
    });
    view.own(surface.own(() => view.close()));
    view.showOn(this.#outputsOf(this.#desktop.window(id)));
    view.update([]);

    let isLaidOutAnew = false;
    view.on('layout', () => (isLaidOutAnew = true));
    // This runs after the view's own listeners, which report to the model.
    view.own(
      surface.on('update', () => {
        if (isLaidOutAnew) this.emit('layout', view);
        isLaidOutAnew = false;
      }),
    );
    return view;
  }

  /** Keeps every view on the outputs that the model has it on. A popup counts as being where its window is. */
  follow(state: DesktopState, before: DesktopState): void {
    const unchanged = new Set(state.outputs === before.outputs ? before.windows : []);
    for (const window of state.windows) {
      if (!unchanged.has(window)) this.get(window.id)?.showOn(this.#outputsOf(window));
    }
    for (const { id, owner } of state.popups) {
      this.get(id)?.showOn(this.#outputsOf(owner === null ? undefined : this.#desktop.window(owner)));
    }
  }

  #outputsOf(window: Window | undefined): string[] {
    const outputs = this.#desktop.state.outputs.filter(({ enabled }) => enabled);
    if (!window) return outputs.filter(({ primary }) => primary).map(({ name }) => name);
    const others = outputs.filter((it) => window.mapped && it.name !== window.output && overlaps(it, window));
    return [window.output, ...others.map(({ name }) => name)];
  }
}
