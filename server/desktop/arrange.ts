// Turns a window's states into its geometry.
import { type Rect, type Size, clamp, isEmpty, rectOf, sameSize, shrink } from '../../protocols/common/geometry.ts';
import { outputAt, withinReach } from '../../protocols/desktop/reach.ts';
import { tileRect } from '../../protocols/desktop/tile.ts';
import { frameOf } from './abilities.ts';
import { type Managed, type Model, outputNamed } from './model.ts';
import { centered, slideInto } from './placement.ts';

/** The desktop, not the user, says where it is and how large. */
const isPinned = (window: Managed): boolean =>
  window.fullscreen || window.maximizedHorizontally || window.maximizedVertically || window.tile !== null;

/** The size that it has, or is about to have. */
const sizeOf = ({ wantedSize, width, height }: Managed): Size => ({
  width: wantedSize?.width || width,
  height: wantedSize?.height || height,
});

/** Where it is, or would be if it were not pinned. */
export const floatingRect = (window: Managed): Rect =>
  window.memory.floating ?? { ...rectOf(window), ...sizeOf(window) };

export const floatingFrame = (window: Managed) => frameOf({ ...window, fullscreen: false });

/** Keeps a size within the client's limits. Zero, which leaves an axis to the client, stays. */
function limitSize({ minSize, maxSize }: Managed, { width, height }: Size): Size {
  return {
    width: width && clamp(width, Math.max(1, minSize.width), maxSize.width || Infinity),
    height: height && clamp(height, Math.max(1, minSize.height), maxSize.height || Infinity),
  };
}

function askForSize(window: Managed, size: Size): void {
  if (sameSize(size, window.wantedSize ?? window)) return;
  window.wantedSize = size;
  window.memory.settled = false;
}

/** Moves a window now and asks for its size. A pinned one gets there when it is set free. */
export function setFloatingRect(window: Managed, rect: Rect): void {
  if (window.memory.floating) {
    window.memory.floating = rectOf(rect);
    return;
  }
  Object.assign(window, { x: rect.x, y: rect.y });
  window.memory.anchor = {};
  askForSize(window, limitSize(window, rect));
}

/** Brings a window wholly into the work area of its output, and shrinks it if it must. */
export function fitIntoWorkArea(model: Model, window: Managed, rect = floatingRect(window)): void {
  const room = shrink(outputNamed(model, window.output).workArea, floatingFrame(window));
  const size = limitSize(window, {
    width: Math.min(rect.width, room.width),
    height: Math.min(rect.height, room.height),
  });
  setFloatingRect(window, { ...slideInto({ ...rect, ...size }, room), ...size });
}

function pinnedRect(model: Model, window: Managed, floating: Rect): Rect {
  const output = outputNamed(model, window.output);
  if (window.fullscreen) return rectOf(window.fullscreenArea ?? output);
  const room = shrink(window.tile ? tileRect(output.workArea, window.tile) : output.workArea, window.frame);
  const across = window.tile || window.maximizedHorizontally ? room : floating;
  const down = window.tile || window.maximizedVertically ? room : floating;
  return { x: across.x, y: down.y, ...limitSize(window, { width: across.width, height: down.height }) };
}

export function settleGeometry(model: Model, window: Managed): void {
  const { memory } = window;
  if (isPinned(window)) {
    memory.floating ??= floatingRect(window);
    memory.anchor = {};
    const rect = pinnedRect(model, window, memory.floating);
    const size = { width: rect.width, height: rect.height };
    askForSize(window, size);
    window.wantedSize = size;
    // A client that will not fill the screen sits in its middle.
    const { x, y } = window.fullscreen && memory.settled ? centered(window, rect) : rect;
    Object.assign(window, { x: Math.max(x, rect.x), y: Math.max(y, rect.y) });
    return;
  }
  const { floating } = memory;
  if (floating) {
    memory.floating = null;
    setFloatingRect(window, floating);
    if (isEmpty(floating) && !window.mapped) window.wantedSize = null;
  }
  if (memory.settled && !window.resizing) {
    window.wantedSize = null;
    memory.anchor = {};
  }
  if (!window.mapped) return;
  // A window that is about to grow may already stand where only its new width reaches the screen.
  const widest = { ...rectOf(window), width: Math.max(window.width, sizeOf(window).width) };
  if (window.can.move) Object.assign(window, withinReach(model.outputs, widest, window.frame));
  window.output = outputAt(model.outputs, { ...rectOf(window), ...sizeOf(window) }).name;
}
