import { WaypaneError } from '../../protocols/common/errors.ts';
import { bottomOf, rectOf, rightOf, translate } from '../../protocols/common/geometry.ts';
import { fitIntoWorkArea, floatingRect, setFloatingRect, settleGeometry } from './arrange.ts';
import { familyOf, rootOf } from './family.ts';
import { type Handlers, type Managed, type Model, ifPresent, outputNamed, windowOf } from './model.ts';

const unpinned = { maximizedHorizontally: false, maximizedVertically: false, tile: null };

/** Takes a window to the same place on another output, or as near as fits. */
export function carry(model: Model, window: Managed, from: { x: number; y: number }, to: string): void {
  const { x, y, name } = outputNamed(model, to);
  window.output = name;
  fitIntoWorkArea(model, window, translate(floatingRect(window), { x: x - from.x, y: y - from.y }));
}

export const geometryHandlers = {
  move(model, { id, x, y }) {
    const window = windowOf(model, id);
    if (!window.can.move) return;
    const rect = { ...floatingRect(window), x, y };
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
    setFloatingRect(window, { ...rectOf(window), width, height });
    memory.anchor = { ...(edge?.includes('left') && { right }), ...(edge?.includes('top') && { bottom }) };
  },

  'place-window': ifPresent((_model, window, { x, y }) => {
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
