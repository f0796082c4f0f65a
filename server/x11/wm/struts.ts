import { type Insets, type Rect, type Size, bottomOf, clamp, rightOf } from '../../../protocols/common/geometry.ts';
import type { Output } from '../../../protocols/desktop/output.ts';

/** The size of the root window, which reaches from the origin around every output. */
export function rootSize(outputs: readonly Output[]): Size {
  const enabled = outputs.filter((output) => output.enabled);
  return { width: Math.max(1, ...enabled.map(rightOf)), height: Math.max(1, ...enabled.map(bottomOf)) };
}

/** X11 counts a strut from the edges of the root, and the model from those of the window's output. */
export function strutOn(output: Rect, root: Size, words: readonly number[]): Insets | null {
  if (words.length < 4) return null;
  const side = (index: number, gap: number, room: number, from: number, to: number): number => {
    const [start = 0, end = 0] = words.slice(4 + index * 2);
    // Panels that leave the range at zero mean the whole edge.
    const meets = (start === 0 && end === 0) || (start < to && end >= from);
    return meets ? clamp((words[index] ?? 0) - gap, 0, Math.floor(room / 2)) : 0;
  };
  const [right, bottom] = [rightOf(output), bottomOf(output)];
  const insets = {
    left: side(0, output.x, output.width, output.y, bottom),
    right: side(1, root.width - right, output.width, output.y, bottom),
    top: side(2, output.y, output.height, output.x, right),
    bottom: side(3, root.height - bottom, output.height, output.x, right),
  };
  return Object.values(insets).some(Boolean) ? insets : null;
}
