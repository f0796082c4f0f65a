import { overlaps } from '../../../protocols/common/geometry.ts';
import type { UserCommand } from '../../../protocols/desktop/command.ts';
import type { ViewId, Window, WindowStates } from '../../../protocols/desktop/window.ts';
import {
  uintArray,
  type WlOutput,
  ZwlrForeignToplevelHandleV1,
  ZwlrForeignToplevelManagerV1,
} from '../../../protocols/wayland/index.ts';
import { isOrdinary } from '../../desktop/abilities.ts';
import type { Desktop } from '../../desktop/desktop.ts';
import type { Display, Global, Resource } from '../core/index.ts';
import { Announcer } from '../desktop/announcer.ts';
import { follow, followWindows, Roster, type Shown } from '../desktop/follow.ts';
import { request } from '../desktop/request.ts';
import type { TaskRects } from '../desktop/task-rects.ts';
import { outputNameOf, type Outputs } from '../output/output.ts';
import { type Surface, surfaceOf } from '../surface/surface.ts';

type Handle = Resource<ZwlrForeignToplevelHandleV1>;

interface Needs {
  readonly desktop: Desktop;
  readonly outputs: Outputs;
  readonly taskRects: TaskRects;
}

interface Toplevel extends Shown<Window> {
  readonly handle: Handle;
}

const { State } = ZwlrForeignToplevelHandleV1;
const fullscreenSince = 2;

/** The protocol has no state for a window that wants no task, so such a window is not listed. */
const isTask = (window: Window): boolean => isOrdinary(window) && !window.skipTaskbar;

const statesOf = (window: Window, version: number): number[] =>
  [
    window.maximizedHorizontally && window.maximizedVertically && State.maximized,
    window.minimized && State.minimized,
    window.active && State.activated,
    window.fullscreen && version >= fullscreenSince && State.fullscreen,
  ].filter((state) => state !== false);

function serveRequests(handle: Handle, id: ViewId, { desktop, taskRects }: Needs): void {
  const ask = (command: UserCommand): boolean => request(desktop, command);
  const set = (states: Partial<WindowStates>): boolean => ask({ type: 'set-states', id, states });
  let panel: Surface | undefined;
  handle.handle({
    setMaximized: () => set({ maximizedHorizontally: true, maximizedVertically: true, minimized: false }),
    unsetMaximized: () => set({ maximizedHorizontally: false, maximizedVertically: false }),
    setMinimized: () => set({ minimized: true }),
    unsetMinimized: () => set({ minimized: false }),
    setFullscreen(output) {
      if (output) ask({ type: 'send-to-output', id, output: outputNameOf(output) });
      set({ fullscreen: true, minimized: false });
    },
    unsetFullscreen: () => set({ fullscreen: false }),
    activate: () => ask({ type: 'activate', id }),
    close: () => ask({ type: 'close', id }),
    setRectangle(surface, x, y, width, height) {
      if (width < 0 || height < 0) throw handle.error('invalidRectangle', `a rectangle cannot be ${width}x${height}`);
      // Unlike Plasma's, this protocol has one rectangle for a window, on whichever panel was named last.
      if (panel && panel !== surfaceOf(surface)) taskRects.set(id, panel, null);
      panel = surfaceOf(surface);
      taskRects.set(id, panel, width || height ? { x, y, width, height } : null);
    },
  });
}

function describe(
  handle: Handle,
  { desktop, outputs }: Needs,
  handleOf: (id: ViewId | null) => Handle | null,
): Toplevel {
  const announcer = new Announcer(handle);
  let entered: readonly Resource<WlOutput>[] = [];
  return {
    handle,
    update(window) {
      announcer.send('title', window.title);
      announcer.send('appId', window.appId);
      announcer.send('state', uintArray(statesOf(window, handle.version)));
      announcer.send('parent', handleOf(window.parent));
      const now = desktop.state.outputs
        .filter((output) => output.enabled && (output.name === window.output || overlaps(output, window)))
        .flatMap(({ name }) => [...outputs.resourcesOf(name, handle.client)]);
      const left = entered.filter((output) => !now.includes(output));
      const joined = now.filter((output) => !entered.includes(output));
      for (const output of left) handle.outputLeave(output);
      for (const output of joined) handle.outputEnter(output);
      entered = now;
      if (announcer.takeChanged() || left.length || joined.length) handle.done();
    },
    remove() {
      handle.closed();
      handle.retire();
    },
  };
}

/** wlr-foreign-toplevel-management: lets a trusted taskbar list and drive the windows. */
export function foreignToplevel(display: Display, needs: Needs): Global {
  const { desktop, outputs } = needs;
  return display.addGlobal(ZwlrForeignToplevelManagerV1, { version: 3, trusted: true }, (manager) => {
    const { client } = manager;
    const handleOf = (id: ViewId | null): Handle | null => toplevels.get(id)?.handle ?? null;
    const toplevels = new Roster<Window, Toplevel>(
      ({ id }) => id,
      ({ id }) => {
        const handle = manager.toplevel();
        serveRequests(handle, id, needs);
        return describe(handle, needs, handleOf);
      },
    );
    const refresh = (): void => desktop.state.windows.forEach((window) => toplevels.get(window.id)?.update(window));

    // `stop` ends only the announcing of new windows, so these last as long as the client.
    client.own(followWindows(desktop, client, (windows) => toplevels.set(windows.filter(isTask))));
    client.own(follow(desktop, 'outputs', refresh));
    client.own(outputs.on('bind', (output) => output.client === client && refresh()));
    return {
      stop() {
        manager.finished();
        manager.destroy();
      },
    };
  });
}
