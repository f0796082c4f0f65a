import { type Point, clamp } from '../../../protocols/common/geometry.ts';
import type { Scope } from '../../../protocols/common/scope.ts';
import type { CursorImage } from '../../../protocols/viewer/input.ts';
import { placeAt, pointOf } from './dom.ts';
import type { Pointer, PointerHost } from './pointer.ts';

/** A tap strays no further than this many pixels, and lasts no longer than this many milliseconds. */
const tap = { slop: 8, time: 300 };
/** Scrolling, for each pixel that the fingers move. Applications scroll about 50 pixels for a step of 120. */
const scrollGain = 2.5;
/** The button that a tap of one, two or three fingers clicks, as a mask of `MouseEvent.buttons`. */
const tapButtons = [1, 2, 4];

const arrow: CursorImage = {
  url: `data:image/svg+xml,${encodeURIComponent(
    '<svg xmlns="http://www.w3.org/2000/svg" width="16" height="22"><path d="M1 1v17l4.5-4 3 7 3-1.3-3-6.7h6z" stroke="#fff"/></svg>',
  )}`,
  scale: 1,
  hotspot: { x: 1, y: 1 },
};

/**
 * The screen as a laptop's trackpad. A finger moves the pointer, and two scroll. A tap of one, two or three fingers
 * clicks the left, right or middle button. A finger that comes down again straight after a tap drags.
 */
export class Trackpad {
  readonly #host: PointerHost;
  readonly #pointer: Pointer;
  readonly #cursor = new Image();
  readonly #fingers = new Map<number, Point>();
  #image = arrow;
  #point: Point = { x: 0, y: 0 };
  #gesture = { began: 0, fingers: 0, travelled: 0 };
  #tappedAt = -Infinity;

  constructor(scope: Scope, host: PointerHost, pointer: Pointer) {
    this.#host = host;
    this.#pointer = pointer;
    this.#cursor.alt = '';
    this.#cursor.style.cssText = 'position: fixed; left: 0; top: 0; z-index: 2147483647; pointer-events: none';
    scope.own(() => this.#cursor.remove());
  }

  get inUse(): boolean {
    return this.#fingers.size > 0;
  }

  /** A touch screen has no cursor of its own, so this draws one. */
  set shown(shown: boolean) {
    this.#cursor.remove();
    if (!shown) return;
    const { left, top, width, height } = this.#host.views.screenBox;
    this.#point = { x: left + width / 2, y: top + height / 2 };
    this.#host.root.append(this.#cursor);
    this.#draw();
  }

  set image(image: CursorImage | null | undefined) {
    this.#image = image ?? arrow;
    this.#draw();
  }

  down(event: PointerEvent): void {
    if (!this.inUse) this.#gesture = { began: event.timeStamp, fingers: 0, travelled: 0 };
    this.#fingers.set(event.pointerId, pointOf(event));
    this.#gesture.fingers = Math.max(this.#gesture.fingers, this.#fingers.size);
    this.#pointer.moveTo(this.#point);
    if (this.#fingers.size === 1 && event.timeStamp - this.#tappedAt < tap.time) this.#pointer.setButtons(1);
  }

  move(event: PointerEvent): void {
    const [from, to] = [this.#fingers.get(event.pointerId), pointOf(event)];
    if (!from) return;
    const [x, y] = [to.x - from.x, to.y - from.y];
    // A tap must not nudge the pointer off what it is meant to click.
    if (!this.#gesture.travelled && Math.hypot(x, y) < tap.slop) return;
    this.#gesture.travelled += Math.hypot(x, y);
    this.#fingers.set(event.pointerId, to);
    if (this.#gesture.fingers === 1) return this.#moveBy(x, y);
    const gain = -scrollGain / this.#gesture.fingers;
    this.#host.outbox.packet({ type: 'scroll', x: x * gain, y: y * gain });
  }

  up(event: PointerEvent): void {
    if (!this.#fingers.delete(event.pointerId) || this.inUse) return;
    const { began, fingers, travelled } = this.#gesture;
    const isTap = !travelled && event.timeStamp - began < tap.time;
    const isFirstTap = isTap && !this.#pointer.pressed;
    if (isFirstTap) this.#pointer.setButtons(tapButtons[fingers - 1] ?? 0);
    this.#pointer.setButtons(0);
    if (isFirstTap && fingers === 1) this.#host.views.elementAt(this.#point)?.closest('button')?.click();
    this.#tappedAt = isFirstTap && fingers === 1 ? event.timeStamp : -Infinity;
  }

  cancel(): void {
    if (this.inUse) this.#pointer.setButtons(0);
    this.#fingers.clear();
  }

  #moveBy(x: number, y: number): void {
    const { left, top, right, bottom } = this.#host.views.screenBox;
    this.#point = { x: clamp(this.#point.x + x, left, right - 1), y: clamp(this.#point.y + y, top, bottom - 1) };
    this.#pointer.moveTo(this.#point);
    this.#draw();
  }

  #draw(): void {
    if (!this.#cursor.isConnected) return;
    const { url, scale, hotspot } = this.#image;
    if (this.#cursor.src !== url) this.#cursor.src = url;
    Object.assign(this.#cursor.style, { scale: 1 / scale, transformOrigin: '0 0' });
    placeAt(this.#cursor, { x: this.#point.x - hotspot.x, y: this.#point.y - hotspot.y });
  }
}
