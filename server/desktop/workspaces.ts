import { WaypaneError } from '../../protocols/common/errors.ts';
import { maxWorkspaces } from '../../protocols/desktop/command.ts';
import type { Workspaces } from '../../protocols/desktop/state.ts';
import { neighbour } from '../../protocols/desktop/workspace-grid.ts';
import { rootOf } from './family.ts';
import { activate } from './focus.ts';
import { type Handlers, type Managed, type Model, windowOf } from './model.ts';

const defaultName = (index: number): string => `Workspace ${index + 1}`;

function checkIndex({ workspaces: { list } }: Model, workspace: number): void {
  if (list[workspace]) return;
  const message = `There is no workspace ${workspace}: they count from 0 to ${list.length - 1}.`;
  throw new WaypaneError('invalid', message, { field: 'workspace' });
}

const newWorkspace = (model: Model, name: string) => ({ id: `workspace-${++model.workspacesMade}`, name });

/** Replaces the list. Everything that holds an index follows `moved`. */
function setList(model: Model, list: Workspaces['list'], moved: (index: number) => number): void {
  const follow = (index: number): number => Math.min(moved(index), list.length - 1);
  // A workspace that nobody named is called by its place, also when that changes.
  const named = list.map((it, index) =>
    /^(Workspace \d+)?$/.test(it.name) ? { ...it, name: defaultName(index) } : it,
  );
  const { current, rows } = model.workspaces;
  model.workspaces = { ...model.workspaces, list: named, current: follow(current), rows: Math.min(rows, list.length) };
  for (const window of model.windows.values()) window.workspace = follow(window.workspace);
  for (const [id, launch] of model.launches) model.launches.set(id, { ...launch, workspace: follow(launch.workspace) });
}

function switchTo(model: Model, current: number): void {
  // A kiosk has nothing to show anywhere else.
  if (model.kiosk || current === model.workspaces.current) return;
  model.workspaces = { ...model.workspaces, current };
  model.showingDesktop = false;
}

function send(model: Model, window: Managed, workspace: number): void {
  Object.assign(rootOf(model, window), { workspace, onAllWorkspaces: false });
}

export const workspaceHandlers = {
  'switch-workspace'(model, { workspace }) {
    checkIndex(model, workspace);
    switchTo(model, workspace);
  },

  'step-workspace'(model, { direction, carry }) {
    const carried = carry === undefined ? undefined : windowOf(model, carry);
    switchTo(model, neighbour(model.workspaces, direction));
    if (!carried) return;
    if (!carried.onAllWorkspaces) send(model, carried, model.workspaces.current);
    activate(model, carried);
  },

  'send-to-workspace'(model, { id, workspace }) {
    checkIndex(model, workspace);
    send(model, windowOf(model, id), workspace);
  },

  'set-workspaces'(model, { count, names, rows, wrap }) {
    const before = model.workspaces;
    const list = Array.from({ length: count ?? before.list.length }, (_, index) => {
      const workspace = before.list[index] ?? newWorkspace(model, '');
      return names ? { ...workspace, name: names[index] ?? '' } : workspace;
    });
    model.workspaces = { ...before, rows: rows ?? before.rows, wrap: wrap ?? before.wrap };
    setList(model, list, (index) => index);
  },

  'add-workspace'(model, { workspace, name = '' }) {
    const { list } = model.workspaces;
    if (list.length >= maxWorkspaces)
      throw new WaypaneError('too-many', `A desktop has at most ${maxWorkspaces} workspaces.`);
    const at = Math.min(workspace ?? list.length, list.length);
    setList(model, list.toSpliced(at, 0, newWorkspace(model, name)), (index) => (index >= at ? index + 1 : index));
  },

  'remove-workspace'(model, { workspace }) {
    checkIndex(model, workspace);
    const { list } = model.workspaces;
    if (list.length === 1) throw new WaypaneError('conflict', 'The last workspace cannot be removed.');
    setList(model, list.toSpliced(workspace, 1), (index) => (index >= workspace ? Math.max(0, index - 1) : index));
  },
} satisfies Partial<Handlers>;
