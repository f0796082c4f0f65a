import { type Static, Type } from '@sinclair/typebox';
import { OneOf, Section, Strict } from '../common/schema.ts';
import { maxWorkspaces } from '../desktop/command.ts';
import { type DesktopAction, type PageAction, desktopActions, pageActions } from '../input/actions.ts';

const actionNames = Object.keys({ ...pageActions, ...desktopActions }) as (PageAction | DesktopAction)[];

const actions = [
  OneOf(actionNames),
  Strict({ workspace: Type.Integer({ minimum: 0, maximum: maxWorkspaces - 1, description: 'Counted from zero.' }) }),
  Strict({ run: Type.Array(Type.String({ maxLength: 4096 }), { minItems: 1, maxItems: 64 }) }),
] as const;

export const Action = Type.Union([...actions]);
export type Action = Static<typeof Action>;

const Binding = Type.Union([...actions, Type.Null()]);
const edge = Type.Optional(Action);
const milliseconds = (value: number, description: string) =>
  Type.Integer({ minimum: 0, maximum: 10_000, default: value, description });

export const inputConfig = {
  shortcuts: Type.Record(Type.String(), Binding, {
    maxProperties: 500,
    default: {},
    description: 'Actions by their keys, such as "Ctrl+Alt+T". They add to the defaults; null removes one of those.',
  }),
  edges: Section(
    {
      top: edge,
      bottom: edge,
      left: edge,
      right: edge,
      topLeft: edge,
      topRight: edge,
      bottomLeft: edge,
      bottomRight: edge,
      dwell: milliseconds(200, 'How long the pointer rests at an edge before its action runs, in milliseconds.'),
      coolDown: milliseconds(500, 'The least time between two actions, in milliseconds.'),
      dragSwitchesWorkspace: Type.Boolean({
        default: false,
        description: 'A window that is held against an edge goes to the workspace beyond it.',
      }),
    },
    'Actions for the edges and corners of the screen.',
  ),
  keyboard: Section(
    { commandIsControl: Type.Boolean({ default: true, description: 'On a Mac, Cmd acts as Ctrl.' }) },
    'The keyboard. Its layout needs no setting.',
  ),
};
