// An X11 client that drags follows the pointer itself, and looks for its target among X11's windows. So for that long,
// each of the other windows gets an invisible stand-in there, at the same place in the stack.
import { isEmpty, rectOf } from '../../../protocols/common/geometry.ts';
import type { Cleanup } from '../../../protocols/common/scope.ts';
import type { DesktopState } from '../../../protocols/desktop/state.ts';
import { none } from '../protocol/x-server.ts';
import type { Context } from '../wm/context.ts';
import { WmState } from '../wm/hints.ts';
import type { Stacking } from '../wm/stacking.ts';
import { xdndVersion } from './xdnd.ts';

export function raiseStandIns({ x, desktop }: Context, stacking: Stacking): Cleanup {
  const { standIns } = stacking;

  const follow = (state: DesktopState): void => {
    const wanted = new Map(
      state.windows.filter((it) => it.visible && it.backend !== 'x11' && !isEmpty(it)).map((it) => [it.id, rectOf(it)]),
    );
    for (const [id, standIn] of standIns) {
      if (wanted.has(id)) continue;
      x.destroyWindow(standIn);
      standIns.delete(id);
    }
    for (const [id, rect] of wanted) {
      const known = standIns.get(id);
      if (known) x.configure(known, rect);
      else {
        const standIn = x.createInputWindow(rect);
        x.setWords(standIn, 'XdndAware', 'ATOM', [xdndVersion]);
        // Toolkits know an application's window from a frame by this property.
        x.setWords(standIn, 'WM_STATE', 'WM_STATE', [WmState.normal, none]);
        x.map(standIn);
        standIns.set(id, standIn);
      }
    }
    stacking.follow(desktop.state);
  };

  follow(desktop.state);
  const unwatch = desktop.on('change', (state, before) => state.windows !== before.windows && follow(state));
  return () => {
    unwatch();
    follow({ ...desktop.state, windows: [] });
  };
}
