import { Emitter } from '../../../protocols/common/emitter.ts';
import type { Point } from '../../../protocols/common/geometry.ts';
import type { Cleanup } from '../../../protocols/common/scope.ts';
import type { Surface } from '../surface/surface.ts';

/** A point on a surface, in that surface's coordinates. */
export interface Hit extends Point {
  readonly surface: Surface;
}

/** Gives the same point in the coordinates of another surface, which a held button or finger keeps its events for. */
export type Locate = (surface: Surface) => Point | undefined;

/** Takes over a button or a finger that is down. It hears one of `drop` and `cancel`, unless it lets go first. */
export interface DragGrab {
  motion(hit: Hit | null): void;
  drop(): void;
  cancel(): void;
}

export interface PopupGrab {
  readonly surface: Surface;
  /** The client follows a held button across its surfaces by itself. */
  readonly keepsPointer?: boolean;
  /** The keyboard stays where it is. */
  readonly leavesKeyboard?: boolean;
  dismiss(): void;
}

/** The open menus of one client, the newest last. */
export class PopupGrabs extends Emitter<{ change: [] }> {
  #stack: PopupGrab[] = [];

  get top(): Surface | undefined {
    return this.#stack.at(-1)?.surface;
  }

  get topForKeyboard(): Surface | undefined {
    return this.#stack.findLast((grab) => !grab.leavesKeyboard)?.surface;
  }

  /** Whether a button that is held may slide from one of the client's surfaces to another. */
  get takePointer(): boolean {
    return this.top !== undefined && !this.#stack.at(-1)?.keepsPointer;
  }

  has(surface: Surface | null): boolean {
    return this.#stack.some((grab) => grab.surface === surface);
  }

  /** While a menu is open, only its client's surfaces take input. */
  admits(hit: Hit | null): boolean {
    return !this.top || hit?.surface.client === this.top.client;
  }

  add(grab: PopupGrab): Cleanup {
    if (this.top && this.top.client !== grab.surface.client) this.dismissAll();
    this.#stack.push(grab);
    this.emit('change');
    return () => {
      if (!this.#stack.includes(grab)) return;
      this.#stack = this.#stack.filter((other) => other !== grab);
      this.emit('change');
    };
  }

  dismissAll(): void {
    const grabs = this.#stack.splice(0).reverse();
    for (const grab of grabs) grab.dismiss();
    if (grabs.length) this.emit('change');
  }
}
