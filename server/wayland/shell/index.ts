import type { ShellContext } from './context.ts';
import { fullscreenShell } from './fullscreen-shell.ts';
import { blur } from './kde/blur.ts';
import { plasmaShell } from './kde/plasma-shell.ts';
import { qtSurfaceExtension } from './kde/qt-surface.ts';
import { serverDecoration } from './kde/server-decoration.ts';
import { shadow } from './kde/shadow.ts';
import { layerShell } from './layer-shell.ts';
import { presentationTime } from './presentation-time.ts';
import { sessionLock } from './session-lock.ts';
import { wlShell } from './wl-shell.ts';
import { manageXdgShell } from './xdg/adapter.ts';
import { xdgDecoration } from './xdg/decoration.ts';
import { xdgShell } from './xdg/xdg-shell.ts';

/** Adds the protocols that put surfaces on the desktop, and those that say how they look there. */
export function addShells(context: ShellContext): void {
  const { display } = context;
  manageXdgShell(context, xdgShell(display));
  wlShell(context);
  fullscreenShell(context);
  layerShell(context);
  sessionLock(context);
  plasmaShell(context);
  qtSurfaceExtension(context);
  xdgDecoration(display);
  serverDecoration(display);
  blur(display);
  shadow(display);
  presentationTime(context);
}
