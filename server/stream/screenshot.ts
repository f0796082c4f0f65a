import { setTimeout as sleep } from 'node:timers/promises';
import { Bitmap, type Layer } from '../../native/pixels.ts';
import { WaypaneError } from '../../protocols/common/errors.ts';
import { type Point, type Rect, areaOf, boundsOf, isEmpty, translate } from '../../protocols/common/geometry.ts';
import type { DesktopState } from '../../protocols/desktop/state.ts';
import type { ViewId } from '../../protocols/desktop/window.ts';
import { type RawImage, encodeLargePng } from '../base/png.ts';
import type { Pictures } from './picture.ts';

/** One window's content, one output, or by default the whole desktop. */
export interface Subject {
  readonly window?: ViewId | undefined;
  readonly output?: string | undefined;
  /** Narrows an output or the desktop to this part, in desktop coordinates. */
  readonly area?: Rect | undefined;
}

interface Placed {
  readonly id: ViewId;
  readonly rect: Rect;
  readonly opacity: number;
}

const black = 0xff00_0000;
const maxSide = 16_384;
const maxPixels = 2 ** 26;
/** Time for a client that nobody was watching to draw what it has put off. */
const catchUpMs = 60;

/** The pictures on the desktop, bottom to top. Title bars and the panel are the browser's, and not among them. */
function shownViews({ windows, popups }: DesktopState): Placed[] {
  const shown = windows.filter(({ visible, shaded }) => visible && !shaded);
  const placed = shown.map((window) => ({ ...window, rect: translate(window.picture, window) }));
  const menus = popups.flatMap(({ id, kind, owner, x, y, picture }) => {
    const origin: Point | undefined = owner === null ? { x: 0, y: 0 } : shown.find((window) => window.id === owner);
    if (!origin || kind === 'drag-icon') return [];
    return [{ id, rect: translate(picture, { x: origin.x + x, y: origin.y + y }), opacity: 1 }];
  });
  return [...placed, ...menus];
}

function frame(state: DesktopState, pictures: Pictures, subject: Subject) {
  if (subject.window !== undefined) {
    const window = state.windows.find(({ id }) => id === subject.window);
    if (!window) throw new WaypaneError('not-found', `There is no window ${subject.window}.`);
    const scale = (pictures.get(window.id)?.bitmap.width ?? 0) / window.picture.width || 1;
    const views = [{ id: window.id, rect: translate(window.picture, window), opacity: 1 }];
    return { area: window, scale, views, background: 0 };
  }
  const outputs = state.outputs.filter(({ name, enabled }) => enabled && (subject.output ?? name) === name);
  if (!outputs.length) throw new WaypaneError('not-found', `There is no enabled output ${subject.output ?? ''}.`);
  const scale = Math.max(...outputs.map((output) => output.scale));
  return { area: subject.area ?? boundsOf(outputs), scale, views: shownViews(state), background: black };
}

/** Composites `subject` as it is now, at its own scale. Only what `state` holds can show. */
export function screenshot(state: DesktopState, pictures: Pictures, subject: Subject = {}): RawImage {
  const { area, scale, views, background } = frame(state, pictures, subject);
  const toPixels = ({ x, y, width, height }: Rect): Rect => ({
    x: Math.round((x - area.x) * scale),
    y: Math.round((y - area.y) * scale),
    width: Math.round(width * scale),
    height: Math.round(height * scale),
  });
  const { width, height } = toPixels(area);
  if (isEmpty({ width, height })) throw new WaypaneError('invalid', 'The area of the screenshot is empty.');
  if (Math.max(width, height) > maxSide || areaOf({ width, height }) > maxPixels)
    throw new WaypaneError('too-large', `A screenshot of ${width}×${height} is too large. Take one output at a time.`);
  const layers = views.flatMap(({ id, rect, opacity }): Layer[] => {
    const bitmap = pictures.get(id)?.bitmap;
    return bitmap ? [{ bitmap, source: bitmap.bounds, target: toPixels(rect), transform: 'normal', opacity }] : [];
  });
  const canvas = new Bitmap({ width, height });
  canvas.compose(layers, [canvas.bounds], background);
  const pixels = canvas.read();
  canvas.close();
  return { width, height, pixels };
}

/** Counts as a viewer for a moment first, so that the picture is up to date. */
export async function screenshotPng(state: DesktopState, pictures: Pictures, subject: Subject = {}): Promise<Buffer> {
  await sleep(catchUpMs).finally(pictures.watchAll());
  return encodeLargePng(screenshot(state, pictures, subject));
}
