import { flushSync } from 'svelte';
import type { Rect } from '../../protocols/common/geometry.ts';
import type { PageAction } from '../../protocols/input/actions.ts';
import type { Overlay } from './overlays/overlay.ts';
import { stepTo, switchable } from './overlays/switching.ts';
import type { Shell } from './shell.svelte.ts';

const panelButton = (): HTMLElement | null => document.querySelector('nav button');

/** The first button of the panel, or the corner where it would be. */
const panelCorner = (): Rect => panelButton()?.getBoundingClientRect() ?? { x: 0, y: innerHeight, width: 0, height: 0 };

/** Does what a shortcut or a screen edge asks of the page. */
export function act(shell: Shell, action: PageAction): void {
  if (shell.screen.bare) return;
  const toggle = (overlay: Overlay): void =>
    shell.overlay?.kind === overlay.kind ? shell.dismiss() : shell.open(overlay);
  switch (action) {
    case 'launcher':
      return toggle({ kind: 'launcher', anchor: panelCorner() });
    case 'overview':
    case 'settings':
    case 'help':
      return toggle({ kind: action });
    case 'switcher':
      return step(shell, 1);
    case 'switcher-back':
      return step(shell, -1);
    case 'window-menu':
      return shell.state.active === null ? undefined : shell.openWindowMenu(shell.state.active);
    case 'focus-panel':
      return panelButton()?.focus({ focusVisible: true });
  }
}

function step(shell: Shell, by: number): void {
  if (shell.overlay?.kind === 'switcher') return shell.open({ kind: 'switcher', steps: shell.overlay.steps + by });
  const windows = switchable(shell.state);
  // With no active window, the first step leads to the one that was used last.
  const steps = by > 0 && !windows.some(({ active }) => active) ? 0 : by;
  const next = stepTo(windows, steps);
  if (!next) return;
  // A quick tap is over before the server's answer is here: there is nothing left to wait for.
  if (!shell.input().held.modifiers) return shell.run({ type: 'activate', id: next.id });
  shell.open({ kind: 'switcher', steps });
  flushSync();
}
