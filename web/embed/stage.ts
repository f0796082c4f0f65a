import { type Point, type Rect, rectOf, translate } from '../../protocols/common/geometry.ts';
import { Scope } from '../../protocols/common/scope.ts';
import { familyOf } from '../../protocols/desktop/family.ts';
import type { DesktopState } from '../../protocols/desktop/state.ts';
import type { Popup, ViewId, Window } from '../../protocols/desktop/window.ts';
import { WindowDrag } from '../viewer/drag.ts';
import { type Framing, frame, toDesktop } from '../viewer/framing.ts';
import { create, lay } from './dom.ts';
import { Pane, type PaneHost } from './pane.ts';

interface StageOptions extends Omit<PaneHost, 'drag'> {
  readonly root: HTMLElement;
  /** The one window to show, if not the whole desktop. */
  readonly chosenWindow: () => ViewId | undefined;
}

/** Lays out the primary output, or one window with its dialogs and menus, inside an element. */
export class Stage {
  /** Why there is nothing to see, or empty. */
  obstacle = '';
  readonly #options: StageOptions;
  readonly #host: PaneHost;
  readonly #scope = new Scope();
  readonly #desktop = create('div', 'desktop');
  readonly #screen = create('div', 'screen');
  readonly #panes = new Map<ViewId, Pane>();
  #framing: Framing = { zoom: 1, origin: { x: 0, y: 0 }, ratio: 1 };
  #isFitting = false;

  constructor(options: StageOptions) {
    const { root, mirror, input } = (this.#options = options);
    const scope = this.#scope;
    const drag = new WindowDrag({ mirror, pointOf: (event) => this.#pointOf(event), output: () => undefined });
    this.#host = { ...options, drag };
    this.#desktop.append(this.#screen);
    root.append(this.#desktop);
    scope.own(() => this.#desktop.remove());
    scope.own(input.showOutput(this.#screen, null));
    scope.own(() => drag.close());
    scope.own(mirror.on('change', () => this.#render()));
    const resizes = new ResizeObserver(() => this.#render());
    resizes.observe(root);
    scope.own(() => resizes.disconnect());
  }

  close(): void {
    for (const pane of this.#panes.values()) pane.close();
    this.#scope.close();
  }

  #pointOf({ clientX, clientY }: PointerEvent): Point {
    const { left, top } = this.#options.root.getBoundingClientRect();
    return toDesktop(this.#framing, { x: clientX - left, y: clientY - top });
  }

  #render(): void {
    const { root, mirror, chosenWindow } = this.#options;
    const { state } = mirror;
    const output = state?.outputs.find(({ primary }) => primary);
    if (!state || !output) return;
    const id = chosenWindow();
    if (id === undefined && !this.#isFitting) this.#scope.own(mirror.fit(root));
    this.#isFitting ||= id === undefined;

    const windows = output.power === 'on' ? windowsToShow(state, id) : [];
    const chosen = windows.find((it) => it.id === id);
    this.obstacle = id === undefined || chosen ? '' : 'The window is not showing.';
    this.#frame(chosen ?? output);
    lay(this.#screen, output);
    this.#screen.hidden = id !== undefined || output.power !== 'on';
    this.#show([...windows.map((view) => ({ view, at: view })), ...popupsToShow(state, windows, id)], id);
  }

  #frame(region: Rect): void {
    const { clientWidth: width, clientHeight: height } = this.#options.root;
    const { zoom, origin } = (this.#framing = frame(rectOf(region), { width, height }, devicePixelRatio));
    this.#desktop.style.transform = `translate(${origin.x}px, ${origin.y}px) scale(${zoom})`;
  }

  #show(shown: { view: Window | Popup; at: Point }[], chosen: ViewId | undefined): void {
    const gone = new Map(this.#panes);
    shown.forEach(({ view, at }, level) => {
      let pane = this.#panes.get(view.id);
      if (!pane) this.#panes.set(view.id, (pane = new Pane(view, this.#host)));
      if (!gone.delete(view.id)) this.#desktop.append(pane.element);
      pane.update(view, { x: at.x, y: at.y }, { level, hasBar: view.id !== chosen });
    });
    for (const [id, pane] of gone) {
      pane.close();
      this.#panes.delete(id);
    }
  }
}

function windowsToShow({ windows }: DesktopState, chosen: ViewId | undefined): Window[] {
  const shown = chosen === undefined ? windows : familyOf(windows, chosen);
  return shown.filter(({ visible }) => visible);
}

function popupsToShow({ popups }: DesktopState, windows: Window[], chosen: ViewId | undefined) {
  return popups.flatMap((view) => {
    const owner = windows.find(({ id }) => id === view.owner);
    if (view.kind !== 'popup' || (!owner && (view.owner !== null || chosen !== undefined))) return [];
    return { view, at: owner ? translate(view, owner) : view };
  });
}
