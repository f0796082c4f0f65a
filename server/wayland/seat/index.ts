import { type Log, silentLog } from '../../base/log.ts';
import type { Input } from '../../input/index.ts';
import type { Display } from '../core/index.ts';
import type { Outputs } from '../output/output.ts';
import type { Views } from '../shell/views.ts';
import { fakeInput } from './fake-input.ts';
import { feedSeat } from './feed.ts';
import { reportFeedback } from './feedback.ts';
import { pointerConstraints } from './pointer-constraints.ts';
import { relativePointer } from './relative-pointer.ts';
import { Scene } from './scene.ts';
import { Seat } from './seat.ts';
import { shortcutsInhibit } from './shortcuts-inhibit.ts';
import { textInputV2 } from './text-input-v2.ts';
import { textInputV3 } from './text-input-v3.ts';
import { virtualKeyboard } from './virtual-keyboard.ts';
import { virtualPointer } from './virtual-pointer.ts';

interface SeatOptions {
  display: Display;
  input: Input;
  views: Views;
  outputs: Outputs;
  log?: Log;
}

/** The desktop's seat, with every input protocol. */
export function addSeat({ display, input, views, outputs, log = silentLog }: SeatOptions): Seat {
  const seat = new Seat(display, input.keyboard);
  const parts = { display, input, views, outputs, scene: new Scene(input.desktop, views) };
  feedSeat(seat, parts);
  reportFeedback(seat, parts);

  relativePointer(display, seat);
  pointerConstraints(display, seat);
  textInputV3(display, seat);
  textInputV2(display, seat);
  shortcutsInhibit(display, seat, (inhibited) => (input.shortcutsInhibited = inhibited));
  fakeInput(display, input, log);
  virtualPointer(display, input);
  virtualKeyboard(display, input);
  return seat;
}
