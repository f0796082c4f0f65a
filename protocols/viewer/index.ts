// The viewer protocol. It is internal: a page and a server from different builds never speak it to each other.
import { type AppsEvents, appsRequests } from './apps.ts';
import { type ClipboardEvents, clipboardRequests } from './clipboard.ts';
import { type DesktopEvents, desktopRequests } from './desktop.ts';
import { type InputEvents, inputRequests } from './input.ts';
import type { BodiesOf, Link } from './link.ts';
import { type SessionEvents, sessionRequests } from './session.ts';
import { type SoundEvents, soundRequests } from './sound.ts';
import { type StreamEvents, streamRequests } from './stream.ts';

/** What a viewer may send, each with its schema and the capability that it needs. */
export const requests = {
  ...sessionRequests,
  ...desktopRequests,
  ...streamRequests,
  ...inputRequests,
  ...clipboardRequests,
  ...appsRequests,
  ...soundRequests,
};

export type Requests = BodiesOf<typeof requests>;

/** What the server sends. */
export type Events = SessionEvents &
  DesktopEvents &
  StreamEvents &
  InputEvents &
  ClipboardEvents &
  AppsEvents &
  SoundEvents;

export type ServerLink = Link<Requests, Events>;
export type BrowserLink = Link<Events, Requests>;
