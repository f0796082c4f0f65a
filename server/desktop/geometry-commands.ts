import { WaypaneError } from '../../protocols/common/errors.ts';
import { bottomOf, rectOf, rightOf, shrink } from '../../protocols/common/geometry.ts';
import type { Output } from '../../protocols/desktop/output.ts';
import { fitIntoWorkArea, floatingFrame, floatingRect, setFloatingRect, settleGeometry } from './arrange.ts';
import { familyOf, rootOf } from './family.ts';
import { type Handlers, type Managed, type Model, ifPresent, outputNamed, windowOf } from './model.ts';

const unpinned = { maximizedHorizontally: false, maximizedVertically: false, tile: null };

/**
 * Takes a window to the same place on another output, or as near as fits. One that nobody has moved keeps its share of
 * the free room on each side instead, so that what opened in the middle before a browser came is still in the middle.
 */
export function carry(model: Model, window: Managed, from: Output, name: string): void {
  const to = outputNamed(model, name);
  const rect = floatingRect(window);
  const [was, is] = [shrink(from.workArea, floatingFrame(window)), shrink(to.workArea, floatingFrame(window))];
  const along = (at: 'x' | 'y', length: 'width' | 'height'): number => {
    const free = was[length] - rect[length];
    if (!window.memory.autoPlaced || free <= 0) return rect[at] + to[at] - from[at];
    return is[at] + Math.round(((rect[at] - was[at]) / free) * (is[length] - rect[length]));
  };
  window.output = to.name;
  fitIntoWorkArea(model, window, { ...rect, x: along('x', 'width'), y: along('y', 'height') });
}

export const geometryHandlers = {
  move(model, { id, x, y }) {
    const window = windowOf(model, id);
    if (!window.can.move) return;
    const rect = { ...floatingRect(window), x, y };
    window.memory.autoPlaced = false;
    Object.assign(window, unpinned);
    setFloatingRect(window, rect);
  },

  resize(model, { id, width, height, edge }) {
    const window = windowOf(model, id);
    if (!window.can.resize) return;
    const { memory } = window;
    const { right = rightOf(window), bottom = bottomOf(window) } = memory.anchor;
    Object.assign(window, unpinned);
    memory.floating = null;
    memory.autoPlaced = false;
    setFloatingRect(window, { ...rectOf(window), width, height });
    memory.anchor = { ...(edge?.includes('left') && { right }), ...(edge?.includes('top') && { bottom }) };
  },

  'place-window': ifPresent((_model, window, { x, y }) => {
    window.memory.autoPlaced = false;
    if (!window.memory.floating) Object.assign(window, { x, y });
  }),

  tile(model, { id, tile }) {
    Object.assign(windowOf(model, id), unpinned, { tile });
  },

  'send-to-output'(model, { id, output }) {
    const window = windowOf(model, id);
    if (outputNamed(model, output).name !== output)
      throw new WaypaneError('not-found', `There is no enabled output named ${output}.`, { field: 'output' });
    for (const member of window.mapped ? familyOf(model, rootOf(model, window)) : [window]) {
      if (member.output !== output) carry(model, member, outputNamed(model, member.output), output);
    }
  },

  'begin-interaction'(model, { id, edge }) {
    const window = windowOf(model, id);
    if (!window.visible || !window.can[edge ? 'resize' : 'move']) return;
    const { interaction } = model;
    const before = interaction?.id === id ? interaction.before : { ...window, memory: { ...window.memory } };
    model.interaction = { id, edge, before };
  },

  'end-interaction'(model, { cancel }) {
    const { interaction } = model;
    model.interaction = null;
    if (!interaction || !cancel) return;
    const window = windowOf(model, interaction.id);
    const { maximizedHorizontally, maximizedVertically, tile, output } = interaction.before;
    Object.assign(window, unpinned);
    settleGeometry(model, window);
    setFloatingRect(window, floatingRect(interaction.before));
    Object.assign(window, { maximizedHorizontally, maximizedVertically, tile, output });
  },
} satisfies Partial<Handlers>;
