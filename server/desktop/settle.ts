import { enforceAbilities, isOrdinary } from './abilities.ts';
import { settleGeometry } from './arrange.ts';
import { lineageOf, rootOf } from './family.ts';
import { settleFocus } from './focus.ts';
import type { Managed, Model } from './model.ts';
import { settleWorkAreas } from './outputs.ts';
import { settleRuleMatches } from './rules.ts';
import { settleStack } from './stacking.ts';

function settleWorkspace(model: Model, window: Managed): void {
  const { current, list } = model.workspaces;
  const root = rootOf(model, window);
  window.onAllWorkspaces = root.onAllWorkspaces || !isOrdinary(root);
  window.workspace = window.onAllWorkspaces || model.kiosk ? current : Math.min(root.workspace, list.length - 1);
}

function isVisible(model: Model, window: Managed): boolean {
  if (!window.mapped || model.locked !== (window.type === 'lock')) return false;
  if (lineageOf(model, window).some((it) => it.minimized)) return false;
  return window.workspace === model.workspaces.current && !(model.showingDesktop && isOrdinary(window));
}

/** Restores every invariant after a command, so that no handler has to think of them all. The order matters. */
export function settle(model: Model): void {
  const windows = [...model.windows.values()];
  for (const window of windows) enforceAbilities(model, window);
  for (const window of windows) {
    settleWorkspace(model, window);
    window.visible = isVisible(model, window);
  }
  const dragged = model.interaction && model.windows.get(model.interaction.id);
  if (!dragged?.visible || !dragged.can[model.interaction?.edge ? 'resize' : 'move']) model.interaction = null;
  settleWorkAreas(model);
  for (const window of windows) {
    window.resizing = model.interaction?.id === window.id && model.interaction.edge !== null;
    settleGeometry(model, window);
  }
  settleFocus(model);
  settleStack(model);
  for (const window of windows) settleRuleMatches(model, window);
}

/** A window that is not mapped bears on no other, so a command about it costs the same with any number of windows. */
export function settleUnmapped(model: Model, window: Managed): void {
  enforceAbilities(model, window);
  settleWorkspace(model, window);
  settleGeometry(model, window);
}
