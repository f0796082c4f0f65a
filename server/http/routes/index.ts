import type { Context } from '../context.ts';
import type { Api } from '../route.ts';
import { appRoutes } from './apps.ts';
import { controlRoutes } from './control.ts';
import { desktopRoutes } from './desktop.ts';
import { eventRoutes } from './events.ts';
import { fileRoutes } from './files.ts';
import { inputRoutes } from './input.ts';
import { outputRoutes } from './outputs.ts';
import { recordingRoutes } from './recordings.ts';
import { screenshotRoutes } from './screenshots.ts';
import { sessionRoutes } from './session.ts';
import { settingsRoutes } from './settings.ts';
import { sharingRoutes } from './sharing.ts';
import { shellRoutes } from './shell.ts';
import { windowRoutes } from './windows.ts';

/** All of `/api/v1`. */
export const routes: ((api: Api, context: Context) => void)[] = [
  sessionRoutes,
  desktopRoutes,
  windowRoutes,
  outputRoutes,
  eventRoutes,
  inputRoutes,
  screenshotRoutes,
  recordingRoutes,
  sharingRoutes,
  appRoutes,
  fileRoutes,
  settingsRoutes,
  shellRoutes,
  controlRoutes,
];
