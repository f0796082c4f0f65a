import type { Desktop } from '../../desktop/desktop.ts';
import type { Clipboard } from '../../input/clipboard/clipboard.ts';
import type { Display } from '../core/index.ts';
import type { Seat } from '../seat/seat.ts';
import type { Views } from '../shell/views.ts';
import { dataControl } from './data-control.ts';
import { dataDevice } from './data-device.ts';
import { showDragIcon } from './drag-icon.ts';
import { Drags } from './drag.ts';
import { primarySelection } from './primary-selection.ts';

interface TransferOptions {
  readonly display: Display;
  readonly seat: Seat;
  readonly views: Views;
  readonly desktop: Desktop;
  readonly clipboard: Clipboard;
}

/** Adds the protocols that carry data between clients. Other parties join in drags through the result. */
export function addTransferGlobals({ display, seat, views, desktop, clipboard }: TransferOptions): Drags {
  const drags = new Drags();
  // A file manager answers a drop with a menu, which only a client that has the keyboard may open.
  drags.on('drop', (surface) => {
    const id = views.of(surface)?.id;
    if (id !== undefined) desktop.run({ type: 'request-activation', id, byUser: true });
  });
  const { selection, primary } = clipboard;
  dataDevice(display, { seat, selection, drags, showIcon: (surface) => showDragIcon(desktop, views, surface) });
  primarySelection(display, seat, primary);
  dataControl(display, clipboard);
  return drags;
}
