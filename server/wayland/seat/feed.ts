import { Button } from '../../../protocols/input/codes.ts';
import type { EventOf, SeatEvent } from '../../input/events.ts';
import type { Input } from '../../input/index.ts';
import type { Place } from '../../input/place.ts';
import type { Display } from '../core/index.ts';
import { pingers } from '../shell/pinger.ts';
import type { Views } from '../shell/views.ts';
import type { Hit } from './grabs.ts';
import type { Scene } from './scene.ts';
import type { Seat } from './seat.ts';

/** Feeds a seat from the desktop: the keyboard follows the active window, and filtered input finds its surfaces. */
export function feedSeat(seat: Seat, parts: { display: Display; input: Input; views: Views; scene: Scene }): void {
  const { display, input, views, scene } = parts;
  const { desktop } = input;
  /** The finger that acts as the mouse, for a client that knows nothing of touch. */
  let mouseFinger: number | undefined;

  const hitAt = (place: Place): Hit | null => (desktop.state.interaction ? null : scene.hitAt(place));
  const point = (place: Place, delta = { x: 0, y: 0 }): void =>
    seat.pointer.move(hitAt(place), { locate: scene.locator(place), delta });

  const liftMouseFinger = (): void => {
    if (mouseFinger !== undefined) seat.pointer.button(Button.left, false);
    mouseFinger = undefined;
  };

  const touchDown = ({ id, place }: EventOf<'touch-down'>): void => {
    const hit = hitAt(place);
    if (!hit || seat.touch.isHeardBy(hit.surface.client)) return seat.touch.down(id, hit);
    if (seat.pointer.pressed) return;
    mouseFinger = id;
    point(place);
    seat.pointer.button(Button.left, true);
  };

  const deliver = (event: SeatEvent): void => {
    switch (event.type) {
      case 'motion':
        return mouseFinger === undefined ? point(event.place, event.delta) : undefined;
      case 'button':
        return seat.pointer.button(event.button, event.pressed);
      case 'scroll':
        return seat.pointer.scroll(event.delta);
      case 'touch-down':
        return touchDown(event);
      case 'touch-move':
        if (event.id === mouseFinger) return point(event.place);
        return seat.touch.move(event.id, hitAt(event.place), { locate: scene.locator(event.place) });
      case 'touch-up':
        return event.id === mouseFinger ? liftMouseFinger() : seat.touch.up(event.id);
      case 'touch-cancel':
        if (mouseFinger !== undefined) seat.cancelDrag();
        liftMouseFinger();
        return seat.touch.cancel();
      case 'interrupt':
        return seat.cancelDrag();
      case 'preedit':
        return seat.text.field?.preedit(event.text);
      case 'commit':
        return seat.text.field?.commit(event.text);
    }
  };

  const focusActive = (): void => {
    const { active } = desktop.state;
    seat.keyboard.setFocus((active !== null && views.get(active)?.surface) || null);
  };

  let hasNews = false;
  display.own(input.keyboard.on('key', (_code, pressed) => (hasNews ||= pressed)));
  display.own(input.on('event', ({ type }) => (hasNews ||= type === 'commit')));
  // Each state of a text field is answered, and the answer may be what lets earlier text in.
  seat.text.on('change', () => (hasNews = true));
  input.isBehind = () => {
    const pinger = seat.keyboard.focus && pingers.get(seat.keyboard.focus.client);
    if (hasNews) pinger?.mark();
    hasNews = false;
    return pinger?.behind ?? false;
  };

  // No other client's menu may come between the user and the locker.
  seat.allowsPopup = ({ client }) => {
    const { locked, active } = desktop.state;
    return !locked || (active !== null && views.get(active)?.surface.client === client);
  };
  display.own(input.on('event', deliver));
  display.own(
    desktop.on('change', (state, before) => {
      if (state.locked !== before.locked) seat.dismissPopups();
      focusActive();
      if (!state.interaction === !before.interaction) return;
      if (state.interaction) seat.takeOver();
      input.refreshPointer();
    }),
  );
  display.own(
    views.on('layout', () => {
      // An X11 window can be active before it has a surface.
      focusActive();
      input.refreshPointer();
    }),
  );
}
