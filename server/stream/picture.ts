import { Bitmap, type Layer } from '../../native/pixels.ts';
import { Emitter } from '../../protocols/common/emitter.ts';
import { type Rect, type Size, sameRect, sameSize } from '../../protocols/common/geometry.ts';
import type { Cleanup } from '../../protocols/common/scope.ts';
import type { ViewId } from '../../protocols/desktop/window.ts';
import { Audience, FrameClock, type FrameCallback } from './frame-clock.ts';

export type { Layer };

const isPlain = ({ bitmap, source, target, transform, opacity = 1 }: Layer, bounds: Rect): boolean =>
  transform === 'normal' && opacity === 1 && [bitmap.bounds, source, target].every((rect) => sameRect(rect, bounds));

/** What one view shows: its surfaces, flattened. */
export class Picture extends Emitter<{ damage: [rects: readonly Rect[]] }> {
  readonly bitmap = new Bitmap();
  readonly clock: FrameClock;

  constructor(everyone = new Audience()) {
    super();
    this.clock = new FrameClock(everyone);
  }

  /** Shows `layers`, the lowest first. They look as they did before, but for `damage` and a change of size. */
  present(size: Size, layers: readonly Layer[], damage: readonly Rect[]): void {
    const bounds = { x: 0, y: 0, width: size.width, height: size.height };
    const changed = sameSize(size, this.bitmap) ? damage : [bounds];
    if (!changed.length) return;
    const [first] = layers;
    if (first && layers.length === 1 && isPlain(first, bounds)) {
      this.bitmap.assign(first.bitmap);
    } else {
      this.bitmap.resize(size);
      this.bitmap.compose(layers, changed);
    }
    this.emit('damage', changed);
  }

  /** Calls back, once, when the client should draw its next frame. */
  requestFrame(callback: FrameCallback): void {
    this.clock.request(callback);
  }

  close(): void {
    this.clock.close();
    this.bitmap.close();
  }
}

/** The pictures of all views. */
export class Pictures extends Emitter<{ damage: [id: ViewId]; remove: [id: ViewId] }> {
  readonly #pictures = new Map<ViewId, Picture>();
  readonly #everyone = new Audience();
  /** Until something takes on saying who sees what, every picture counts as seen. */
  readonly throttleUnseen: () => void = this.watchAll();

  create(id: ViewId): Picture {
    this.remove(id);
    const picture = new Picture(this.#everyone);
    this.#pictures.set(id, picture);
    picture.on('damage', () => this.emit('damage', id));
    return picture;
  }

  get(id: ViewId): Picture | undefined {
    return this.#pictures.get(id);
  }

  remove(id: ViewId): void {
    const picture = this.#pictures.get(id);
    if (!picture) return;
    this.#pictures.delete(id);
    this.emit('remove', id);
    picture.close();
  }

  /** Counts as a viewer of every picture, so that all clients keep drawing: for recordings and screencopy. */
  watchAll(): Cleanup {
    return this.#everyone.join({ stalled: false });
  }
}
