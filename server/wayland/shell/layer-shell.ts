import { equal } from '../../../protocols/common/equal.ts';
import { type Size, noInsets, sameSize } from '../../../protocols/common/geometry.ts';
import type { Layer, WindowTraits } from '../../../protocols/desktop/window.ts';
import { ZwlrLayerShellV1, ZwlrLayerSurfaceV1 } from '../../../protocols/wayland/index.ts';
import type { Resource } from '../core/index.ts';
import { outputNameOf } from '../output/output.ts';
import { Quota } from '../surface/quota.ts';
import { type Surface, SurfaceProperty, surfaceOf } from '../surface/surface.ts';
import { Configures } from './configures.ts';
import type { ShellContext } from './context.ts';
import { type LayerPlace, type LayerRules, arrangeLayers } from './layer-layout.ts';
import { ShellWindow, unlisted } from './window.ts';
import { popupOf } from './xdg/popup.ts';

const { Anchor, KeyboardInteractivity } = ZwlrLayerSurfaceV1;

const quota = new Quota('layer surfaces', 128);

/** By their codes. */
const layers: readonly Layer[] = ['desktop', 'below', 'dock', 'overlay'];
const allAnchors = Anchor.top | Anchor.right | Anchor.bottom | Anchor.left;

const anchorsOf = (bits: number): LayerRules['anchors'] => ({
  top: Boolean(bits & Anchor.top),
  right: Boolean(bits & Anchor.right),
  bottom: Boolean(bits & Anchor.bottom),
  left: Boolean(bits & Anchor.left),
});

interface Settings extends LayerRules {
  readonly layer: Layer;
  readonly keyboard: number;
}

const settings = new SurfaceProperty<Settings>({
  size: { width: 0, height: 0 },
  anchors: anchorsOf(0),
  margin: noInsets,
  zone: 0,
  layer: 'desktop',
  keyboard: KeyboardInteractivity.none,
});

/** zwlr_layer_shell_v1: panels, wallpapers and launchers, each tied to the edges of an output. */
export function layerShell(context: ShellContext): void {
  const { display, desktop } = context;
  const all = new Set<LayerSurface>();

  const arrange = (): void => {
    for (const output of desktop.state.outputs) {
      const here = [...all].filter((it) => it.output === output.name && it.isOpen);
      const taken = { ...noInsets, bottom: output.primary ? desktop.state.panelHeight : 0 };
      const shown = here.filter((it) => it.isShown);
      const places = arrangeLayers(output, taken, shown);
      // One that does not show yet takes no room from the others.
      for (const it of here) it.moveTo(places.get(it) ?? arrangeLayers(output, taken, [...shown, it]).get(it));
    }
  };

  display.own(
    desktop.on('change', (state, before) => {
      if (state.outputs === before.outputs && state.panelHeight === before.panelHeight) return;
      for (const it of all) if (!desktop.output(it.output)?.enabled) it.dismiss();
      arrange();
    }),
  );

  display.addGlobal(ZwlrLayerShellV1, { version: 4 }, (shell) => ({
    getLayerSurface(resource, wlSurface, wlOutput, code, namespace) {
      const surface = surfaceOf(wlSurface);
      const layer = layers[code];
      const releaseRole = surface.claimRole('layer_surface');
      if (!releaseRole) throw shell.error('role', `the surface has the role ${surface.role} already`);
      if (surface.hasBuffer) throw shell.error('alreadyConstructed', 'the surface has a buffer already');
      if (!layer) throw shell.error('invalidLayer', `${code} is not a layer`);
      resource.own(quota.take(resource.client));
      surface.stage(settings, { ...settings.initial, layer });

      const { active, outputs } = desktop.state;
      const usual = (active && desktop.window(active)?.output) || outputs.find((it) => it.primary)?.name;
      const output = (wlOutput ? outputNameOf(wlOutput) : usual) ?? '';
      const created = new LayerSurface(context, resource, { surface, output, namespace, arrange });
      all.add(created);
      resource.own(releaseRole);
      resource.own(() => all.delete(created));
      if (!desktop.output(output)?.enabled) created.dismiss();
    },
  }));
}

interface LayerOptions {
  readonly surface: Surface;
  readonly output: string;
  readonly namespace: string;
  /** Lays out all layer surfaces anew. */
  readonly arrange: () => void;
}

class LayerSurface {
  readonly output: string;
  readonly #context: ShellContext;
  readonly #resource: Resource<ZwlrLayerSurfaceV1>;
  readonly #options: LayerOptions;
  readonly #configures: Configures<Size>;
  #window: ShellWindow | null = null;
  #applied: Settings | null = null;
  #place: LayerPlace | undefined;

