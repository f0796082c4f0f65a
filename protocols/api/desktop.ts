import { type Static, Type } from '@sinclair/typebox';
import { Nullable } from '../common/schema.ts';

export const DesktopInfo = Type.Object({
  waylandSocket: Type.String({ description: 'An absolute path, for WAYLAND_DISPLAY.' }),
  trustedSocket: Type.String({ description: 'The same for clients that may watch and drive others.' }),
  x11Display: Nullable(Type.String(), { description: 'For DISPLAY. Null without Xwayland.' }),
  x11Authority: Nullable(Type.String(), { description: 'An absolute path, for XAUTHORITY.' }),
  dbusAddress: Nullable(Type.String(), { description: 'For DBUS_SESSION_BUS_ADDRESS. Null without D-Bus.' }),
});
export type DesktopInfo = Static<typeof DesktopInfo>;

export const Status = Type.Object({
  name: Type.String(),
  version: Type.String(),
  pid: Type.Integer(),
  url: Type.String({ description: 'The page, without a token.' }),
  startedAt: Type.String({ description: 'ISO 8601.' }),
  kiosk: Type.Boolean(),
  locked: Type.Boolean(),
  windows: Type.Integer(),
  viewers: Type.Integer(),
  memoryBytes: Type.Integer({ description: 'The resident memory of the server, without its applications.' }),
});
export type Status = Static<typeof Status>;

export const WorkspacesInfo = Type.Object({
  names: Type.Array(Type.String()),
  current: Type.Integer({ description: 'Counted from zero.' }),
  rows: Type.Integer(),
  wrap: Type.Boolean(),
});
export type WorkspacesInfo = Static<typeof WorkspacesInfo>;

export const ClientInfo = Type.Object({
  id: Type.Integer(),
  pid: Nullable(Type.Integer()),
  program: Type.String({ description: 'The name of its process. All X11 applications are behind Xwayland.' }),
  trusted: Type.Boolean(),
  objects: Type.Integer({ description: 'Its Wayland objects.' }),
  mappedBytes: Type.Integer({ description: 'The memory that it shares with the server.' }),
  pixelBytes: Type.Integer({ description: 'The server’s own copies of what it drew.' }),
  residentBytes: Nullable(Type.Integer(), { description: 'The resident memory of its process.' }),
});
export type ClientInfo = Static<typeof ClientInfo>;
