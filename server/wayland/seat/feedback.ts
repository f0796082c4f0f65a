import { Bitmap } from '../../../native/pixels.ts';
import { translate } from '../../../protocols/common/geometry.ts';
import type { CursorImage } from '../../../protocols/viewer/input.ts';
import { encodePng } from '../../base/png.ts';
import type { Input } from '../../input/index.ts';
import type { Display } from '../core/index.ts';
import type { Outputs } from '../output/output.ts';
import type { Views } from '../shell/views.ts';
import { origin, surfaceToBuffer } from '../surface/projection.ts';
import { type Cursor, cursorFrame } from './cursor.ts';
import type { Scene } from './scene.ts';
import type { Seat } from './seat.ts';

/** Browsers show no cursor that is larger than 128 of their own pixels. */
const largestCursor = { units: 128, scale: 4 };

function imageOf({ surface, hotspot }: Cursor): CursorImage | null {
  if (!surface?.bitmap || !surface.projection) return null;
  const { bitmap, projection } = surface;
  const scale = Math.min(projection.crop.width / projection.size.width, largestCursor.scale);
  const [width, height] = [
    Math.min(surface.size.width, largestCursor.units),
    Math.min(surface.size.height, largestCursor.units),
  ];
  const image = new Bitmap({ width: Math.ceil(width * scale), height: Math.ceil(height * scale) });
  const source = surfaceToBuffer({ ...origin, width, height }, projection);
  image.compose([{ bitmap, source, target: image.bounds, transform: projection.transform }], [image.bounds]);
  const png = encodePng({ width: image.width, height: image.height, pixels: image.read() });
  image.close();
  return { url: `data:image/png;base64,${png.toString('base64')}`, scale, hotspot };
}

interface Parts {
  display: Display;
  input: Input;
  views: Views;
  outputs: Outputs;
  scene: Scene;
}

/** Tells the input service what clients ask of the seat: a cursor, a still pointer, an input method. */
export function reportFeedback(seat: Seat, parts: Parts): void {
  const { input, views, scene } = parts;
  reportCursor(seat.pointer.cursor, parts);

  seat.keyboard.on('focus', (surface) => (input.keyboardView = (surface && views.of(surface)?.id) ?? null));

  seat.text.on('change', () => {
    const { field } = seat.text;
    const found = field && views.locate(field.surface);
    const caret = found && field.caret && translate(field.caret, found.offset);
    input.report({ textField: found ? { view: found.id, caret: caret ?? null, purpose: field.purpose } : null });
  });

  seat.pointer.on('restraint', (hint) => {
    const { restraint, focus } = seat.pointer;
    const view = focus && views.of(focus.surface)?.id;
    input.report({ pointerLock: view && restraint?.locked ? { view } : null });
    input.confine =
      restraint &&
      focus &&
      ((target) => {
        const wanted = scene.locator(target)(focus.surface);
        return (wanted && scene.placeOf(focus.surface, restraint.limit(wanted))) ?? input.pointer;
      });
    const place = hint && scene.placeOf(hint.surface, hint);
    if (place) input.refreshPointer(place);
  });
}

function reportCursor(cursor: Cursor, { display, input, views, outputs }: Parts): void {
  let timer: NodeJS.Timeout | undefined;
  let reportedAt = -Infinity;

  const report = (): void => {
    const { over, surface } = cursor;
    const view = over && views.of(over);
    timer = undefined;
    reportedAt = performance.now();
    if (!view || surface === undefined) return input.report({ cursor: null });
    // The client draws its cursor for the scale of the output that it is on.
    const home = outputs.homeOf(over);
    if (surface && home) outputs.place(surface, [home.name]);
    over.client.guard(() => input.report({ cursor: { view: view.id, image: imageOf(cursor) } }));
  };

  // A client names its surface and then draws on it, and may do so as often as it likes.
  cursor.on('change', () => (timer ??= setTimeout(report, Math.max(0, reportedAt + cursorFrame - performance.now()))));
  display.own(() => clearTimeout(timer));
}
