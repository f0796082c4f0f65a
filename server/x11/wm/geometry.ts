// Between the model's rectangle, which is the content's, and X11's, which takes in the shadow that a client draws.
import {
  type Insets,
  type Point,
  type Rect,
  type Size,
  bottomOf,
  clamp,
  grow,
  rightOf,
  shrink,
} from '../../../protocols/common/geometry.ts';
import type { Output } from '../../../protocols/desktop/output.ts';
import type { Window } from '../../../protocols/desktop/window.ts';
import type { Hints } from './hints.ts';
import { constrain, gravityShift, referenceOf } from './size-hints.ts';

const origin = { x: 0, y: 0 };
/** A position is a signed 16-bit number. */
const maxPosition = 0x7fff;

/** The desktop, not the client, says where it is and how large. */
export const isPinned = (window: Window): boolean =>
  window.fullscreen || window.maximizedHorizontally || window.maximizedVertically || window.tile !== null;

export function outerRect(content: Rect, shadow: Insets): Rect {
  const { x, y, width, height } = grow(content, shadow);
  return { x: clamp(x, -maxPosition, maxPosition), y: clamp(y, -maxPosition, maxPosition), width, height };
}

export function contentRect(outer: Rect, shadow: Insets): Rect {
  const content = shrink(outer, shadow);
  return content.width > 0 && content.height > 0 ? content : outer;
}

export function contentSize(outer: Size, shadow: Insets): Size {
  const { width, height } = shrink({ ...origin, ...outer }, shadow);
  return { width: Math.max(1, width), height: Math.max(1, height) };
}

/** The size of content that the client takes when `wanted` is asked of it. */
export function acceptedSize(wanted: Size, { size, shadow }: Hints, window: Window): Size {
  const hints = window.fullscreen ? { ...size, aspect: null } : size;
  return contentSize(constrain(grow({ ...origin, ...wanted }, shadow), hints, { fills: isPinned(window) }), shadow);
}

/** _NET_WM_FULLSCREEN_MONITORS names the outputs that give an area its top, bottom, left and right edge. */
export function spannedArea(outputs: readonly Output[], indices: readonly number[]): Rect | null {
  const enabled = outputs.filter((output) => output.enabled);
  const [top, bottom, left, right] = indices.map((index) => enabled[index]);
  if (!top || !bottom || !left || !right) return null;
  const area = { x: left.x, y: top.y, width: rightOf(right) - left.x, height: bottomOf(bottom) - top.y };
  return area.width > 0 && area.height > 0 ? area : null;
}

interface Placement {
  readonly gravity: number;
  readonly border: number;
  readonly frame: Insets;
}

/** Where a window at `now` goes when its client asks for `asked`. On an axis with no position, its gravity stays put. */
export function requestedCorner(now: Rect, asked: Partial<Point> & Size, { gravity, border, frame }: Placement): Point {
  const shift = gravityShift(gravity, border, frame);
  const reference = referenceOf(gravity);
  return {
    x: asked.x === undefined ? now.x + Math.trunc(reference.x * (now.width - asked.width)) : asked.x + shift.x,
    y: asked.y === undefined ? now.y + Math.trunc(reference.y * (now.height - asked.height)) : asked.y + shift.y,
  };
}

/** What a client would have to ask for to be where it is, so that it comes back to the same place if mapped again. */
export function unframedCorner(now: Point, { gravity, border, frame }: Placement): Point {
  const shift = gravityShift(gravity, border, frame);
  return { x: now.x - shift.x, y: now.y - shift.y };
}
