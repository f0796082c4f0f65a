import { lineageOf, rootOf } from './family.ts';
import { type Handlers, assign, ifPresent, windowOf } from './model.ts';

export const stateHandlers = {
  'set-states'(model, { id, states }) {
    const window = windowOf(model, id);
    const { minimized, onAllWorkspaces, ...own } = states;
    assign(window, own);
    if (states.keepAbove) window.keepBelow = false;
    else if (states.keepBelow) window.keepAbove = false;
    if (states.maximizedHorizontally || states.maximizedVertically) window.tile = null;
    assign(rootOf(model, window), { onAllWorkspaces });
    if (minimized === undefined) return;
    // A parent is of no use without its modal dialog, and a dialog does not show without its parent.
    const lineage = lineageOf(model, window);
    if (minimized) (lineage.find((it) => !it.modal) ?? rootOf(model, window)).minimized = true;
    else for (const member of lineage) member.minimized = false;
  },

  'set-opacity'(model, { id, opacity }) {
    windowOf(model, id).opacity = opacity;
  },

  close(model, { id }) {
    const window = windowOf(model, id);
    if (window.can.close) model.signals.push({ name: 'close', id });
  },

  kill(model, { id }) {
    model.signals.push({ name: 'kill', id: windowOf(model, id).id });
  },

  'request-window-menu': ifPresent((model, window, { x, y }) => {
    if (window.visible) model.signals.push({ name: 'window-menu', id: window.id, at: { x, y } });
  }),

  'request-arrange': ifPresent((model, window, { mode }) => {
    if (window.visible && window.can[mode]) model.signals.push({ name: 'arrange', id: window.id, mode });
  }),

  'set-task-rect': ifPresent((_model, window, { rect }) => {
    window.taskRect = rect;
  }),
} satisfies Partial<Handlers>;
