// All that the desktop does for X11 clients while one Xwayland runs.
import { WaypaneError } from '../../protocols/common/errors.ts';
import { Scope } from '../../protocols/common/scope.ts';
import type { Log } from '../base/log.ts';
import type { Desktop } from '../desktop/desktop.ts';
import type { Clipboard } from '../input/clipboard/clipboard.ts';
import type { Compositor } from '../wayland/compositor.ts';
import type { Client } from '../wayland/core/index.ts';
import { forcedAction } from '../wayland/transfer/data-device.ts';
import type { Drags } from '../wayland/transfer/drag.ts';
import { type XServer, none } from './protocol/x-server.ts';
import { DragFromX11 } from './transfer/drag-from-x11.ts';
import { x11Destination } from './transfer/drag-to-x11.ts';
import { wordsAs } from './transfer/owner.ts';
import { SelectionBridge } from './transfer/selection-bridge.ts';
import { Clients } from './wm/clients.ts';
import { type Context, isPressed } from './wm/context.ts';
import { claim, vacancy } from './wm/manager-selection.ts';
import { WindowSurfaces } from './wm/surfaces.ts';
import { WindowManager } from './wm/window-manager.ts';

export interface Services {
  readonly desktop: Desktop;
  readonly compositor: Compositor;
  readonly clipboard: Clipboard;
  readonly log: Log;
}

/** Resolves when the X server has gone. `xwayland` is the same process, as a Wayland client. */
export async function runSession(x: XServer, xwayland: Client, services: Services): Promise<void> {
  const { desktop, compositor, clipboard, log } = services;
  const { scope } = x;
  // The model refuses what a client asks amiss, such as a workspace that does not exist. X11 has no way to say so.
  x.on('error', (err) =>
    log[err instanceof WaypaneError ? 'debug' : 'error']({ err }, 'could not handle an X11 event'),
  );
  const surfaces = new WindowSurfaces(x, xwayland, compositor.surfaces);
  const { views, seat } = compositor;
  const context: Context = { x, desktop, views, seat, xwayland, surfaces, clients: new Clients() };

  x.redirectWindows();
  x.setRootCursor();
  await shareSelections(x, clipboard, scope);
  while (!scope.closed) {
    await manageWindows(context, compositor.drags);
    if (!scope.closed) log.warn('Another window manager has taken over. X11 windows stay hidden until it ends.');
    await vacancy(x, 'WM_S0');
  }
}

async function shareSelections(x: XServer, clipboard: Clipboard, scope: Scope): Promise<void> {
  const bridge = new SelectionBridge(x, 'CLIPBOARD', clipboard.selection, scope);
  new SelectionBridge(x, 'PRIMARY', clipboard.primary, scope);

  // A toolkit that is about to exit asks the clipboard manager to save what it has copied, and waits for the answer.
  const save = async () => {
    await bridge.settled;
    await clipboard.saved();
    return wordsAs('NULL', []);
  };
  const manager = await claim(x, 'CLIPBOARD_MANAGER', new Map([[x.atoms.SAVE_TARGETS, save]]));
  void manager.lost.then(manager.resign);
}

/** Resolves when another window manager takes over, or the X server has gone. */
async function manageWindows(context: Context, drags: Drags): Promise<void> {
  const { x, seat } = context;
  const manager = new WindowManager(context);
  const scope = new Scope();
  try {
    const drag = new DragFromX11({ ...context, drags, stacking: manager.stacking }, scope);
    scope.own(
      x.watchOwner('XdndSelection', ({ owner, lost }) => {
        if (lost) drag.sourceLost();
        else if (owner !== none && !x.isOurs(owner) && isPressed(context)) drag.begin();
      }),
    );
    scope.own(seat.on('released', () => drag.release()));
    scope.own(drags.addDestination(x11Destination(context, () => forcedAction(seat))));

    const compositing = await claim(x, '_NET_WM_CM_S0');
    void compositing.lost.then(scope.own(compositing.resign));
    // Xwayland lets no client in until this one has an owner, so it comes last.
    const managing = await claim(x, 'WM_S0');
    await manager.adopt();
    await managing.lost;
    await manager.close();
    managing.resign();
  } finally {
    scope.close();
  }
}
