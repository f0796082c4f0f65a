import type { Desktop } from '../../desktop/desktop.ts';
import type { Input } from '../../input/index.ts';
import type { Display } from '../core/index.ts';
import type { Outputs } from '../output/output.ts';
import type { Seat } from '../seat/seat.ts';
import type { Views } from './views.ts';

/** What a shell protocol needs to put its surfaces on the desktop. */
export interface ShellContext {
  readonly display: Display;
  readonly desktop: Desktop;
  readonly input: Input;
  readonly outputs: Outputs;
  readonly seat: Seat;
  readonly views: Views;
}
