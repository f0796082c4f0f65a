import type { MenuGroups } from '../ui/menu.ts';
import type { Shell } from './shell.svelte.ts';

/** The menu of the wallpaper. On an output without a panel it is the way to everything else. */
export const desktopMenu = (shell: Shell): MenuGroups => [
  [
    shell.can('launch') && {
      label: 'Open a terminal',
      run: () => shell.connection.send('launch', { application: null }),
    },
    { label: 'Overview', run: () => shell.open({ kind: 'overview' }) },
  ],
  [
    { label: 'Shortcuts', run: () => shell.open({ kind: 'help' }) },
    shell.can('settings') && { label: 'Settings', run: () => shell.open({ kind: 'settings' }) },
  ],
];
