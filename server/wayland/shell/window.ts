import { Emitter } from '../../../protocols/common/emitter.ts';
import { equal } from '../../../protocols/common/equal.ts';
import { type Point, type Size, clamp } from '../../../protocols/common/geometry.ts';
import { maxCoordinate } from '../../../protocols/common/schema.ts';
import type { Cleanup } from '../../../protocols/common/scope.ts';
import type { Edge, Shape, ViewId, Window, WindowStates, WindowTraits } from '../../../protocols/desktop/window.ts';
import type { Desktop } from '../../desktop/desktop.ts';
import type { Client } from '../core/index.ts';
import { Quota } from '../surface/quota.ts';
import type { Surface } from '../surface/surface.ts';
import type { ShellContext } from './context.ts';
import { type Suggestion, hintsOf } from './hints.ts';
import type { Pinger } from './pinger.ts';
import type { ContentOf, View } from './view.ts';

interface WindowOptions {
  readonly traits: Partial<WindowTraits>;
  readonly states?: Partial<WindowStates>;
  readonly output?: string | undefined;
  /** Where it first appears, if the desktop is not to choose. */
  readonly position?: Point | undefined;
  readonly contentOf?: ContentOf;
  readonly pinger?: Pinger;
}

interface WindowEvents {
  change: [window: Window, before: Window];
  /** The user wants it closed. */
  close: [];
}

/** For what is part of the desktop's furniture, and no task of the user's. */
export const unlisted: Partial<WindowStates> = { skipTaskbar: true, skipPager: true, skipSwitcher: true };

export const maximized = (on: boolean): Partial<WindowStates> => ({
  maximizedHorizontally: on,
  maximizedVertically: on,
});

const quota = new Quota('windows', 1024);

const windowsOf = new WeakMap<Client, Set<ViewId>>();

/** The result removes the window. If its client is gone, the others go in the same change: one each would take long. */
function enrol(desktop: Desktop, client: Client, id: ViewId): Cleanup {
  const ids = windowsOf.get(client) ?? new Set();
  windowsOf.set(client, ids.add(id));
  return () => {
    const leaving = (client.destroyed ? [...ids] : [id]).filter((it) => ids.delete(it));
    if (leaving.length) desktop.batch(() => leaving.forEach((it) => desktop.run({ type: 'remove-window', id: it })));
  };
}

const bounded = ({ x, y }: Point): Point => ({
  x: clamp(x, -maxCoordinate, maxCoordinate),
  y: clamp(y, -maxCoordinate, maxCoordinate),
});

/** A surface as a window of the model: all that the shell protocols have in common. */
export class ShellWindow extends Emitter<WindowEvents> {
  readonly id: ViewId;
  readonly view: View;
  readonly #context: ShellContext;
  #traits: Partial<WindowTraits>;
  #position: Point | undefined;
  #reported: { size: Size; shape: Shape; settled: boolean } | undefined;

