// What `waypane/server` promises of the compositor's parts. The classes behind these have more, which may change.
import type { Point, Rect, Size, Transform } from '../../protocols/common/geometry.ts';
import type { Cleanup } from '../../protocols/common/scope.ts';
import type { XdgToplevel } from '../../protocols/wayland/index.ts';
import type { Client } from './core/index.ts';

export interface Bitmap extends Size {
  /** Rows of premultiplied bytes B, G, R, A, with no gaps between them. By default, all of it. */
  read(area?: Rect): Buffer;
}

/** A wl_surface, in its committed state. */
export interface Surface {
  readonly client: Client;
  /** A copy of the last buffer, which the client has back already. Null without one. */
  readonly bitmap: Bitmap | null;
  /** After scale, transform and viewport. */
  readonly size: Size;
  readonly scale: number;
  /** `damage` is the part of the bitmap that really changed. */
  on(name: 'commit', listener: (damage: readonly Rect[]) => void): Cleanup;
  /** Runs `cleanup` when the surface is destroyed. */
  own(cleanup: Cleanup): Cleanup;
  /** Call each, with the time in milliseconds, when the client should draw again. */
  takeFrameCallbacks(): ((ms: number) => void)[];
}

export interface Surfaces {
  on(name: 'surface', listener: (surface: Surface) => void): Cleanup;
}

export interface Toplevel {
  readonly surface: Surface;
  readonly title: string;
  readonly appId: string;
  /** Without a size, the client chooses. */
  configure(state: { size?: Size | null; states?: readonly (keyof XdgToplevel['State'])[] }): void;
  /** Asks the client to close it. */
  close(): void;
  /** Runs `cleanup` when it is unmapped. */
  own(cleanup: Cleanup): Cleanup;
}

export interface Popup {
  readonly surface: Surface;
  readonly parent: Surface | null;
  /** Where its positioner puts it, from the corner of its parent's window geometry. */
  readonly rect: Rect | undefined;
  dismiss(): void;
  /** Runs `cleanup` when it is unmapped. */
  own(cleanup: Cleanup): Cleanup;
}

/** Announces each window and popup at its first commit, before it has a buffer. */
export interface XdgShell {
  on(name: 'toplevel', listener: (toplevel: Toplevel) => void): Cleanup;
  on(name: 'popup', listener: (popup: Popup) => void): Cleanup;
}

/** Its rectangle is in logical units. */
export interface Output extends Rect {
  readonly name: string;
  readonly make: string;
  readonly model: string;
  /** In millimetres. */
  readonly physicalWidth: number;
  readonly physicalHeight: number;
  /** In pixels and hertz. */
  readonly mode: Size & { readonly refresh: number };
  readonly scale: number;
  readonly transform: Transform;
}

export interface Outputs {
  /** Offers exactly these. */
  set(outputs: readonly Output[]): void;
}

/** A point on a surface, in that surface's coordinates. */
export interface Hit extends Point {
  readonly surface: Surface;
}

/** Key and button codes are those of Linux. */
export interface Seat {
  readonly keyboard: {
    setFocus(surface: Surface | null): void;
    /** The result releases the key. */
    press(key: { readonly code?: number }): Cleanup;
    /** Any text: the keymap gains whatever it lacks. */
    type(text: string): void;
  };
  readonly pointer: {
    move(hit: Hit | null): void;
    button(code: number, pressed: boolean): void;
    /** A step of the wheel is 120. */
    scroll(delta: Point): void;
  };
  readonly touch: {
    down(id: number, hit: Hit): void;
    move(id: number, hit: Hit): void;
    up(id: number): void;
  };
}
