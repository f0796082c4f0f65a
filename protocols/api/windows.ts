import { type Static, Type } from '@sinclair/typebox';
import { Id, Nullable, OneOf, Strict } from '../common/schema.ts';
import { Edge, PublicWindowType, WindowStates } from '../desktop/window.ts';

const { Optional } = Type;

export const WindowInfo = Type.Object(
  {
    id: Id,
    title: Type.String(),
    appId: Type.String(),
    pid: Nullable(Type.Integer()),
    backend: OneOf(['wayland', 'x11']),
    type: PublicWindowType,
    parent: Nullable(Id),
    modal: Type.Boolean(),
    x: Type.Integer(),
    y: Type.Integer(),
    width: Type.Integer(),
    height: Type.Integer(),
    workspace: Type.Integer({ description: 'Counted from zero.' }),
    output: Type.String(),
    active: Type.Boolean({ description: 'It has the keyboard.' }),
    visible: Type.Boolean({ description: 'Not minimised, nor on another workspace. It may still be covered.' }),
    responsive: Type.Boolean({ description: 'False while its application does not answer.' }),
    ...WindowStates.properties,
    tile: Nullable(Edge),
    opacity: Type.Number(),
    filters: Type.Array(Type.String(), { description: 'The names of the rules that match it.' }),
  },
  { description: 'Its rectangle is the content’s, in desktop coordinates.' },
);
export type WindowInfo = Static<typeof WindowInfo>;

export const WindowQuery = Strict({
  title: Optional(Type.String({ description: 'Part of the title, in either case.' })),
  appId: Optional(Type.String({ description: 'Part of the application id, in either case.' })),
  pid: Optional(Type.Integer()),
  filter: Optional(Type.String({ description: 'The name of a window rule.' })),
});
export type WindowQuery = Static<typeof WindowQuery>;
