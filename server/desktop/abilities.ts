// What follows from a window's type, traits and states.
import { type Insets, isEmpty, noInsets, sameSize } from '../../protocols/common/geometry.ts';
import type { Window } from '../../protocols/desktop/window.ts';
import type { Managed, Model } from './model.ts';

const titleBar: Insets = { ...noInsets, top: 36 };

/** A window that the user arranges, as against a panel, a wallpaper or a lock screen. */
export const isOrdinary = ({ type, fixedLayer }: Window): boolean =>
  fixedLayer === null && (type === 'normal' || type === 'dialog' || type === 'utility');

export const hasFixedSize = ({ minSize, maxSize }: Window): boolean => !isEmpty(maxSize) && sameSize(minSize, maxSize);

/** A kiosk fills the screen with such a window, and centres the others above it. */
const fillsKiosk = (model: Model, window: Managed): boolean =>
  model.kiosk && isOrdinary(window) && window.type === 'normal' && window.parent === null;

export const frameOf = (window: Window): Insets => (window.decorated && !window.fullscreen ? titleBar : noInsets);

function abilitiesOf(model: Model, window: Managed): Window['can'] {
  const free = isOrdinary(window) && !fillsKiosk(model, window);
  const move = free && !window.fullscreen;
  const resize = move && !hasFixedSize(window);
  const can = {
    move,
    resize,
    minimize: free && !model.kiosk,
    maximize: free && !model.kiosk && !hasFixedSize(window),
    fullscreen: free,
    shade: move && window.decorated && !model.kiosk,
    close: window.type !== 'lock',
  };
  for (const ability of window.forbids) can[ability] = false;
  return can;
}

/** Works out what the window can do, and takes away the states that it cannot have. */
export function enforceAbilities(model: Model, window: Managed): void {
  const { fullscreen } = abilitiesOf(model, window);
  window.fullscreen = fillsKiosk(model, window) || (window.fullscreen && fullscreen);
  const can = (window.can = abilitiesOf(model, window));
  window.minimized &&= can.minimize;
  window.shaded &&= can.shade;
  if (!can.maximize) Object.assign(window, { maximizedHorizontally: false, maximizedVertically: false, tile: null });
  window.frame = frameOf(window);
}
