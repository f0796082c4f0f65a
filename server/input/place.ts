import { type Point, bottomOf, clamp, containsPoint, grow, rightOf } from '../../protocols/common/geometry.ts';
import type { Output } from '../../protocols/desktop/output.ts';
import type { DesktopState } from '../../protocols/desktop/state.ts';
import type { Popup, Shape, ViewId, Window } from '../../protocols/desktop/window.ts';

/** A point on the desktop, and the view that the user sees there. */
export interface Place extends Point {
  readonly view: ViewId | null;
}

export const offsetFrom = (origin: Point, { x, y }: Point): Point => ({ x: x - origin.x, y: y - origin.y });
export const offsetBy = ({ x, y }: Point, by: Point): Point => ({ x: x + by.x, y: y + by.y });

export const windowOf = (state: DesktopState, id: ViewId | null): Window | undefined =>
  state.windows.findLast((window) => window.id === id);

function popupOrigin(state: DesktopState, popup: Popup): Point | undefined {
  if (popup.kind === 'drag-icon') return undefined;
  if (popup.owner === null) return state.locked ? undefined : popup;
  const owner = windowOf(state, popup.owner);
  return owner?.visible ? offsetBy(owner, popup) : undefined;
}

/** Where the content of a view starts on the desktop; nothing for one that is hidden or gone. */
export function originOf(state: DesktopState, id: ViewId): Point | undefined {
  const popup = state.popups.find((candidate) => candidate.id === id);
  if (popup) return popupOrigin(state, popup);
  const window = windowOf(state, id);
  return window?.visible ? window : undefined;
}

const takesPointer = ({ inputRegion, picture }: Shape, point: Point): boolean =>
  (inputRegion ?? [picture]).some((rect) => containsPoint(rect, point));

/** Finds what lies at a point, for devices that have no screen to look at. */
export function placeAt(state: DesktopState, { x, y }: Point): Place {
  const point = { x, y };
  const popup = state.popups.findLast((candidate) => {
    const origin = popupOrigin(state, candidate);
    return origin && takesPointer(candidate, offsetFrom(origin, point));
  });
  if (popup) return { x, y, view: popup.id };

  for (const window of state.windows.toReversed()) {
    if (!window.visible) continue;
    if (!window.shaded && takesPointer(window, offsetFrom(window, point))) return { x, y, view: window.id };
    if (containsPoint(grow(window, window.frame), point) && !containsPoint(window, point)) break;
  }
  return { x, y, view: null };
}

export const outputAt = (state: DesktopState, point: Point): Output | undefined =>
  state.outputs.find((output) => output.enabled && containsPoint(output, point));

/** The nearest point that some output shows. */
export function onScreen(state: DesktopState, point: Point): Point {
  if (outputAt(state, point)) return point;
  const distance = ({ x, y }: Point): number => Math.hypot(x - point.x, y - point.y);
  const nearest = state.outputs
    .filter(({ enabled }) => enabled)
    .map((output) => ({
      x: clamp(point.x, output.x, rightOf(output) - 1),
      y: clamp(point.y, output.y, bottomOf(output) - 1),
    }))
    .sort((a, b) => distance(a) - distance(b));
  return nearest[0] ?? point;
}
