import type { Rect } from '../../../protocols/common/geometry.ts';
import type { TextPurpose } from '../../../protocols/viewer/input.ts';
import { ZwpTextInputManagerV2, ZwpTextInputV2 } from '../../../protocols/wayland/index.ts';
import type { Display, Global, Resource } from '../core/index.ts';
import { type Surface, surfaceOf } from '../surface/surface.ts';
import type { Seat } from './seat.ts';
import { purposeOf } from './text.ts';

/** zwp_text_input_v2: text from the viewer's input method, for Qt. */
export function textInputV2(display: Display, seat: Seat): Global {
  return display.addGlobal(ZwpTextInputManagerV2, { version: 1 }, () => ({
    getTextInput: (resource) => serve(resource, seat, display),
  }));
}

function serve(resource: Resource<ZwpTextInputV2>, { keyboard, text }: Seat, display: Display): void {
  const enabled = new WeakSet<Surface>();
  let surface: Surface | null = null;
  let caret: Rect | null = null;
  let purpose: TextPurpose = 'text';

  const preedit = (value: string): void => {
    const end = Buffer.byteLength(value);
    if (end) resource.preeditStyling(0, end, ZwpTextInputV2.PreeditStyle.underline);
    resource.preeditCursor(end);
    // The second string is what the client would enter if it were interrupted. The viewer decides that.
    resource.preeditString(value, '');
  };
  const commit = (value: string): void => resource.commitString(value);
  const publish = (): void =>
    text.set(resource, surface && enabled.has(surface) ? { surface, caret, purpose, preedit, commit } : undefined);
  const follow = (focus: Surface | null): void => {
    if (surface && !surface.destroyed) {
      preedit('');
      resource.leave(display.nextSerial(), surface.resource);
    }
    [caret, purpose] = [null, 'text'];
    surface = focus?.client === resource.client ? focus : null;
    if (surface) resource.enter(display.nextSerial(), surface.resource);
    publish();
  };

  follow(keyboard.focus);
  resource.own(keyboard.on('focus', follow));
  resource.own(() => text.set(resource, undefined));
  resource.handle({
    enable(wlSurface) {
      enabled.add(surfaceOf(wlSurface));
      publish();
    },
    disable(wlSurface) {
      enabled.delete(surfaceOf(wlSurface));
      publish();
    },
    setContentType: (_hint, code) => (purpose = purposeOf(ZwpTextInputV2.ContentPurpose, code)),
    setCursorRectangle: (x, y, width, height) => (caret = { x, y, width, height }),
    updateState: publish,
    // The viewer's keyboard shows for as long as a field is enabled, in the viewer's own language.
    showInputPanel() {},
    hideInputPanel() {},
    setPreferredLanguage() {},
    setSurroundingText() {},
  });
}
