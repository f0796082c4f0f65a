import { equal } from '../../../protocols/common/equal.ts';
import type { Point } from '../../../protocols/common/geometry.ts';
import type { Scope } from '../../../protocols/common/scope.ts';
import type { ViewId } from '../../../protocols/desktop/window.ts';
import { Button } from '../../../protocols/input/codes.ts';
import { listen, pointOf } from './dom.ts';
import type { Outbox } from './outbox.ts';
import type { Position, Views } from './views.ts';
import { scrollOf } from './wheel.ts';

export interface PointerHost {
  readonly root: HTMLElement;
  readonly views: Views;
  readonly outbox: Outbox;
  /** A button, a finger or the wheel is about to act, on a view or on the page around them. */
  acting(event: MouseEvent, view: ViewId | undefined): void;
}

/** In the order of the bits of `MouseEvent.buttons`. */
const buttons = [Button.left, Button.right, Button.middle, Button.back, Button.forward];

/** The least milliseconds between two motions that do not wait for a frame. Some mice report 8000 a second. */
const rawMotionGap = 6;

/** The mouse and the pen. It only listens: the page's own controls get every event too. */
export class Pointer {
  /** Where it last was, in the viewport. */
  point: Point = { x: 0, y: 0 };
  readonly #host: PointerHost;
  #buttons = 0;
  /** The view on which the first button went down. */
  #anchor: ViewId | undefined;
  #sent: Position | undefined;
  #movedAt = 0;
  #wantsLock: ViewId | undefined;

  constructor(scope: Scope, host: PointerHost) {
    const { root, views } = (this.#host = host);
    const onPointer = (event: PointerEvent): void => {
      if (event.pointerType !== 'touch') this.#follow(event);
    };
    // `pointerover` also comes when a window appears beneath a pointer that rests.
    for (const name of ['pointerdown', 'pointermove', 'pointerup', 'pointerover'] as const)
      listen(scope, window, name, onPointer, { capture: true });
    listen(scope, window, 'pointerrawupdate' as 'pointermove', (event) => {
      const isMotion = event.pointerType !== 'touch' && event.buttons === this.#buttons && !this.#isLocked;
      if (isMotion && event.timeStamp - this.#movedAt >= rawMotionGap) this.#follow(event);
    });
    listen(scope, window, 'pointercancel', (event) => event.pointerType !== 'touch' && this.releaseAll());
    listen(scope, window, 'blur', () => this.releaseAll());
    listen(scope, document.documentElement, 'pointerleave', (event) => event.pointerType !== 'touch' && this.#leave());
    listen(scope, root, 'wheel', (event) => this.#scroll(event), { passive: false });
    // These would move the focus, select text, open a menu, paste, or go back in the history.
    for (const name of ['mousedown', 'mouseup', 'auxclick', 'contextmenu', 'dragstart'] as const)
      listen(scope, root, name, (event) => views.targetOf(event) !== undefined && event.preventDefault());
    scope.own(() => this.lock(undefined));
  }

  get pressed(): boolean {
    return this.#buttons !== 0;
  }

  /** An application asks for the pointer to stay in its view, or lets it go. */
  lock(view: ViewId | undefined): void {
    if (this.#isLocked && view !== this.#wantsLock) document.exitPointerLock();
    this.#wantsLock = view;
    if (this.#sent?.over) this.#tryLock(this.#sent.view);
  }

  /** Moves to a point of the viewport. */
  moveTo(point: Point, under = this.#host.views.at(point)): void {
    const position = this.#host.views.locate(point, under, this.#anchor);
    this.point = point;
    if (!position || equal(position, this.#sent)) return;
    this.#sent = position;
    this.#host.outbox.packet({ type: 'motion', ...position });
  }

  /** Presses and releases what differs from `mask`, which is as `MouseEvent.buttons`. */
  setButtons(mask: number): void {
    if (!this.#buttons && this.#sent?.over) this.#anchor = this.#sent.view;
    for (const [bit, button] of buttons.entries()) {
      const pressed = (mask & (1 << bit)) !== 0;
      if ((mask ^ this.#buttons) & (1 << bit)) this.#host.outbox.packet({ type: 'button', button, pressed });
    }
    this.#buttons = mask;
    if (!mask) this.#anchor = undefined;
  }

  releaseAll(): void {
    this.setButtons(0);
    this.#sent = undefined;
  }

  get #isLocked(): boolean {
    const element = this.#wantsLock === undefined ? undefined : this.#host.views.elementOf(this.#wantsLock);
    return element !== undefined && (element.getRootNode() as Document).pointerLockElement === element;
  }

  #follow(event: PointerEvent): void {
    const { root, views, outbox } = this.#host;
    const point = pointOf(event);
    const isInside = event.composedPath().includes(root) || root.getRootNode() === document;
    if (!isInside && !this.#buttons) return this.#leave();
    // While a button is down, events name the element that has captured them, not the one beneath.
    const under = this.#isLocked ? this.#wantsLock : this.#anchor ? views.at(point) : views.targetOf(event);
    // A button that was pressed outside the page is not ours.
    const mask = event.button < 0 || event.type === 'pointerover' ? event.buttons & this.#buttons : event.buttons;
    const presses = (mask & ~this.#buttons) !== 0;

    this.#movedAt = event.timeStamp;
    if (presses) this.#host.acting(event, under);
    if (!this.#isLocked) this.moveTo(point, under);
    else if (event.type === 'pointermove' && (event.movementX || event.movementY))
      outbox.packet({ type: 'relative-motion', x: event.movementX, y: event.movementY });
    if (mask !== this.#buttons) this.setButtons(mask);

    if (!presses || under === undefined || this.#isLocked) return;
    // Capture brings the release even from outside the page, and keeps the application's cursor meanwhile.
    if (under === this.#wantsLock) this.#tryLock(under);
    else if (event.isTrusted) views.elementOf(under)?.setPointerCapture(event.pointerId);
  }

  #scroll(event: WheelEvent): void {
    const under = this.#host.views.targetOf(event);
    if (under !== undefined) event.preventDefault();
    this.#host.acting(event, under);
    if (!this.#isLocked) this.moveTo(pointOf(event), under);
    this.#host.outbox.packet({ type: 'scroll', ...scrollOf(event) });
  }

  #leave(): void {
    if (this.#buttons || !this.#sent) return;
    this.#sent = undefined;
    this.#host.outbox.packet({ type: 'leave' });
  }

  /** A browser may refuse until the user clicks, and the next click tries again. */
  #tryLock(view: ViewId): void {
    if (view !== this.#wantsLock || this.#isLocked) return;
    const element: Partial<HTMLElement> | undefined = this.#host.views.elementOf(view);
    Promise.resolve(element?.requestPointerLock?.()).catch(() => undefined);
  }
}
