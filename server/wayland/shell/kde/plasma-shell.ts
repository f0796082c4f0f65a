import { equal } from '../../../../protocols/common/equal.ts';
import {
  type Insets,
  type Point,
  type Rect,
  bottomOf,
  containsPoint,
  noInsets,
  rightOf,
} from '../../../../protocols/common/geometry.ts';
import { maxCoordinate } from '../../../../protocols/common/schema.ts';
import type { Cleanup } from '../../../../protocols/common/scope.ts';
import type { Window, WindowType } from '../../../../protocols/desktop/window.ts';
import { OrgKdePlasmaShell, OrgKdePlasmaSurface } from '../../../../protocols/wayland/index.ts';
import type { Resource } from '../../core/index.ts';
import { outputNameOf } from '../../output/output.ts';
import { Quota } from '../../surface/quota.ts';
import { type Surface, surfaceOf } from '../../surface/surface.ts';
import type { ShellContext } from '../context.ts';
import { hintsOf, suggest } from '../hints.ts';
import { unlisted } from '../window.ts';

const { Role, PanelBehavior } = OrgKdePlasmaSurface;

const types = new Map<number, WindowType>([
  [Role.normal, 'normal'],
  [Role.desktop, 'desktop'],
  [Role.panel, 'dock'],
  [Role.onscreendisplay, 'notification'],
  [Role.notification, 'notification'],
  [Role.tooltip, 'notification'],
  [Role.criticalnotification, 'notification'],
  [Role.appletpopup, 'utility'],
]);

/** Each is looked at whenever the desktop changes. */
const panels = new Quota('panels', 128);

/** The edge of an output that a panel lies along. */
function edgeOf(panel: Rect, output: Rect): keyof Insets | null {
  if (panel.width >= panel.height)
    return panel.y <= output.y ? 'top' : bottomOf(panel) >= bottomOf(output) ? 'bottom' : null;
  return panel.x <= output.x ? 'left' : rightOf(panel) >= rightOf(output) ? 'right' : null;
}

/** How near to the edge the pointer must come to bring a hidden panel back. */
const reach = 2;

function triggerOf(panel: Rect, edge: keyof Insets): Rect {
  const { x, y, width, height } = panel;
  if (edge === 'top' || edge === 'bottom')
    return { x, y: edge === 'top' ? y : bottomOf(panel) - reach, width, height: reach };
  return { x: edge === 'left' ? x : rightOf(panel) - reach, y, width: reach, height };
}

/** org_kde_plasma_shell: lets Plasma's desktop, panels and notices say what they are and where they go. */
export function plasmaShell(context: ShellContext): void {
  context.display.addGlobal(OrgKdePlasmaShell, { version: 8 }, () => ({
    getSurface: (resource, wlSurface) => void new PlasmaSurface(context, resource, surfaceOf(wlSurface)),
  }));
}

class PlasmaSurface {
  readonly #context: ShellContext;
  readonly #resource: Resource<OrgKdePlasmaSurface>;
  readonly #surface: Surface;
  #role: number = Role.normal;
  #behavior: number = PanelBehavior.alwaysVisible;
  #takesFocus = false;
  #stopReserving: Cleanup | undefined;
  #unhide: Cleanup | undefined;

  constructor(context: ShellContext, resource: Resource<OrgKdePlasmaSurface>, surface: Surface) {
    this.#context = context;
    this.#resource = resource;
    this.#surface = surface;
    resource.own(surface.own(() => resource.retire()));
    resource.handle({
      setOutput: (output) => suggest(surface, { output: outputNameOf(output) }),
      setPosition: (x, y) => this.#place({ x, y }),
      openUnderCursor: () => {
        const { x, y } = context.input.pointer;
        this.#place({ x: Math.round(x), y: Math.round(y) });
      },
      setRole: (role) => this.#take(role),
      destroy: () => this.#role !== Role.normal && this.#take(Role.normal),
      setPanelBehavior: (behavior) => {
        this.#behavior = behavior || PanelBehavior.alwaysVisible;
        this.#unhide?.();
        this.#describe();
      },
      setPanelTakesFocus: (takesFocus) => {
        this.#takesFocus = Boolean(takesFocus);
        this.#describe();
        const id = this.#window?.id;
        if (takesFocus && id) context.desktop.run({ type: 'request-activation', id });
      },
      setSkipTaskbar: (skip) => suggest(surface, { states: { skipTaskbar: Boolean(skip) } }),
      setSkipSwitcher: (skip) => suggest(surface, { states: { skipSwitcher: Boolean(skip) } }),
      panelAutoHideHide: () => this.#hide(),
      panelAutoHideShow: () => {
        this.#mustAutoHide();
        if (this.#unhide) this.#unhide();
        else resource.autoHiddenPanelShown();
      },
    });
  }

  get #window(): Window | undefined {
    const view = this.#context.views.of(this.#surface);
    const window = view && this.#context.desktop.window(view.id);
    return window?.mapped ? window : undefined;
  }

