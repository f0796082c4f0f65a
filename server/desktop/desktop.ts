import { Emitter } from '../../protocols/common/emitter.ts';
import type { Size } from '../../protocols/common/geometry.ts';
import type { Cleanup } from '../../protocols/common/scope.ts';
import type { Output } from '../../protocols/desktop/output.ts';
import type { DesktopState } from '../../protocols/desktop/state.ts';
import type { ViewId, Window } from '../../protocols/desktop/window.ts';
import type { Command } from './command.ts';
import { focusHandlers } from './focus.ts';
import { geometryHandlers } from './geometry-commands.ts';
import { launchHandlers } from './launches.ts';
import { lifecycleHandlers } from './lifecycle.ts';
import type { Handlers, Model, Signals } from './model.ts';
import { layoutFor } from './output-settings.ts';
import { outputHandlers } from './outputs.ts';
import { ruleHandlers } from './rules.ts';
import { settle, settleUnmapped } from './settle.ts';
import { type Snapshot, snapshot, withUnmapped } from './snapshot.ts';
import { stackingHandlers } from './stacking.ts';
import { stateHandlers } from './state-commands.ts';
import { workspaceHandlers } from './workspaces.ts';

const handlers: Handlers = {
  ...lifecycleHandlers,
  ...geometryHandlers,
  ...stateHandlers,
  ...stackingHandlers,
  ...focusHandlers,
  ...workspaceHandlers,
  ...outputHandlers,
  ...launchHandlers,
  ...ruleHandlers,
};

/** What a client sends several of before its window shows. They change no window but the one that they name. */
const preparations = new Set<Command['type']>(['add-window', 'set-traits', 'commit-window']);

const panelHeight = 48;

export interface DesktopOptions {
  /** Fixes the size of the first output. Without it, that output follows a viewer. */
  size?: Size | undefined;
  kiosk?: boolean;
  /** Whether the shell's panel takes room. By default it does, except in a kiosk. */
  panel?: boolean;
  /** The clock, in milliseconds. */
  now?: () => number;
  /** Hears of a listener that threw. With it, one broken listener harms neither the others nor the command's sender. */
  onError?: (error: unknown) => void;
}

export interface DesktopEvents extends Signals {
  change: [state: DesktopState, before: DesktopState];
}

type WindowListener = (window: Window, before: Window) => void;

/** The model of one desktop. It changes through `run` alone, and knows nothing of Wayland, X11 or the network. */
export class Desktop extends Emitter<DesktopEvents> {
  readonly #model: Model;
  readonly #onError: DesktopOptions['onError'];
  readonly #watchers = new Map<ViewId, Set<WindowListener>>();
  #current: Snapshot;
  #announced: Snapshot;
  #announcing = false;
  #batches = 0;
  #viewsMade = 0;

  constructor({ size, kiosk = false, panel = !kiosk, now = () => performance.now(), onError }: DesktopOptions = {}) {
    super();
    this.#onError = onError;
    this.#model = {
      kiosk,
      panelHeight: panel ? panelHeight : 0,
      now,
      windows: new Map(),
      stack: [],
      focusOrder: [],
      active: null,
      popups: new Map(),
      outputs: layoutFor([], [{ name: 'Virtual-1', ...size, followsViewer: !size }]),
      workspaces: { list: [], current: 0, rows: 1, wrap: false },
      workspacesMade: 0,
      launches: new Map(),
      interaction: null,
      showingDesktop: false,
      locked: false,
      rules: [],
      typedAt: -Infinity,
      sentForAt: -Infinity,
      signals: [],
    };
    handlers['set-workspaces'](this.#model, { type: 'set-workspaces', count: 4 });
    settle(this.#model);
    this.#announced = this.#current = snapshot(this.#model);
  }

  get state(): DesktopState {
    return this.#current.state;
  }

  /** Finds a window, also before it is mapped. */
  window(id: ViewId): Window | undefined {
    return this.#current.windows.get(id);
  }

  output(name: string): Output | undefined {
    return this.state.outputs.find((output) => output.name === name);
  }

  newViewId(): ViewId {
    return ++this.#viewsMade;
  }

  /**
   * Applies a command. It throws, and changes nothing, if the command names what does not exist or is past a limit.
   * What a window cannot do (see `Window.can`) is ignored, as a client may ask for anything.
   */
  run(command: Command): void {
    (handlers[command.type] as (model: Model, command: Command) => void)(this.#model, command);
    // These come with key presses and change nothing that anyone sees, so they cost the same with any number of windows.
    if (command.type === 'user-acted' || command.type === 'expect-activation') return;
    if (this.#batches) return;
    const subject = preparations.has(command.type) && this.#model.windows.get((command as { id: ViewId }).id);
    if (!subject || subject.mapped) return this.#publish();
    settleUnmapped(this.#model, subject);
    this.#current = withUnmapped(this.#current, subject);
    this.#announce();
  }

  /** Makes one change of all the commands that `work` runs. Until it ends, `state` and `window` tell of the time before. */
  batch(work: () => void): void {
    this.#batches++;
    try {
      work();
    } finally {
      if (!--this.#batches) this.#publish();
    }
  }

  /** Follows one window, from `add-window` until it is removed. */
  watch(id: ViewId, listener: WindowListener): Cleanup {
    const listeners = this.#watchers.get(id) ?? new Set();
    this.#watchers.set(id, listeners.add(listener));
    return () => {
      if (listeners.delete(listener) && !listeners.size) this.#watchers.delete(id);
    };
  }

  protected override listenerFailed(error: unknown): void {
    if (!this.#onError) throw error;
    this.#onError(error);
  }

  #publish(): void {
    settle(this.#model);
    this.#current = snapshot(this.#model, this.#current);
    this.#announce();
  }

  /** Listeners may run commands. Those are announced afterwards, so everyone hears the same states in the same order. */
  #announce(): void {
    if (this.#announcing) return;
    this.#announcing = true;
    try {
      while (this.#announced !== this.#current || this.#model.signals.length) {
        const [before, after] = [this.#announced, (this.#announced = this.#current)];
        this.#tellWatchers(before, after);
        if (after.state !== before.state) this.emit('change', after.state, before.state);
        this.#sendSignals();
      }
    } finally {
      this.#announcing = false;
    }
  }

  #tellWatchers(before: Snapshot, after: Snapshot): void {
    for (const [id, listeners] of [...this.#watchers]) {
      const [was, window] = [before.windows.get(id), after.windows.get(id)];
      if (!was || !window || was === window) continue;
      for (const listener of listeners) {
        try {
          listener(window, was);
        } catch (error) {
          this.listenerFailed(error);
        }
      }
    }
  }

  #sendSignals(): void {
    for (const signal of this.#model.signals.splice(0)) {
      const window = this.window(signal.id);
      if (!window) continue;
      if (signal.name === 'launched') this.emit(signal.name, signal.launch, window);
      else if (signal.name === 'window-menu') this.emit(signal.name, window, signal.at);
      else if (signal.name === 'arrange') this.emit(signal.name, window, signal.mode);
      else this.emit(signal.name, window);
    }
  }
}
