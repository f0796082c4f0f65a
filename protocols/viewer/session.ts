import { type Static, Type } from '@sinclair/typebox';
import type { Point } from '../common/geometry.ts';
import { Coordinate, Nullable, Strict } from '../common/schema.ts';
import type { Grant } from '../desktop/capability.ts';
import { request } from './link.ts';

/** The body of `hello`, a socket's first message. Behind single sign-on it needs no credential. */
export const Hello = Type.Object({ credential: Nullable(Type.String({ maxLength: 1024 })) });
export type Hello = Static<typeof Hello>;

export const sessionRequests = {
  /** Where the viewer points, in desktop coordinates, for the others to see. Null once it has left the page. */
  'point-at': request('view-desktop', { point: Nullable(Strict({ x: Coordinate, y: Coordinate })) }),
};

export interface SessionEvents {
  /** The answer to `hello`. */
  welcome: { build: string; viewer: number; name: string; grant: Grant };
  /** `roundTrip` is the latest that the server measured, in milliseconds. */
  heartbeat: { roundTrip: number | null };
  /** The other viewers of the desktop. */
  peers: { peers: { id: number; name: string }[] };
  'peer-point': { id: number; point: Point | null };
}
