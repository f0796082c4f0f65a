import type { Desktop } from '../../desktop/desktop.ts';
import type { Views } from '../../wayland/shell/views.ts';
import type { XServer } from '../protocol/x-server.ts';
import type { Clients } from './clients.ts';
import type { WindowSurfaces } from './surfaces.ts';

/** What every part of the window manager works with. */
export interface Context {
  readonly x: XServer;
  readonly desktop: Desktop;
  readonly views: Views;
  readonly surfaces: WindowSurfaces;
  readonly clients: Clients;
}
