import { Emitter } from '../../../protocols/common/emitter.ts';
import type { Point } from '../../../protocols/common/geometry.ts';
import type { Cleanup } from '../../../protocols/common/scope.ts';
import { WlPointer } from '../../../protocols/wayland/index.ts';
import type { Scroll } from '../../input/events.ts';
import type { Client, Resource } from '../core/index.ts';
import { surfaceOf } from '../surface/surface.ts';
import { Audience } from './audience.ts';
import { Cursor } from './cursor.ts';
import type { DragGrab, Hit, Locate, PopupGrabs } from './grabs.ts';
import { sendScroll } from './scroll.ts';
import { type Serials, timestamp } from './serials.ts';

/** Keeps the pointer on the surface that it is on. Points are in that surface's coordinates. */
interface Restraint {
  readonly locked: boolean;
  /** Where the pointer gets to on its way to a point. */
  limit(to: Point): Point;
}

interface Events {
  /** `focus` may be another. */
  move: [];
  /** The device moved, even if the pointer did not. It belongs to the frame that follows. */
  relative: [client: Client, delta: Point];
  /** The last button came up. */
  release: [];
  /** `restraint` changed. A client that lets go may say where it has been drawing the pointer. */
  restraint: [hint: Hit | null];
}

/** wl_pointer. */
export class SeatPointer extends Emitter<Events> {
  readonly cursor = new Cursor();
  readonly #serials: Serials;
  readonly #popups: PopupGrabs;
  readonly #audience = new Audience<Resource<WlPointer>>();
  /** With the serial of each press, if a client heard it. */
  readonly #buttons = new Map<number, number | undefined>();
  #under: Hit | null = null;
  #locate: Locate | undefined;
  #focus: Hit | null = null;
  #forgetFocus: Cleanup | undefined;
  #drag: DragGrab | undefined;
  #restraint: Restraint | null = null;
  #unscrolled: Point = { x: 0, y: 0 };

