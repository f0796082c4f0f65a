import { sameSize } from '../../../protocols/common/geometry.ts';
import { Scope } from '../../../protocols/common/scope.ts';
import { type ZwpFullscreenShellModeFeedbackV1, ZwpFullscreenShellV1 } from '../../../protocols/wayland/index.ts';
import type { Client, Resource } from '../core/index.ts';
import { outputNameOf } from '../output/output.ts';
import { type Surface, surfaceOf } from '../surface/surface.ts';
import type { ShellContext } from './context.ts';
import { suggest } from './hints.ts';
import { ShellWindow } from './window.ts';

type Feedback = Resource<ZwpFullscreenShellModeFeedbackV1>;

const methods = new Set<number>(Object.values(ZwpFullscreenShellV1.PresentMethod));

/** A nested weston that finds both shells presents its xdg toplevel. That counts as a wish for full screen. */
const isWindow = ({ role }: Surface): boolean => role === 'xdg_surface';

/**
 * zwp_fullscreen_shell_v1: one surface for each output. It becomes a full-screen window, centred whatever the method,
 * and no client changes an output's mode.
 */
export function fullscreenShell(context: ShellContext): void {
  const { display, desktop } = context;
  // Surfaces stay when their binding is released, so they are the client's.
  const byClient = new WeakMap<Client, Set<Presentation>>();
  display.addGlobal(ZwpFullscreenShellV1, { version: 1 }, (resource) => {
    const presented = byClient.get(resource.client) ?? new Set<Presentation>();
    byClient.set(resource.client, presented);

    const present = (surface: Surface | null, output: string, feedback?: Feedback): void => {
      if (surface && !isWindow(surface) && surface.role !== 'fullscreen' && !surface.claimRole('fullscreen'))
        throw resource.error('role', `the surface has the role ${surface.role} already`);
      // Each output has one surface, and each surface one output.
      const rivals = (): Presentation[] =>
        [...presented].filter((it) => (it.output === output) !== (it.surface === surface));
      for (const rival of rivals()) {
        if (surface && rival.shows) rival.expect(undefined);
        else rival.close();
      }
      if (!surface) return;
      let presentation = [...presented].find((it) => it.output === output && it.surface === surface);
      if (!presentation) {
        const created = new Presentation(context, surface, output, () => rivals().forEach((it) => it.close()));
        presented.add((presentation = created));
        created.own(() => presented.delete(created));
      }
      presentation.expect(feedback);
    };

    return {
      presentSurface(wlSurface, method, wlOutput) {
        if (!methods.has(method)) throw resource.error('invalidMethod', `${method} is not a method of presenting`);
        const output = wlOutput ? outputNameOf(wlOutput) : desktop.state.outputs.find((it) => it.primary)?.name;
        if (output) present(wlSurface && surfaceOf(wlSurface), output);
      },
      presentSurfaceForMode: (wlSurface, wlOutput, _framerate, feedback) =>
        present(surfaceOf(wlSurface), outputNameOf(wlOutput), feedback),
    };
  });
}

/** A surface on an output, from its next commit on. What it replaces stays until then, when `makeRoom` is called. */
class Presentation extends Scope {
  readonly surface: Surface;
  readonly output: string;
  readonly #context: ShellContext;
  readonly #makeRoom: () => void;
  #feedback: Feedback | undefined;
  #window: ShellWindow | undefined;

  constructor(context: ShellContext, surface: Surface, output: string, makeRoom: () => void) {
    super();
    this.surface = surface;
    this.output = output;
    this.#context = context;
    this.#makeRoom = makeRoom;
    this.own(() => this.expect(undefined));
    this.own(() => this.#window?.close());
    this.own(surface.on('commit', () => this.#committed()));
    this.own(surface.own(() => this.close()));
  }

  get shows(): boolean {
    return this.#window !== undefined;
  }

  /** With `feedback`, the surface is to show only if the output has a mode of its size. */
  expect(feedback: Feedback | undefined): void {
    this.#feedback?.presentCancelled();
    this.#feedback = feedback;
  }

  #committed(): void {
    const { bitmap } = this.surface;
    const mode = this.#context.desktop.output(this.output)?.mode;
    const feedback = this.#feedback;
    this.#feedback = undefined;
    if (feedback && !(bitmap && mode && sameSize(bitmap, mode))) {
      feedback.modeFailed();
      if (!this.#window) this.close();
      return;
    }
    feedback?.modeSuccessful();
    if (!this.shows) this.#makeRoom();
    if (isWindow(this.surface)) {
      suggest(this.surface, { states: { fullscreen: true }, output: this.output });
      this.close();
    } else if (bitmap) this.#window ??= this.#show();
    else this.#hide();
  }

  #hide(): void {
    this.#window?.close();
    this.#window = undefined;
  }

  #show(): ShellWindow {
    const window = new ShellWindow(this.#context, this.surface, {
      // The protocol can neither resize a surface nor ask its client to close it.
      traits: { forbids: ['resize', 'maximize', 'close'] },
      states: { fullscreen: true },
      output: this.output,
    });
    window.view.on('layout', () => window.report(true));
    window.on('change', ({ wantedSize }, before) => wantedSize !== before.wantedSize && window.report(true));
    window.report(true);
    return window;
  }
}
