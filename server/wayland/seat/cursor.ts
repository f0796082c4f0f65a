import { Emitter } from '../../../protocols/common/emitter.ts';
import type { Point } from '../../../protocols/common/geometry.ts';
import type { WlPointer } from '../../../protocols/wayland/index.ts';
import { offsetFrom } from '../../input/place.ts';
import type { Resource } from '../core/index.ts';
import type { Surface } from '../surface/surface.ts';
import { timestamp } from './serials.ts';

/** Milliseconds between the frames of an animated cursor. */
export const cursorFrame = 30;

/** wl_pointer.set_cursor: the image that a client wants for the pointer. */
export class Cursor extends Emitter<{ change: [] }> {
  /** Null hides the pointer. It is undefined until the client that was last entered chooses. */
  surface: Surface | null | undefined;
  hotspot: Point = { x: 0, y: 0 };
  readonly #known = new WeakSet<Surface>();
  #entered: { surface: Surface; serial: number } | undefined;

  /** The surface that the image is for. During a drag, the one where that began. */
  get over(): Surface | undefined {
    return this.#entered?.surface;
  }

  enter(surface: Surface, serial: number): void {
    const isSameClient = surface.client === this.over?.client;
    this.#entered = { surface, serial };
    // Some clients set a cursor once for all their surfaces.
    if (!isSameClient) this.surface = undefined;
    this.emit('change');
  }

  request(pointer: Resource<WlPointer>, serial: number, surface: Surface | null, hotspot: Point): void {
    if (surface && !this.#known.has(surface)) {
      if (!surface.claimRole('cursor')) throw pointer.error('role', `the surface already has the role ${surface.role}`);
      this.#adopt(surface);
    }
    // Toolkits also name the serials of later events.
    const isCurrent = this.#entered?.surface.client === pointer.client && ((serial - this.#entered.serial) | 0) >= 0;
    if (!isCurrent && (!surface || surface !== this.surface)) return;
    this.surface = surface;
    this.hotspot = hotspot;
    this.emit('change');
  }

  #adopt(surface: Surface): void {
    let timer: NodeJS.Timeout | undefined;
    // Xwayland changes no cursor until the last one has had its frame, even if that is not shown.
    const pace = (): void => {
      timer ??= setTimeout(() => {
        timer = undefined;
        for (const done of surface.takeFrameCallbacks()) done(timestamp());
      }, cursorFrame);
    };
    this.#known.add(surface);
    pace();
    surface.on('commit', () => {
      pace();
      if (surface !== this.surface) return;
      this.hotspot = offsetFrom(surface.offset, this.hotspot);
      this.emit('change');
    });
    surface.own(() => {
      clearTimeout(timer);
      if (surface === this.surface) this.surface = undefined;
    });
  }
}
