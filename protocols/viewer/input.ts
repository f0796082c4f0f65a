// Keys, pointer and touch travel as packets (../input/packet.ts). These are the rarer messages around them.
import { Type } from '@sinclair/typebox';
import type { Point, Rect } from '../common/geometry.ts';
import { Id, Nullable } from '../common/schema.ts';
import type { ViewId } from '../desktop/window.ts';
import type { PageAction } from '../input/actions.ts';
import type { Keysym } from '../input/codes.ts';
import { request } from './link.ts';

/** `window` is where the text was composed: it is dropped if another has the keyboard by now. Null for any. */
const composed = { window: Nullable(Id), text: Type.String({ maxLength: 262_144 }) };

export const inputRequests = {
  /** Text that no single key made: from an input method, a dead key or a phone's keyboard. */
  text: request('input', composed),
  /** What an input method is still composing. */
  preedit: request('input', composed),
  /** Presses and releases a combination such as `Ctrl+Alt+Delete`. */
  keys: request('input', { keys: Type.String({ maxLength: 128 }) }),
};

export interface CursorImage {
  /** A PNG data URL. */
  readonly url: string;
  /** Pixels of the image to one desktop unit. */
  readonly scale: number;
  /** In desktop units. */
  readonly hotspot: Point;
}

export type TextPurpose = 'text' | 'numeric' | 'decimal' | 'tel' | 'url' | 'email' | 'password';

/** What applications ask of the viewer's devices. Each is null while none does. */
export interface Feedback {
  /** The cursor of the view that has the pointer. A null image hides it. */
  cursor: { view: ViewId; image: CursorImage | null } | null;
  pointerLock: { view: ViewId } | null;
  /** The text field that has the keyboard. `caret` counts from the content of the view. */
  textField: { view: ViewId; caret: Rect | null; purpose: TextPurpose } | null;
}

export interface Shortcut {
  /** As in the config, such as `Ctrl+Alt+O`. */
  readonly keys: string;
  readonly modifiers: number;
  /** Null for a button or the wheel. */
  readonly symbol: Keysym | null;
  /** Shortcuts that do the same have the same `action`. */
  readonly action: string;
  readonly description: string;
}

export interface InputEvents {
  feedback: Partial<Feedback>;
  'input-settings': { shortcuts: Shortcut[]; commandIsControl: boolean };
  action: { action: PageAction };
}