  constructor(context: ShellContext, surface: Surface, options: WindowOptions) {
    super();
    const { desktop, views } = context;
    const giveBack = quota.take(surface.client);
    const hints = hintsOf(surface);
    const id = (this.id = desktop.newViewId());
    this.#context = context;
    this.#traits = options.traits;
    this.#position = hints.all.position ?? options.position;
    desktop.run({
      type: 'add-window',
      id,
      traits: this.#allTraits(surface),
      states: { ...options.states, ...hints.all.states },
      output: options.output ?? hints.all.output,
    });
    // Whatever fails from here on ends the client, and so its surface.
    const remove = surface.own(enrol(desktop, surface.client, id));
    this.view = views.show(id, surface, options.contentOf);
    this.own(giveBack);
    this.own(remove);
    this.own(hints.on('suggest', (suggestion) => this.#follow(suggestion)));
    this.own(desktop.watch(id, (window, before) => surface.client.guard(() => this.#changed(window, before))));
    this.own(desktop.on('close', (window) => window.id === id && this.emit('close')));
    this.own(desktop.on('kill', (window) => window.id === id && surface.client.destroy()));
    if (options.pinger) this.#watchOver(options.pinger);
  }

  /** Undefined once it is closed. */
  get model(): Window | undefined {
    return this.#context.desktop.window(this.id);
  }

  own(cleanup: Cleanup): Cleanup {
    return this.view.own(cleanup);
  }

  close(): void {
    this.view.close();
  }

  setTraits(traits: Partial<WindowTraits>): void {
    this.#traits = { ...this.#traits, ...traits };
    const { model } = this;
    const all = this.#allTraits(this.view.surface);
    if (model && !equal({ ...model, ...all }, model))
      this.#context.desktop.run({ type: 'set-traits', id: this.id, traits: all });
  }

  setStates(states: Partial<WindowStates>, output?: string): void {
    const { desktop } = this.#context;
    if (!this.model) return;
    if (output && desktop.output(output)?.enabled) desktop.run({ type: 'send-to-output', id: this.id, output });
    desktop.run({ type: 'set-states', id: this.id, states });
  }

  place(position: Point): void {
    this.#position = position;
    if (this.model?.mapped) this.#context.desktop.run({ type: 'place-window', id: this.id, ...bounded(position) });
  }

  /** Follows a client that has moved its own corner, unless that was to answer a resize. */
  shift(by: Point): void {
    const { model } = this;
    if ((by.x || by.y) && model?.mapped && model.can.move && !model.wantedSize)
      this.place({ x: model.x + by.x, y: model.y + by.y });
  }

  /** Starts to move it, or to resize it by `edge`, if the press with this serial is still held. */
  drag(serial: number, edge: Edge | null): void {
    const { desktop, seat } = this.#context;
    if (this.model && seat.isHeld(this.view.surface.client, serial))
      desktop.run({ type: 'begin-interaction', id: this.id, edge });
  }

  /** Tells the model what the client drew, where that is news, and shows the window with its first picture. */
  report(settled: boolean, size = this.view.size): void {
    const { id, view } = this;
    const { desktop } = this.#context;
    // Only a wanted size makes it matter whether the client has caught up.
    const drawn = { size, shape: view.shape, settled: settled || !this.model?.wantedSize };
    if (!view.drawn || equal(drawn, this.#reported)) return;
    this.#reported = drawn;
    desktop.run({ type: 'commit-window', id, ...drawn });
    if (this.model?.mapped) return;
    const position = this.#position && bounded(this.#position);
    const { activation } = hintsOf(view.surface).all;
    // A token that is no good leaves it a new window like any other.
    const focus = activation?.redeem() || undefined;
    desktop.run({ type: 'map-window', id, position, startupId: activation?.token, focus });
  }

  #allTraits(surface: Surface): Partial<WindowTraits> {
    const hinted = hintsOf(surface).all.traits;
    const parent = hinted?.parent ?? this.#traits.parent ?? null;
    return { pid: surface.client.pid, type: parent ? 'dialog' : 'normal', ...this.#traits, ...hinted, parent };
  }

  #follow({ traits, states, output, position }: Suggestion): void {
    if (traits) this.setTraits({});
    if (states ?? output) this.setStates(states ?? {}, output);
    if (position) this.place(position);
  }

  #changed(window: Window, before: Window): void {
    if (window.wantedSize && window.wantedSize !== before.wantedSize) this.#reported = undefined;
    this.emit('change', window, before);
  }

  /** Pings whenever the user turns to the window, which is when a hang matters. */
  #watchOver(pinger: Pinger): void {
    let stopListening: Cleanup | undefined;
    this.setTraits({ responsive: pinger.responsive });
    this.own(pinger.on('change', (responsive) => this.setTraits({ responsive })));
    this.on('close', () => pinger.ping(true));
    this.on('change', ({ active }, before) => {
      if (active === before.active) return;
      stopListening?.();
      if (!active) return;
      pinger.ping();
      stopListening = this.own(this.#context.input.on('activity', () => pinger.ping()));
    });
  }
}
