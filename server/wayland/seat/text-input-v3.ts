import type { Rect } from '../../../protocols/common/geometry.ts';
import type { TextPurpose } from '../../../protocols/viewer/input.ts';
import { ZwpTextInputManagerV3, ZwpTextInputV3 } from '../../../protocols/wayland/index.ts';
import type { Display, Global, Resource } from '../core/index.ts';
import type { Surface } from '../surface/surface.ts';
import type { Seat } from './seat.ts';
import { purposeOf } from './text.ts';

interface State {
  readonly enabled: boolean;
  readonly caret: Rect | null;
  readonly purpose: TextPurpose;
}

/** Only one text input of a seat may be enabled. */
interface Turn {
  holder: Resource<ZwpTextInputV3> | null;
}

const disabled: State = { enabled: false, caret: null, purpose: 'text' };

/** zwp_text_input_v3: text from the viewer's input method, for GTK, foot and most others. */
export function textInputV3(display: Display, seat: Seat): Global {
  const turn: Turn = { holder: null };
  return display.addGlobal(ZwpTextInputManagerV3, { version: 1 }, () => ({
    getTextInput: (resource) => serve(resource, seat, turn),
  }));
}

function serve(resource: Resource<ZwpTextInputV3>, { keyboard, text }: Seat, turn: Turn): void {
  let surface: Surface | null = null;
  let pending = disabled;
  let commits = 0;
  let composing = '';

  /** Each `done` replaces the pre-edit, so each has to repeat it. */
  const done = (): void => {
    const end = Buffer.byteLength(composing);
    if (composing) resource.preeditString(composing, end, end);
    resource.done(commits);
  };
  const preedit = (value: string): void => {
    composing = value;
    done();
  };
  const commit = (value: string): void => {
    resource.commitString(value);
    preedit('');
  };
  const withdraw = (): void => {
    [pending, composing] = [disabled, ''];
    if (turn.holder === resource) turn.holder = null;
    text.set(resource, undefined);
  };
  const follow = (focus: Surface | null): void => {
    if (surface && !surface.destroyed) {
      // Some toolkits would enter what is left of it.
      if (composing) preedit('');
      resource.leave(surface.resource);
    }
    withdraw();
    surface = focus?.client === resource.client ? focus : null;
    if (surface) resource.enter(surface.resource);
  };

  follow(keyboard.focus);
  resource.own(keyboard.on('focus', follow));
  resource.own(withdraw);
  resource.handle({
    enable: () => ([pending, composing] = [{ ...disabled, enabled: true }, '']),
    disable: () => ([pending, composing] = [disabled, '']),
    setContentType: (_hint, code) =>
      (pending = { ...pending, purpose: purposeOf(ZwpTextInputV3.ContentPurpose, code) }),
    setCursorRectangle: (x, y, width, height) => (pending = { ...pending, caret: { x, y, width, height } }),
    // A browser's input method cannot be told what surrounds the caret.
    setSurroundingText() {},
    setTextChangeCause() {},
    commit() {
      commits = (commits + 1) >>> 0;
      const { enabled, caret, purpose } = pending;
      if (!surface || !enabled || (turn.holder ??= resource) !== resource) return withdraw();
      text.set(resource, { surface, caret, purpose, preedit, commit });
      // Clients hold back their next state until they hear that this one has arrived.
      done();
    },
  });
}
