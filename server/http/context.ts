import type { IncomingMessage } from 'node:http';
import type { DesktopInfo } from '../../protocols/api/desktop.ts';
import type { Apps } from '../apps/index.ts';
import type { Log } from '../base/log.ts';
import type { Paths } from '../base/paths.ts';
import type { ConfigStore } from '../config/store.ts';
import type { Desktop } from '../desktop/desktop.ts';
import type { Viewer } from '../desktop/viewer.ts';
import type { Input } from '../input/index.ts';
import type { Pictures } from '../stream/picture.ts';
import type { Display } from '../wayland/core/display.ts';
import type { Credentials } from './credentials.ts';
import type { Doorman } from './doorman.ts';
import type { Figures } from './figures.ts';
import type { Site } from './pages.ts';
import type { Caller, Perimeter } from './perimeter.ts';
import type { SavedOutputs } from './saved-outputs.ts';
import type { Viewers } from './viewers.ts';

/** The running desktop, as far as the API and the socket reach into it. */
export interface Services {
  readonly desktop: Desktop;
  readonly config: ConfigStore;
  readonly paths: Paths;
  readonly log: Log;
  readonly pictures: Pictures;
  readonly stream: { framesSent(viewer: number): number };
  readonly compositor: { readonly display: Display };
  readonly input: Input;
  readonly apps: Apps;
  readonly addresses: DesktopInfo;
  /** Hands a signed-in viewer to every service. */
  readonly attach: (viewer: Viewer) => void;
}

/** What routes are given: the services, and the parts of the server itself. */
export interface Context extends Services {
  readonly credentials: Credentials;
  readonly perimeter: Perimeter;
  readonly doorman: Doorman;
  readonly site: Site;
  readonly viewers: Viewers;
  readonly figures: Figures;
  readonly savedOutputs: SavedOutputs;
  /** Whether a request came over the control socket. */
  readonly isLocal: (request: IncomingMessage) => boolean;
  /** The address of the desktop's page, by the name that `caller` used if there is no better one. */
  readonly pageUrl: (caller?: Caller) => string;
  readonly port: number;
  /** Begins the end of the whole desktop. */
  readonly shutDown: () => void;
}
