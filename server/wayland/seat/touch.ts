import { Emitter } from '../../../protocols/common/emitter.ts';
import type { Cleanup } from '../../../protocols/common/scope.ts';
import type { WlTouch } from '../../../protocols/wayland/index.ts';
import type { Client, Resource } from '../core/index.ts';
import type { Surface } from '../surface/surface.ts';
import { Audience } from './audience.ts';
import type { DragGrab, Hit, Locate, PopupGrabs } from './grabs.ts';
import { type Serials, timestamp } from './serials.ts';

interface Finger {
  /** Where it came down. All its events go there. */
  readonly surface: Surface;
  readonly serial: number;
  readonly forget: Cleanup;
  under: Hit | null;
  /** Null once a drag has had it: its surface then hears only that it lifted. */
  drag?: DragGrab | null;
}

/** wl_touch. */
export class SeatTouch extends Emitter<{ release: [] }> {
  readonly #serials: Serials;
  readonly #popups: PopupGrabs;
  readonly #audience = new Audience<Resource<WlTouch>>();
  readonly #fingers = new Map<number, Finger>();

  constructor(serials: Serials, popups: PopupGrabs) {
    super();
    this.#serials = serials;
    this.#popups = popups;
  }

  isHeardBy(client: Client): boolean {
    return this.#audience.of(client).size > 0;
  }

  down(id: number, hit: Hit | null): void {
    this.up(id);
    if (!this.#popups.admits(hit)) return this.#popups.dismissAll();
    if (!hit) return;
    const { surface } = hit;
    const serial = this.#serials.issueTo(surface.client, { pressed: true });
    // A drag outlives the surface that it began on.
    const forget = surface.on('destroy', () => this.#fingers.get(id)?.drag ?? this.up(id));
    this.#fingers.set(id, { surface, serial, forget, under: hit });
    this.#tell(surface.client, (touch) => touch.down(serial, timestamp(), surface.resource, id, hit.x, hit.y));
  }

  /** Without `locate`, a finger reports no motion beyond its surface. */
  move(id: number, hit: Hit | null, { locate }: { locate?: Locate } = {}): void {
    const finger = this.#fingers.get(id);
    if (!finger) return;
    finger.under = hit;
    if (finger.drag !== undefined) return finger.drag?.motion(hit);
    const point = hit?.surface === finger.surface ? hit : locate?.(finger.surface);
    if (point) this.#tell(finger.surface.client, (touch) => touch.motion(timestamp(), id, point.x, point.y));
  }

  up(id: number): void {
    const finger = this.#fingers.get(id);
    if (!finger) return;
    const { client } = finger.surface;
    this.#fingers.delete(id);
    finger.forget();
    finger.drag?.drop();
    const serial = this.#serials.issueTo(client);
    this.#tell(client, (touch) => touch.up(serial, timestamp(), id));
    if (!this.#fingers.size) this.emit('release');
  }

  /** Ends every touch without effect. */
  cancel(): void {
    const fingers = [...this.#fingers.values()];
    this.cancelDrag();
    this.#fingers.clear();
    for (const { forget } of fingers) forget();
    for (const client of new Set(fingers.map(({ surface }) => surface.client)))
      for (const touch of this.#audience.of(client)) touch.cancel();
    if (fingers.length) this.emit('release');
  }

  /** Whether `client` has a finger that is still down: the one that landed with `serial`, or any for null. */
  isHeld(client: Client, serial: number | null): boolean {
    return this.#find(client, serial) !== undefined;
  }

  grab(client: Client, serial: number | null, drag: DragGrab): Cleanup | null {
    const finger = this.#find(client, serial);
    if (!finger) return null;
    finger.drag = drag;
    drag.motion(finger.under?.surface.destroyed ? null : finger.under);
    return () => (finger.drag = null);
  }

  cancelDrag(): void {
    for (const finger of this.#fingers.values()) {
      const { drag } = finger;
      if (drag) finger.drag = null;
      drag?.cancel();
    }
  }

  serve(resource: Resource<WlTouch>): void {
    this.#audience.add(resource);
  }

  #find(client: Client, serial: number | null): Finger | undefined {
    return [...this.#fingers.values()].find(
      (it) => it.surface.client === client && it.drag === undefined && (serial ?? it.serial) === it.serial,
    );
  }

  #tell(client: Client, send: (touch: Resource<WlTouch>) => void): void {
    for (const touch of this.#audience.of(client)) {
      send(touch);
      touch.frame();
    }
  }
}
