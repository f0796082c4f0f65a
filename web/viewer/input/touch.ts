import type { Scope } from '../../../protocols/common/scope.ts';
import type { ViewId } from '../../../protocols/desktop/window.ts';
import { listen, pointOf } from './dom.ts';
import type { PointerHost } from './pointer.ts';
import type { Trackpad } from './trackpad.ts';

/**
 * What fingers do on a window. `touch`: the application gets them all. `zoom`: it gets one, and two zoom and pan the
 * page. `trackpad`: they steer a pointer.
 */
export type TouchMode = 'touch' | 'zoom' | 'trackpad';

/** The touch screen. */
export class Touch {
  readonly #host: PointerHost;
  readonly #trackpad: Trackpad;
  /** By the browser's id. */
  readonly #fingers = new Map<number, { id: number; anchor: ViewId | undefined }>();
  #mode: TouchMode = 'touch';

  constructor(scope: Scope, host: PointerHost, trackpad: Trackpad) {
    this.#host = host;
    this.#trackpad = trackpad;
    const on = (name: `pointer${'down' | 'move' | 'up' | 'cancel'}`, handle: (event: PointerEvent) => void): void =>
      listen(scope, window, name, (event) => event.pointerType === 'touch' && handle(event), { capture: true });
    on('pointerdown', (event) => this.#down(event));
    on('pointermove', (event) => this.#move(event));
    on('pointerup', (event) => this.#up(event));
    on('pointercancel', () => this.cancel());
    // A phone is too small to do without zooming.
    this.mode = matchMedia('(pointer: coarse) and ((max-width: 600px) or (max-height: 600px))').matches
      ? 'zoom'
      : 'touch';
  }

  get mode(): TouchMode {
    return this.#mode;
  }

  set mode(mode: TouchMode) {
    this.cancel();
    this.#mode = mode;
    this.#host.views.setTouchAction(mode === 'zoom' ? 'pinch-zoom' : 'none');
    this.#trackpad.shown = mode === 'trackpad';
  }

  get pressed(): boolean {
    return this.#fingers.size > 0;
  }

  cancel(): void {
    this.#trackpad.cancel();
    if (this.#fingers.size) this.#host.outbox.packet({ type: 'touch-cancel' });
    this.#fingers.clear();
  }

  #down(event: PointerEvent): void {
    const { root, views, outbox } = this.#host;
    if (!event.composedPath().includes(root)) return;
    const anchor = views.targetOf(event);
    this.#host.acting(event, anchor);
    // The page's own buttons and title bars are still touched directly.
    if (this.#mode === 'trackpad' && (anchor !== undefined || this.#trackpad.inUse)) return this.#trackpad.down(event);
    const position = views.locate(pointOf(event), anchor);
    if (!position) return;
    const taken = new Set(Array.from(this.#fingers.values(), ({ id }) => id));
    let id = 0;
    while (taken.has(id)) id++;
    this.#fingers.set(event.pointerId, { id, anchor });
    outbox.packet({ type: 'touch-down', id, ...position });
  }

  #move(event: PointerEvent): void {
    const { views, outbox } = this.#host;
    const finger = this.#fingers.get(event.pointerId);
    if (!finger) return this.#trackpad.move(event);
    const position = views.locate(pointOf(event), views.at(pointOf(event)), finger.anchor);
    if (position) outbox.packet({ type: 'touch-move', id: finger.id, ...position });
  }

  #up(event: PointerEvent): void {
    const finger = this.#fingers.get(event.pointerId);
    if (!finger) return this.#trackpad.up(event);
    this.#fingers.delete(event.pointerId);
    this.#host.outbox.packet({ type: 'touch-up', id: finger.id });
  }
}
