import { Emitter } from '../../protocols/common/emitter.ts';
import { type Point, type Rect, type Size, clamp } from '../../protocols/common/geometry.ts';
import type { Output } from '../../protocols/desktop/output.ts';
import type { Edge, ViewId, Window } from '../../protocols/desktop/window.ts';
import type { Mirror } from './mirror.ts';
import { type Snap, snapAt } from './snapping.ts';

export interface DragOptions {
  readonly mirror: Mirror;
  /** Where on the desktop an event happened. */
  pointOf(event: PointerEvent): Point;
  /** The output at whose edges windows snap; undefined for no snapping. */
  output(): Output | undefined;
}

interface Press {
  readonly pointerId: number;
  readonly start: Point;
  now: Point;
}

interface Grip {
  readonly id: ViewId;
  readonly edge: Edge | null;
  /** The window when the button went down. */
  readonly from: Rect;
  begun: boolean;
}

/** A press on a title bar stays a click until the pointer has gone this far. */
const threshold = 4;

/**
 * Moves or resizes a window under this viewer's pointer, whether the drag began on our frame or on the client's own.
 * The mirror predicts each step, so that the window follows at the browser's frame rate on any link.
 */
export class WindowDrag extends Emitter<{ change: [] }> {
  /** What dropping the window here would do. */
  snap: Snap | null = null;
  readonly #options: DragOptions;
  readonly #listening = new AbortController();
  #press: Press | null = null;
  #grip: Grip | null = null;

  constructor(options: DragOptions) {
    super();
    this.#options = options;
    const { signal } = this.#listening;
    // Ahead of the input's own listeners, so that the last step reaches the server before the release does.
    const first = { capture: true, signal };
    addEventListener('pointerdown', (event) => this.#down(event), first);
    addEventListener('pointermove', (event) => this.#move(event), first);
    addEventListener('pointerup', (event) => this.#up(event), first);
    addEventListener('pointercancel', (event) => this.#up(event), first);
    addEventListener('keydown', ({ key }) => key === 'Escape' && this.#grip?.begun && this.#end(true), first);
    signal.onabort = options.mirror.on('change', () => this.#adopt());
  }

  /** Takes hold of a window with the press that is being handled. */
  grip(window: Window, edge: Edge | null, { currentTarget, pointerId }: PointerEvent): void {
    if (pointerId !== this.#press?.pointerId) return;
    if (currentTarget instanceof Element) currentTarget.setPointerCapture(pointerId);
    this.#grip = { id: window.id, edge, from: window, begun: false };
  }

  close(): void {
    this.#end(true);
    this.#listening.abort();
  }

  #down(event: PointerEvent): void {
    if (this.#grip || !this.#options.mirror.state) return;
    const start = this.#options.pointOf(event);
    this.#press = { pointerId: event.pointerId, start, now: start };
  }

  #move(event: PointerEvent): void {
    if (event.pointerId !== this.#press?.pointerId) return;
    // The button went up where the page could not see it.
    if (event.buttons === 0) return this.#up(event);
    this.#press.now = this.#options.pointOf(event);
    this.#follow();
  }

  #up({ pointerId, type }: PointerEvent): void {
    if (pointerId === this.#press?.pointerId) this.#end(type === 'pointercancel');
  }

  #window(id: ViewId | undefined): Window | undefined {
    return this.#options.mirror.state?.windows.find((window) => window.id === id);
  }

  /** Takes up a drag that a client or a shortcut began while our button is down. */
  #adopt(): void {
    const interaction = this.#options.mirror.state?.interaction;
    const window = this.#press && !this.#grip && interaction && this.#window(interaction.id);
    if (!window) return;
    this.#grip = { id: window.id, edge: interaction.edge, from: window, begun: true };
    // Not from within the mirror's event: its other listeners would get the states in the wrong order.
    queueMicrotask(() => this.#follow());
  }

  #follow(): void {
    const [press, grip, window] = [this.#press, this.#grip, this.#window(this.#grip?.id)];
    if (!press || !grip || !window) return;
    const { mirror } = this.#options;
    const { id, edge, from } = grip;
    const [dx, dy] = [press.now.x - press.start.x, press.now.y - press.start.y];
    const moved = Math.hypot(dx, dy) >= threshold;
    if (!edge && !moved && window.x === from.x && window.y === from.y) return;
    if (!grip.begun) mirror.run({ type: 'begin-interaction', id, edge });
    grip.begun = true;
    if (edge) return mirror.run({ type: 'resize', id, edge, ...resized(from, edge, dx, dy) });

    // A maximised window shrinks when it is pulled away. The same share of its title bar stays left of the pointer.
    const share = (press.start.x - from.x) / from.width;
    const x = press.now.x - share * (window.wantedSize ?? window).width;
    mirror.run({ type: 'move', id, x: Math.round(x), y: Math.round(from.y + dy) });
    const output = moved && window.can.maximize && mirror.can('manage') ? this.#options.output() : undefined;
    this.#setSnap(output ? snapAt(press.now, output, mirror.state?.outputs ?? []) : null);
  }

  #setSnap(snap: Snap | null): void {
    if (snap === this.snap) return;
    this.snap = snap;
    this.emit('change');
  }

  #end(cancel: boolean): void {
    const [grip, snap, { mirror }] = [this.#grip, this.snap, this.#options];
    this.#press = this.#grip = null;
    this.#setSnap(null);
    if (!grip?.begun) return;
    const { id } = grip;
    // Cancelling before a snap makes the place where the drag began the one that unsnapping returns to.
    mirror.run({ type: 'end-interaction', cancel: cancel || snap !== null });
    if (cancel || !snap) return;
    const states = { maximizedHorizontally: true, maximizedVertically: true };
    mirror.run(snap === 'maximize' ? { type: 'set-states', id, states } : { type: 'tile', id, tile: snap });
  }
}

function resized(from: Rect, edge: Edge, dx: number, dy: number): Size {
  const towards = (low: string, high: string): number => Number(edge.includes(high)) - Number(edge.includes(low));
  const length = (value: number): number => clamp(Math.round(value), 1, 16_384);
  return {
    width: length(from.width + dx * towards('left', 'right')),
    height: length(from.height + dy * towards('top', 'bottom')),
  };
}