  constructor(context: ShellContext, resource: Resource<ZwlrLayerSurfaceV1>, options: LayerOptions) {
    const { surface } = options;
    this.output = options.output;
    this.#context = context;
    this.#resource = resource;
    this.#options = options;
    this.#configures = new Configures(context.display, (size, serial) =>
      resource.configure(serial, size.width, size.height),
    );
    const stage = (changes: Partial<Settings>): void =>
      surface.stage(settings, { ...surface.staged(settings), ...changes });
    resource.own(surface.own(() => this.#close()));
    resource.own(surface.on('commit', () => this.#committed()));
    resource.handle({
      setSize(width, height) {
        surface.client.check('surfaceSize', Math.max(width, height));
        stage({ size: { width, height } });
      },
      setAnchor(bits) {
        if (bits & ~allAnchors) throw resource.error('invalidAnchor', `${bits} is not a set of edges`);
        stage({ anchors: anchorsOf(bits) });
      },
      setExclusiveZone: (zone) => stage({ zone }),
      setMargin: (top, right, bottom, left) => stage({ margin: { top, right, bottom, left } }),
      setKeyboardInteractivity(mode) {
        // Before version 4 it was a flag.
        const keyboard = resource.version < 4 ? Number(mode !== 0) : mode;
        if (keyboard > KeyboardInteractivity.onDemand)
          throw resource.error('invalidKeyboardInteractivity', `${mode} is not a kind of keyboard interactivity`);
        stage({ keyboard });
      },
      setLayer(code) {
        const layer = layers[code];
        if (!layer) throw resource.error('invalidSurfaceState', `${code} is not a layer`);
        stage({ layer });
      },
      getPopup(xdgPopup) {
        popupOf(xdgPopup).parent = surface;
      },
      ackConfigure: (serial) => {
        if (!this.#configures.ack(serial))
          throw resource.error('invalidSurfaceState', `no configure with the serial ${serial} awaits an answer`);
      },
    });
  }

  get rules(): Settings {
    return this.#options.surface.get(settings);
  }

  get isOpen(): boolean {
    return this.#window !== null;
  }

  get isShown(): boolean {
    return this.isOpen && this.#options.surface.bitmap !== null;
  }

  moveTo(place: LayerPlace | undefined): void {
    const before = this.#place;
    if (!place || equal(place, before)) return;
    this.#place = place;
    const { width, height } = place.rect;
    if (!before || !sameSize(before.rect, place.rect)) this.#configures.send({ width, height });
    this.#window?.place(place.rect);
    this.#window?.setTraits({ strut: place.strut });
  }

  /** Ends it for good. */
  dismiss(): void {
    this.#resource.closed();
    this.#resource.retire();
  }

  #committed(): void {
    const { rules } = this;
    const { surface, arrange } = this.#options;
    const wasShown = this.#window?.view.drawn ?? false;
    if (wasShown && !surface.bitmap) return this.#close();
    if (rules === this.#applied && wasShown === this.isShown) return;
    this.#check(rules);
    this.#applied = rules;
    const window = (this.#window ??= this.#open());
    window.setTraits(traitsOf(rules));
    arrange();
    window.report(true);
  }

  #check({ size, anchors }: Settings): void {
    const { surface } = this.#options;
    if ((!size.width && !(anchors.left && anchors.right)) || (!size.height && !(anchors.top && anchors.bottom)))
      throw this.#resource.error('invalidSize', 'a length of 0 needs anchors at both its ends');
    // The conformance suite draws without waiting to be configured. Only trusted clients get away with that.
    if (surface.bitmap && !this.#configures.acked && !surface.client.trusted)
      throw this.#resource.error('invalidSurfaceState', 'a buffer was committed before a configure was acknowledged');
  }

  #open(): ShellWindow {
    const { surface, output, namespace } = this.#options;
    const traits = { appId: namespace, title: namespace, ...traitsOf(this.rules) };
    const window = new ShellWindow(this.#context, surface, { traits, states: unlisted, output });
    window.view.on('layout', () => window.report(true));
    window.on('close', () => this.dismiss());
    return window;
  }

  #close(): void {
    const window = this.#window;
    this.#window = this.#applied = null;
    this.#place = undefined;
    this.#configures.forget();
    window?.close();
    this.#options.arrange();
  }
}

function traitsOf({ layer, keyboard }: Settings): Partial<WindowTraits> {
  // Only what lies above the windows may keep the keyboard from them.
  const mayHold = keyboard === KeyboardInteractivity.exclusive && (layer === 'dock' || layer === 'overlay');
  return {
    type: layer === 'desktop' ? 'desktop' : 'dock',
    fixedLayer: layer,
    focus: keyboard === KeyboardInteractivity.none ? 'never' : mayHold ? 'exclusive' : 'normal',
  };
}
