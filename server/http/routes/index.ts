import type { Context } from '../context.ts';
import type { Api } from '../route.ts';
import { appRoutes } from './apps.ts';
import { controlRoutes } from './control.ts';
import { desktopRoutes } from './desktop.ts';
import { fileRoutes } from './files.ts';
import { outputRoutes } from './outputs.ts';
import { screenshotRoutes } from './screenshots.ts';
import { sessionRoutes } from './session.ts';
import { settingsRoutes } from './settings.ts';
import { sharingRoutes } from './sharing.ts';
import { windowRoutes } from './windows.ts';

/** All of `/api/v1`. */
export const routes: ((api: Api, context: Context) => void)[] = [
  sessionRoutes,
  desktopRoutes,
  windowRoutes,
  outputRoutes,
  screenshotRoutes,
  sharingRoutes,
  appRoutes,
  fileRoutes,
  settingsRoutes,
  controlRoutes,
];
