import type { Point } from '../../../protocols/common/geometry.ts';
import type { WindowStates, WindowTraits } from '../../../protocols/desktop/window.ts';
import { type WlOutput, WlShell, WlShellSurface } from '../../../protocols/wayland/index.ts';
import type { Resource } from '../core/index.ts';
import { outputNameOf } from '../output/output.ts';
import { type Surface, surfaceOf } from '../surface/surface.ts';
import type { ShellContext } from './context.ts';
import { resizeEdges } from './edges.ts';
import { Pinger } from './pinger.ts';
import { ShellPopup } from './popup.ts';
import { ShellWindow, maximized } from './window.ts';

/** Next to another surface: `at` counts from that one's corner. */
interface Beside {
  readonly parent: Surface;
  readonly at: Point;
}

type Mode =
  | { type: 'window'; states: Partial<WindowStates>; output?: string | undefined; beside?: Beside; inactive?: boolean }
  | { type: 'popup'; beside: Beside; serial: number };

const floating = { ...maximized(false), fullscreen: false };
const nameOf = (output: Resource<WlOutput> | null): string | undefined => (output ? outputNameOf(output) : undefined);

/** wl_shell: the first shell protocol. Old toolkits know no other. */
export function wlShell(context: ShellContext): void {
  context.display.addGlobal(WlShell, { version: 1 }, (shell) => ({
    getShellSurface(resource, wlSurface) {
      const surface = surfaceOf(wlSurface);
      if (!surface.claimRole('wl_shell_surface')) throw shell.error('role', `the surface has the role ${surface.role}`);
      new ShellSurface(context, resource, surface);
    },
  }));
}

class ShellSurface {
  readonly #context: ShellContext;
  readonly #resource: Resource<WlShellSurface>;
  readonly #surface: Surface;
  readonly #pinger: Pinger;
  #mode: Mode | null = null;
  #names = { title: '', appId: '' };
  #shown: ShellWindow | ShellPopup | null = null;
  #lastPosition: Point | undefined;
  #draggedEdges: number = WlShellSurface.Resize.none;

  constructor(context: ShellContext, resource: Resource<WlShellSurface>, surface: Surface) {
    this.#context = context;
    this.#resource = resource;
    this.#surface = surface;
    this.#pinger = new Pinger(surface.client, (serial) => resource.ping(serial));
    // The interface has no destructor: it ends with its surface.
    surface.own(() => resource.destroy());
    resource.own(() => this.#pinger.close());
    surface.on('commit', () => {
      if (!surface.bitmap && this.#shown?.view.drawn) this.#hide();
      else if (surface.bitmap) this.#show();
    });
    resource.handle({
      pong: (serial) => this.#pinger.pong(serial),
      move: (_seat, serial) => this.#window?.drag(serial, null),
      resize: (_seat, serial, edges) => {
        const edge = resizeEdges.get(edges);
        this.#draggedEdges = edges;
        if (edge) this.#window?.drag(serial, edge);
      },
      setToplevel: () => this.#become({ type: 'window', states: floating }),
      setTransient: (parent, x, y, flags) => {
        const beside = { parent: surfaceOf(parent), at: { x, y } };
        const inactive = Boolean(flags & WlShellSurface.Transient.inactive);
        this.#become({ type: 'window', states: floating, beside, inactive });
      },
      // The method is a hint. A surface that does not fill the output is centred on it.
      setFullscreen: (_method, _framerate, output) =>
        this.#become({ type: 'window', states: { fullscreen: true }, output: nameOf(output) }),
      setMaximized: (output) =>
        this.#become({ type: 'window', states: { ...floating, ...maximized(true) }, output: nameOf(output) }),
      setPopup: (_seat, serial, parent, x, y) =>
        this.#become({ type: 'popup', beside: { parent: surfaceOf(parent), at: { x, y } }, serial }),
      setTitle: (title) => this.#rename({ title }),
      setClass: (appId) => this.#rename({ appId }),
    });
  }

  get #window(): ShellWindow | null {
    return this.#shown instanceof ShellWindow ? this.#shown : null;
  }

  #rename(names: Partial<Pick<WindowTraits, 'title' | 'appId'>>): void {
    this.#names = { ...this.#names, ...names };
    this.#window?.setTraits(names);
  }

  #become(mode: Mode): void {
    const window = this.#window;
    const isSized = mode.type === 'window' && (mode.states.fullscreen || mode.states.maximizedVertically);
    this.#mode = mode;
    if (window && mode.type === 'window') {
      const { traits, position } = this.#relationOf(mode);
      const wantedBefore = window.model?.wantedSize;
      window.setTraits(traits);
      window.setStates(mode.states, mode.output);
      if (position) window.place(position);
      // These two are owed a configure, even if the window has that size already.
      const { model } = window;
      const size = isSized && model?.wantedSize === wantedBefore && (wantedBefore ?? model);
      if (size) this.#resource.configure(WlShellSurface.Resize.none, size.width, size.height);
      return;
    }
    this.#hide();
    // A sized window is told its size before it draws. The others wait, so that rules see their title and class.
    if (isSized || this.#surface.bitmap) this.#show();
  }

  #hide(): void {
    this.#lastPosition = this.#window?.model?.mapped ? this.#window.model : undefined;
    this.#shown?.close();
    this.#shown = null;
  }

  #show(): void {
    const mode = this.#mode;
    if (this.#shown || !mode) return;
    if (mode.type === 'window') this.#showWindow(mode);
    else this.#showPopup(mode.beside, mode.serial);
  }

  #relationOf({ beside, inactive }: Mode & { type: 'window' }): { traits: Partial<WindowTraits>; position?: Point } {
    const { desktop, views } = this.#context;
    const place = beside && views.locate(beside.parent);
    const parent = place && desktop.window(place.id);
    const traits = { parent: parent?.id ?? null, focus: inactive ? 'never' : 'normal' } as const;
    if (!parent) return { traits };
    const position = { x: parent.x + place.offset.x + beside.at.x, y: parent.y + place.offset.y + beside.at.y };
    return { traits, position };
  }

  #showWindow(mode: Mode & { type: 'window' }): void {
    const { traits, position = this.#lastPosition } = this.#relationOf(mode);
    const window = new ShellWindow(this.#context, this.#surface, {
      // The protocol has no way to ask a client to close a window.
      traits: { ...this.#names, ...traits, forbids: ['close'] },
      states: mode.states,
      output: mode.output,
      position,
      pinger: this.#pinger,
    });
    this.#shown = window;
    const configure = (): void => {
      const { wantedSize, resizing } = window.model ?? {};
      const edges = resizing ? this.#draggedEdges : WlShellSurface.Resize.none;
      if (wantedSize) this.#resource.configure(edges, wantedSize.width, wantedSize.height);
    };
    configure();
    window.on('change', ({ wantedSize }, before) => wantedSize !== before.wantedSize && configure());
    // Nothing says which configure a buffer answers, so any new size is taken as the answer.
    window.view.on('layout', () => {
      window.shift(this.#surface.offset);
      window.report(true);
    });
    window.report(true);
  }

  #showPopup({ parent, at }: Beside, serial: number): void {
    const { views } = this.#context;
    const dismiss = (): void => {
      this.#mode = null;
      this.#hide();
      this.#resource.popupDone();
    };
    const [view, place] = [views.of(parent), views.locate(parent)];
    if (!view || !place) return dismiss();
    const popup = new ShellPopup(this.#context, this.#surface, { parent: view, grab: () => serial, dismiss });
    this.#shown = popup;
    popup.moveTo({ x: place.offset.x + at.x, y: place.offset.y + at.y });
  }
}
