import type { Cleanup } from '../../protocols/common/scope.ts';
import type { Connection } from '../viewer/connection.ts';

/** Keeps the page in the theme and the accent colour that the desktop's settings choose. */
export function followTheme(connection: Connection): Cleanup {
  return connection.receive('settings', ({ settings }) => {
    const { theme, accent } = settings.appearance;
    Object.assign(document.documentElement.dataset, { theme, accent });
  });
}