  /** Where the panel is, if it lies along an edge. */
  get #docked(): { panel: Window; edge: keyof Insets } | null {
    const panel = this.#window;
    const output = panel && this.#context.desktop.output(panel.output);
    const edge = output && edgeOf(panel, output);
    return edge ? { panel, edge } : null;
  }

  #place(position: Point): void {
    this.#unhide?.();
    suggest(this.#surface, { position });
  }

  #take(role: number): void {
    this.#role = role;
    this.#describe();
  }

  #describe(): void {
    const type = types.get(this.#role) ?? 'normal';
    const isPanel = type === 'dock';
    const isPassive = (isPanel || type === 'notification') && !this.#takesFocus;
    const fixedLayer = isPanel && this.#behavior === PanelBehavior.windowsCanCover ? 'normal' : null;
    const keepAbove = this.#role === Role.appletpopup;
    suggest(this.#surface, {
      traits: { type, fixedLayer, focus: isPassive ? 'never' : 'normal' },
      ...(type !== 'normal' && { states: { ...unlisted, keepAbove, onAllWorkspaces: true } }),
    });
    this.#stopReserving?.();
    if (isPanel) {
      const giveBack = panels.take(this.#surface.client);
      const stop = this.#context.desktop.on('change', () => this.#reserve());
      this.#stopReserving = this.#resource.own(() => {
        stop();
        giveBack();
      });
    }
    this.#reserve();
  }

  #reserve(): void {
    const docked = this.#role === Role.panel && this.#behavior === PanelBehavior.alwaysVisible ? this.#docked : null;
    const thickness = docked && Math.min(docked.panel.width, docked.panel.height);
    const strut = docked && { ...noInsets, [docked.edge]: thickness };
    if (!equal(strut, hintsOf(this.#surface).all.traits?.strut ?? null)) suggest(this.#surface, { traits: { strut } });
  }

  #mustAutoHide(): void {
    const hides = this.#behavior === PanelBehavior.autoHide || this.#behavior === PanelBehavior.windowsCanCover;
    if (this.#role !== Role.panel || !hides)
      throw this.#resource.error('panelNotAutoHide', 'the surface is not a panel that hides');
  }

  /** Has the panel give way until the pointer touches its edge. One that hides is parked beyond every output. */
  #hide(): void {
    this.#mustAutoHide();
    const hides = this.#behavior === PanelBehavior.autoHide;
    const answer = (): void => this.#resource[hides ? 'autoHiddenPanelHidden' : 'autoHiddenPanelShown']();
    if (this.#unhide) return answer();
    const docked = this.#docked;
    if (!docked) return this.#resource.autoHiddenPanelShown();
    const { desktop, input } = this.#context;
    const { id, x, y } = docked.panel;
    const trigger = triggerOf(docked.panel, docked.edge);
    const stopWatching = input.on('event', () => containsPoint(trigger, input.pointer) && this.#unhide?.());
    this.#unhide = this.#resource.own(() => {
      this.#unhide = undefined;
      stopWatching();
      if (hides) suggest(this.#surface, { position: { x, y } });
      else if (desktop.window(id)) desktop.run({ type: 'restack', id, place: 'above' });
      this.#resource.autoHiddenPanelShown();
    });
    if (hides) suggest(this.#surface, { position: { x, y: -maxCoordinate } });
    answer();
  }
}
