// Drag and drop between any two parties. Wayland clients, X11 clients and uploaded files each bring their own end.
import { Emitter } from '../../../protocols/common/emitter.ts';
import type { Point } from '../../../protocols/common/geometry.ts';
import { type Cleanup, Scope } from '../../../protocols/common/scope.ts';
import type { Source } from '../../input/clipboard/selection.ts';
import type { Client } from '../core/index.ts';
import type { Hit } from '../seat/grabs.ts';
import type { Surface } from '../surface/surface.ts';

/** Bits, as in `wl_data_device_manager.dnd_action`. */
export const Action = { none: 0, copy: 1, move: 2, ask: 4 } as const;
export const allActions = Action.copy | Action.move | Action.ask;

/** The first of `wishes` that is available, else the mildest that is. */
export const chooseAction = (available: number, ...wishes: number[]): number =>
  [...wishes, Action.copy, Action.move, Action.ask].find((action) => action & available) ?? Action.none;

/** What a destination would do with a drop. */
export interface Answer {
  readonly type: string | null;
  readonly action: number;
}

export const refusal: Answer = { type: null, action: Action.none };

export interface DragSource extends Source {
  readonly actions: number;
  /** Set where the data never leaves its client, which then needs no answer. */
  readonly confinedTo?: Client;
}

/** A destination's part in a drag, from entering its surface until leaving it or dropping there. */
export interface Visit {
  motion(point: Point): void;
  leave(): void;
  /** The destination now owes the drag a `finish` or a `cancel`. */
  drop(): void;
}

/** Null where the surface is none of this destination's. */
export type Destination = (drag: Drag, hit: Hit) => Visit | null;

interface DragEvents {
  answer: [answer: Answer, before: Answer];
  /** The user let go, whether anything takes the drop or not. */
  release: [];
  /** The destination is about to hear of the drop. */
  drop: [surface: Surface];
  end: [finished: boolean];
}

export class Drag extends Emitter<DragEvents> {
  readonly source: DragSource;
  readonly #destinations: Iterable<Destination>;
  readonly #scope = new Scope();
  #stay: { surface: Surface; visit: Visit | null; unwatch: Cleanup } | null = null;
  #answer = refusal;
  #released = false;

  constructor(source: DragSource, destinations: Iterable<Destination>) {
    super();
    this.source = source;
    this.#destinations = destinations;
  }

  get answer(): Answer {
    return this.#answer;
  }

  get accepted(): boolean {
    return this.#answer.type !== null && this.#answer.action !== Action.none;
  }

  get ended(): boolean {
    return this.#scope.closed;
  }

  own(cleanup: Cleanup): Cleanup {
    return this.#scope.own(cleanup);
  }

  moveTo(hit: Hit | null): void {
    if (this.#released || this.ended) return;
    if (hit && hit.surface === this.#stay?.surface) return this.#stay.visit?.motion(hit);
    this.#leave();
    const { confinedTo } = this.source;
    if (!hit || (confinedTo && hit.surface.client !== confinedTo)) return;
    let visit: Visit | null = null;
    for (const destination of this.#destinations) visit ??= destination(this, hit);
    this.#stay = { surface: hit.surface, visit, unwatch: hit.surface.on('destroy', () => this.#leave()) };
  }

  /** For the destination to say what it would do. */
  respond(answer: Answer): void {
    const before = this.#answer;
    if (this.ended || (answer.type === before.type && answer.action === before.action)) return;
    this.#answer = answer;
    this.emit('answer', answer, before);
  }

  drop(): void {
    if (this.#released || this.ended) return;
    this.#released = true;
    this.emit('release');
    const stay = this.#stay;
    if (!stay?.visit || !(this.accepted || this.source.confinedTo)) return this.cancel();
    this.#stay = null;
    stay.unwatch();
    this.emit('drop', stay.surface);
    stay.visit.drop();
  }

  finish(): void {
    this.#end(true);
  }

  cancel(): void {
    if (this.ended) return;
    this.#leave();
    this.#end(false);
  }

  #leave(): void {
    const stay = this.#stay;
    if (!stay) return;
    this.#stay = null;
    stay.unwatch();
    stay.visit?.leave();
    this.respond(refusal);
  }

  #end(finished: boolean): void {
    if (this.ended) return;
    this.#scope.close();
    this.emit('end', finished);
  }
}

/** Where drags can go. */
export class Drags extends Emitter<Pick<DragEvents, 'drop'>> {
  readonly #destinations = new Set<Destination>();

  addDestination(destination: Destination): Cleanup {
    this.#destinations.add(destination);
    return () => this.#destinations.delete(destination);
  }

  begin(source: DragSource): Drag {
    const drag = new Drag(source, this.#destinations);
    drag.on('drop', (surface) => this.emit('drop', surface));
    return drag;
  }
}
