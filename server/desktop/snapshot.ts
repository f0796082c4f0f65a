// Copies the working model into immutable state, in which whatever did not change keeps its identity.
import { equal } from '../../protocols/common/equal.ts';
import type { DesktopState } from '../../protocols/desktop/state.ts';
import type { ViewId, Window } from '../../protocols/desktop/window.ts';
import type { Managed, Model } from './model.ts';
import { panelHeightOf } from './outputs.ts';

export interface Snapshot {
  readonly state: DesktopState;
  /** Unmapped ones too. */
  readonly windows: ReadonlyMap<ViewId, Window>;
}

/** `before` if it holds the same, else a copy of `after` with every equal field taken from `before`. */
function share<Value extends object>(before: Value | undefined, after: Value): Value {
  if (!before) return { ...after };
  let changed: Value | undefined;
  for (const key in before) if (!equal(before[key], after[key])) (changed ??= { ...before })[key] = after[key];
  return changed ?? before;
}

function copyOf(managed: Managed, before: Window | undefined): Window {
  if (before) return share(before, managed);
  const { memory: _memory, ...window } = managed;
  return window;
}

/** For a change to one window that is not mapped, and so no part of the state. */
export function withUnmapped({ state, windows }: Snapshot, managed: Managed): Snapshot {
  return { state, windows: new Map(windows).set(managed.id, copyOf(managed, windows.get(managed.id))) };
}

export function snapshot(model: Model, before?: Snapshot): Snapshot {
  const windows = new Map<ViewId, Window>();
  for (const [id, managed] of model.windows) windows.set(id, copyOf(managed, before?.windows.get(id)));
  const { interaction } = model;
  const state = share(before?.state, {
    windows: model.stack.flatMap(({ id }) => windows.get(id) ?? []),
    popups: [...model.popups.values()].filter(({ owner }) => owner === null || windows.get(owner)?.visible),
    active: model.active?.id ?? null,
    focusOrder: model.focusOrder.map(({ id }) => id),
    outputs: model.outputs.map((output) =>
      share(
        before?.state.outputs.find(({ name }) => name === output.name),
        output,
      ),
    ),
    workspaces: model.workspaces,
    launches: [...model.launches.values()],
    interaction: interaction && { id: interaction.id, edge: interaction.edge },
    showingDesktop: model.showingDesktop,
    locked: model.locked,
    kiosk: model.kiosk,
    panelHeight: panelHeightOf(model),
  });
  return { state, windows };
}
