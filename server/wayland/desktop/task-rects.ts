import { equal } from '../../../protocols/common/equal.ts';
import { type Rect, translate } from '../../../protocols/common/geometry.ts';
import type { ViewId, Window } from '../../../protocols/desktop/window.ts';
import type { Desktop } from '../../desktop/desktop.ts';
import type { Views } from '../shell/views.ts';
import type { Surface } from '../surface/surface.ts';

/** Where panels show each window's task. The model is told of one place: on the window's own output, if it can be. */
export class TaskRects {
  readonly #desktop: Desktop;
  readonly #views: Views;
  /** In each panel's own coordinates. */
  readonly #byWindow = new Map<ViewId, Map<Surface, Rect>>();

  constructor(desktop: Desktop, views: Views) {
    this.#desktop = desktop;
    this.#views = views;
  }

  set(id: ViewId, panel: Surface, rect: Rect | null): void {
    const rects = this.#byWindow.get(id) ?? new Map<Surface, Rect>();
    this.#byWindow.set(id, rects);
    rects.delete(panel);
    if (rect) rects.set(panel, rect);
    this.#report(id, rects);
  }

  /** To be called when windows have changed, as a panel may have moved or gone. */
  refresh(): void {
    for (const [id, rects] of this.#byWindow) this.#report(id, rects);
  }

  #report(id: ViewId, rects: Map<Surface, Rect>): void {
    const window = this.#desktop.window(id);
    for (const panel of rects.keys()) if (panel.destroyed) rects.delete(panel);
    if (!window || !rects.size) this.#byWindow.delete(id);
    if (!window) return;
    const places = [...rects].flatMap(([panel, rect]) => this.#place(panel, rect) ?? []);
    const rect = (places.findLast(({ on }) => on.output === window.output) ?? places.at(-1))?.rect ?? null;
    if (!equal(rect, window.taskRect)) this.#desktop.run({ type: 'set-task-rect', id, rect });
  }

  #place(panel: Surface, rect: Rect): { on: Window; rect: Rect } | undefined {
    const place = this.#views.locate(panel);
    const on = place && this.#desktop.window(place.id);
    return place && on?.mapped ? { on, rect: translate(translate(rect, place.offset), on) } : undefined;
  }
}
