import { type Rect, grow, intersect, isEmpty, subtract, translate } from '../../../protocols/common/geometry.ts';
import type { DesktopState } from '../../../protocols/desktop/state.ts';
import type { ViewId, Window } from '../../../protocols/desktop/window.ts';

/** A window in more pieces than this counts as showing. */
const maxPieces = 64;

function showsThrough(rect: Rect, covers: readonly Rect[]): boolean {
  let pieces = isEmpty(rect) ? [] : [rect];
  for (const cover of covers) {
    pieces = pieces.flatMap((piece) => subtract(piece, cover));
    if (!pieces.length || pieces.length > maxPieces) break;
  }
  return pieces.length > 0;
}

const hides = (window: Window): boolean => window.opaque && window.opacity === 1;

/** The windows of which no pixel shows: minimised, shaded, on another workspace, or covered. */
export function hiddenWindows({ windows, outputs }: DesktopState): Set<ViewId> {
  const screens = outputs.filter(({ enabled, power }) => enabled && power === 'on');
  const hidden = new Set<ViewId>();
  const covers: Rect[] = [];
  for (const window of windows.toReversed()) {
    const picture = translate(window.picture, window);
    const shown = window.visible && !window.shaded;
    if (!shown || !screens.some((screen) => showsThrough(intersect(picture, screen), covers))) hidden.add(window.id);
    else if (hides(window)) covers.push(grow(window, window.frame));
  }
  return hidden;
}