  constructor(serials: Serials, popups: PopupGrabs) {
    super();
    this.#serials = serials;
    this.#popups = popups;
    popups.on('change', () => this.#update());
  }

  /** The surface that gets pointer events, and where it believes the pointer to be. */
  get focus(): Hit | null {
    return this.#focus;
  }

  get pressed(): boolean {
    return this.#buttons.size > 0;
  }

  get restraint(): Restraint | null {
    return this.#restraint;
  }

  /** Says what lies under the pointer now. Without `locate`, a held button reports no motion beyond its surface. */
  move(hit: Hit | null, { locate, delta }: { locate?: Locate; delta?: Point } = {}): void {
    this.#under = hit;
    this.#locate = locate;
    this.#update(delta);
  }

  button(button: number, pressed: boolean): void {
    if (pressed === this.#buttons.has(button)) return;
    const isOutsideMenus = pressed && !this.pressed && !this.#popups.admits(this.#under);
    const serial = this.#sendButton(button, pressed);
    if (pressed) this.#buttons.set(button, serial);
    else this.#buttons.delete(button);
    if (isOutsideMenus) this.#popups.dismissAll();
    if (this.pressed) return;
    this.#takeDrag()?.drop();
    this.emit('release');
    this.#update();
  }

  /** Scrolls right and down, 120 to a step. */
  scroll({ x, y, ...rest }: Scroll): void {
    const total = { x: this.#unscrolled.x + x, y: this.#unscrolled.y + y };
    const whole = { x: Math.round(total.x), y: Math.round(total.y) };
    this.#unscrolled = { x: total.x - whole.x, y: total.y - whole.y };
    if (whole.x || whole.y) for (const resource of this.#listeners) sendScroll(resource, { ...whole, ...rest });
  }

  /** Whether `client` has a button that is still down: the one pressed with `serial`, or any for null. */
  isHeld(client: Client, serial: number | null): boolean {
    if (this.#focus?.surface.client !== client) return false;
    return serial === null ? this.pressed : [...this.#buttons.values()].includes(serial);
  }

  /** Takes the pointer from its surface until the buttons are up. */
  grab(drag?: DragGrab): Cleanup {
    this.#takeDrag()?.cancel();
    if (this.pressed) this.#send(null);
    this.#drag = drag;
    this.#update();
    return () => this.#drag === drag && this.#takeDrag();
  }

  cancelDrag(): void {
    this.#takeDrag()?.cancel();
  }

  restrain(restraint: Restraint | null, hint: Hit | null = null): void {
    this.#restraint = restraint;
    this.emit('restraint', hint);
    this.#update();
  }

  serve(resource: Resource<WlPointer>): void {
    this.#audience.add(resource);
    resource.handle({
      setCursor: (serial, surface, x, y) =>
        this.cursor.request(resource, serial, surface && surfaceOf(surface), { x, y }),
    });
    if (this.#focus?.surface.client !== resource.client) return;
    resource.enter(this.#serials.next(), this.#focus.surface.resource, this.#focus.x, this.#focus.y);
    resource.frame();
  }

  get #listeners(): ReadonlySet<Resource<WlPointer>> {
    return this.#audience.of(this.#focus?.surface.client);
  }

  #takeDrag(): DragGrab | undefined {
    const drag = this.#drag;
    this.#drag = undefined;
    return drag;
  }

  #update(delta?: Point): void {
    if (this.#under?.surface.destroyed) this.#under = null;
    if (this.#drag) this.#drag.motion(this.#under);
    else this.#send(this.#target(), delta);
  }

  #target(): Hit | null {
    const [under, focus] = [this.#popups.admits(this.#under) ? this.#under : null, this.#focus];
    // A held button keeps the pointer on its surface, except that it may slide from a menu bar into the menu.
    const stays = this.#restraint !== null || (this.pressed && !(focus && under && this.#popups.takePointer));
    if (!stays) return under;
    if (!focus) return null;
    const { surface } = focus;
    const point = under?.surface === surface ? under : this.#locate ? this.#locate(surface) : focus;
    if (!point) return null;
    const { x, y } = this.#restraint?.limit(point) ?? point;
    return { surface, x, y };
  }

  #send(target: Hit | null, delta?: Point): void {
    const before = this.#focus;
    const framed = new Set<Resource<WlPointer>>();
    const tell = (send: (resource: Resource<WlPointer>) => void): void => {
      for (const resource of this.#listeners) {
        send(resource);
        framed.add(resource);
      }
    };

    if (target?.surface !== before?.surface) {
      const serial = this.#serials.next();
      if (before && !before.surface.destroyed) tell((resource) => resource.leave(serial, before.surface.resource));
      this.#setFocus(target);
      if (target) {
        const serial = this.#serials.next();
        tell((resource) => resource.enter(serial, target.surface.resource, target.x, target.y));
        this.cursor.enter(target.surface, serial);
      }
    } else if (target && (target.x !== before?.x || target.y !== before.y)) {
      this.#focus = target;
      tell((resource) => resource.motion(timestamp(), target.x, target.y));
    }
    // Xwayland moves its pointer by any relative motion that comes without an absolute one.
    const counts = target?.surface === before?.surface && (this.#focus !== before || this.#restraint);
    if (target && counts && delta && (delta.x || delta.y)) {
      this.emit('relative', target.surface.client, delta);
      for (const resource of this.#listeners) framed.add(resource);
    }
    for (const resource of framed) resource.frame();
    if (this.#focus !== before) this.emit('move');
  }

  #setFocus(target: Hit | null): void {
    this.#forgetFocus?.();
    this.#focus = target;
    this.#forgetFocus = target?.surface.on('destroy', () => this.#send(null));
  }

  #sendButton(button: number, pressed: boolean): number | undefined {
    if (!this.#focus) return undefined;
    const serial = this.#serials.issueTo(this.#focus.surface.client, { pressed });
    const state = pressed ? WlPointer.ButtonState.pressed : WlPointer.ButtonState.released;
    for (const resource of this.#listeners) {
      resource.button(serial, timestamp(), button, state);
      resource.frame();
    }
    return serial;
  }
}
