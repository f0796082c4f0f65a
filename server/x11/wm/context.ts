import type { Desktop } from '../../desktop/desktop.ts';
import type { Client } from '../../wayland/core/index.ts';
import type { Seat } from '../../wayland/seat/seat.ts';
import type { Views } from '../../wayland/shell/views.ts';
import type { XServer } from '../protocol/x-server.ts';
import type { Clients } from './clients.ts';
import type { WindowSurfaces } from './surfaces.ts';

/** What every part of the window manager works with. */
export interface Context {
  readonly x: XServer;
  readonly desktop: Desktop;
  readonly views: Views;
  readonly seat: Seat;
  /** The X server, as a Wayland client. */
  readonly xwayland: Client;
  readonly surfaces: WindowSurfaces;
  readonly clients: Clients;
}

/** Whether the user holds a button or a finger down on an X11 window. */
export const isPressed = ({ seat, xwayland }: Context): boolean => seat.isHeld(xwayland, null);
