import { type Static, type TProperties, Type } from '@sinclair/typebox';
import { Coordinate, Id, Length, Nullable, OneOf, Strict } from '../common/schema.ts';
import { OutputName, OutputSetting, PowerMode } from './output.ts';
import { Edge, WindowStates } from './window.ts';

export const maxWorkspaces = 36;
export const maxOutputs = 16;

export const WorkspaceIndex = Type.Integer({ minimum: 0, maximum: maxWorkspaces - 1 });
export const WorkspaceName = Type.String({ maxLength: 64 });
export const Opacity = Type.Number({ minimum: 0, maximum: 1 });
export const Direction = OneOf(['next', 'previous', 'left', 'right', 'up', 'down']);
export type Direction = Static<typeof Direction>;

const { Optional } = Type;

const command = <const Name extends string, Properties extends TProperties>(
  type: Name,
  description: string,
  properties: Properties,
) => Strict({ type: Type.Literal(type), ...properties }, { description });

/** The changes that a user may ask for, from the shell, the API, a shortcut or a trusted client. */
export const UserCommand = Type.Union([
  command('activate', 'Shows and raises a window, and gives it the keyboard.', { id: Id }),
  command('restack', 'Puts a window above or below a sibling, or all of its layer.', {
    id: Id,
    place: OneOf(['above', 'below']),
    sibling: Optional(Id),
  }),
  command('move', 'Puts the corner of a window’s content at a point. It stops being maximised or snapped.', {
    id: Id,
    x: Coordinate,
    y: Coordinate,
  }),
  command('resize', 'Asks a window to take a size. The edges opposite `edge` stay in place.', {
    id: Id,
    width: Length,
    height: Length,
    edge: Optional(Edge),
  }),
  command('begin-interaction', 'Starts a drag that moves a window, or resizes it by `edge`.', {
    id: Id,
    edge: Nullable(Edge),
  }),
  command('end-interaction', 'Ends the drag; with `cancel`, the window goes back.', {
    cancel: Optional(Type.Boolean()),
  }),
  command('set-states', 'Sets or clears states of a window.', { id: Id, states: Type.Partial(WindowStates) }),
  command('tile', 'Snaps a window to a half or a quarter of its output, or frees it.', {
    id: Id,
    tile: Nullable(Edge),
  }),
  command('set-opacity', 'Makes a window translucent.', { id: Id, opacity: Opacity }),
  command('send-to-workspace', 'Moves a window to a workspace.', { id: Id, workspace: WorkspaceIndex }),
  command('send-to-output', 'Moves a window to an output.', { id: Id, output: OutputName }),
  command('close', 'Asks a window to close.', { id: Id }),
  command('kill', 'Ends the application of a window.', { id: Id }),

  command('switch-workspace', 'Shows a workspace.', { workspace: WorkspaceIndex }),
  command('step-workspace', 'Shows a neighbouring workspace, and takes the window `carry` along.', {
    direction: Direction,
    carry: Optional(Id),
  }),
  command('set-workspaces', 'Changes the number, names or grid of the workspaces.', {
    count: Optional(Type.Integer({ minimum: 1, maximum: maxWorkspaces })),
    names: Optional(Type.Array(WorkspaceName, { maxItems: maxWorkspaces })),
    rows: Optional(Type.Integer({ minimum: 1, maximum: maxWorkspaces })),
    wrap: Optional(Type.Boolean()),
  }),
  command('add-workspace', 'Inserts a workspace, by default at the end.', {
    workspace: Optional(WorkspaceIndex),
    name: Optional(WorkspaceName),
  }),
  command('remove-workspace', 'Removes a workspace. Its windows go to a neighbour.', { workspace: WorkspaceIndex }),
  command('show-desktop', 'Hides the windows for the moment, or brings them back.', { showing: Type.Boolean() }),

  command('set-outputs', 'Replaces the outputs, whole or not at all.', {
    outputs: Type.Array(OutputSetting, { maxItems: maxOutputs }),
  }),
  command('set-power', 'Sets the power mode of an output, or of all.', {
    output: Optional(OutputName),
    mode: PowerMode,
  }),
]);
export type UserCommand = Static<typeof UserCommand>;
