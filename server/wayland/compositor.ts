import { join } from 'node:path';
import type { Scope } from '../../protocols/common/scope.ts';
import type { Log } from '../base/log.ts';
import type { Paths } from '../base/paths.ts';
import type { Desktop } from '../desktop/desktop.ts';
import type { Clipboard } from '../input/clipboard/clipboard.ts';
import type { Idle } from '../input/idle.ts';
import type { Input } from '../input/index.ts';
import type { Pictures } from '../stream/picture.ts';
import { Display } from './core/index.ts';
import { addDesktopProtocols } from './desktop/index.ts';
import { addOutputs } from './output/index.ts';
import type { Outputs } from './output/output.ts';
import { addSeat } from './seat/index.ts';
import type { Seat } from './seat/seat.ts';
import { addShells } from './shell/index.ts';
import { Views } from './shell/views.ts';
import { type Surfaces, addSurfaces } from './surface/index.ts';
import type { Drags } from './transfer/drag.ts';
import { addTransferGlobals } from './transfer/index.ts';

interface CompositorOptions {
  readonly desktop: Desktop;
  readonly pictures: Pictures;
  readonly input: Input;
  readonly idle: Idle;
  readonly clipboard: Clipboard;
  readonly paths: Pick<Paths, 'runtime'>;
  readonly log: Log;
  readonly scope: Scope;
}

export interface Compositor {
  readonly display: Display;
  readonly surfaces: Surfaces;
  readonly outputs: Outputs;
  readonly views: Views;
  readonly seat: Seat;
  readonly drags: Drags;
  readonly clipboard: Clipboard;
  readonly waylandSocket: string;
  /** Its clients also get the globals that watch or drive others. */
  readonly trustedSocket: string;
}

/** Serves the desktop to Wayland clients, with every global that it has. */
export function startCompositor(options: CompositorOptions): Compositor {
  const { desktop, pictures, input, idle, clipboard, paths, log, scope } = options;
  const display = new Display({ log });
  scope.own(() => display.close());

  const surfaces = addSurfaces(display);
  const outputs = addOutputs(display);
  const views = new Views({ desktop, pictures, outputs });
  const offerOutputs = (): void => {
    const enabled = desktop.state.outputs.filter((it) => it.enabled);
    outputs.set(enabled.toSorted((a, b) => Number(b.primary) - Number(a.primary)));
  };
  offerOutputs();
  display.own(
    desktop.on('change', (state, before) => {
      if (state.outputs !== before.outputs) offerOutputs();
      views.follow(state, before);
    }),
  );

  const seat = addSeat({ display, input, views, outputs, log });
  const context = { display, desktop, input, outputs, seat, views };
  addShells(context);
  addDesktopProtocols({ ...context, pictures, idle });
  const drags = addTransferGlobals({ display, seat, views, desktop, clipboard });

  const waylandSocket = join(paths.runtime, 'wayland-0');
  const trustedSocket = join(paths.runtime, 'wayland-trusted');
  display.listen(waylandSocket);
  display.listen(trustedSocket, { trusted: true });
  return { display, surfaces, outputs, views, seat, drags, clipboard, waylandSocket, trustedSocket };
}
