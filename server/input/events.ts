import type { Point } from '../../protocols/common/geometry.ts';
import type { ViewId } from '../../protocols/desktop/window.ts';
import type { Key } from '../../protocols/input/codes.ts';
import type { Device } from './device.ts';
import type { Place } from './place.ts';

/** `window` is where text was composed, if it must go to no other. */
interface Text {
  readonly text: string;
  readonly window: ViewId | null;
}

/** How far to scroll right and down, in the unit of `wheelStep`. */
export interface Scroll extends Point {
  /** From a device that speaks Wayland itself: its own axis values, and whether they come from a wheel. */
  readonly native?: Point & { readonly wheel: boolean };
}

/** What a device reports. */
export type InputEvent =
  | { type: 'key-down'; key: Key; repeat: boolean }
  | { type: 'key-up'; key: Key }
  /** Text to be typed key by key. */
  | ({ type: 'typing' } & Text)
  /** Text from an input method. Applications that cannot take it whole have it typed. */
  | ({ type: 'commit' } & Text)
  | ({ type: 'preedit' } & Text)
  /** `delta` is how far the device moved, even if the pointer could not follow. */
  | { type: 'motion'; place: Place; delta: Point }
  /** The pointer left the viewer's page. */
  | { type: 'leave' }
  | { type: 'button'; button: number; pressed: boolean }
  | { type: 'scroll'; delta: Scroll }
  | { type: 'touch-down'; id: number; place: Place }
  | { type: 'touch-move'; id: number; place: Place }
  | { type: 'touch-up'; id: number }
  | { type: 'touch-cancel' };

export type EventOf<Type extends string> = Extract<InputEvent, { type: Type }>;

/** What passed the filters, for the seat. Keys reach it through the `Keyboard`. */
export type SeatEvent =
  | EventOf<'commit' | 'preedit' | 'motion' | 'button' | 'scroll' | `touch-${string}`>
  /** The releases that follow are not the user's: a drag must not drop. */
  | { type: 'interrupt' };

/** Returns true to keep an event from later filters and from applications. Whatever went down does come up. */
export type Filter = (event: InputEvent, device: Device) => boolean;

/** Whether an event ends something, and begins nothing. */
export const isRelease = (event: InputEvent): boolean =>
  event.type === 'button' ? !event.pressed : ['key-up', 'touch-up', 'touch-cancel', 'leave'].includes(event.type);

export const isKeyboardEvent = (
  event: InputEvent,
): event is EventOf<`key-${string}` | 'typing' | 'commit' | 'preedit'> => 'key' in event || 'text' in event;

/** Tells the keys of one device apart. A key may change its symbol while it is down, but not its position. */
export const idOfKey = ({ code, symbol }: Key): number => code ?? -(symbol ?? 0);
