import { areaOf } from '../../../protocols/common/geometry.ts';

/** With a GPU, drawing a frame only hands over a texture, which takes far less than this. */
const slowMsPerMegapixel = 1.5;
const trials = 3;

/** How many frames in a row were slow to draw. It holds for the whole page. */
let slowDraws = 0;

const rgba: VideoFrameCopyToOptions = { format: 'RGBA' };

/** A browser that cannot convert ignores the format, or refuses it. */
function convertsToRgba(frame: VideoFrame, bytes: number): boolean {
  try {
    return frame.allocationSize(rgba) === bytes;
  } catch {
    return false;
  }
}

/**
 * Puts frames on a canvas, at their own size, so that it cuts off their padding. Without a GPU, Chromium's `drawImage`
 * maps fresh shared memory for every video frame, and copying the pixels ourselves takes half the time.
 */
export class FramePainter {
  readonly #context: CanvasRenderingContext2D;
  #image: ImageData | undefined;

  constructor(context: CanvasRenderingContext2D) {
    this.#context = context;
  }

  /** One frame at a time. */
  async paint(frame: VideoFrame | ImageBitmap): Promise<void> {
    if (frame instanceof ImageBitmap) return this.#context.drawImage(frame, 0, 0);
    const size = frame.visibleRect ?? this.#context.canvas;
    if (slowDraws >= trials && convertsToRgba(frame, 4 * areaOf(size))) {
      this.#image ??= new ImageData(size.width, size.height);
      await frame.copyTo(this.#image.data, rgba);
      return this.#context.putImageData(this.#image, 0, 0);
    }
    const startedAt = performance.now();
    this.#context.drawImage(frame, 0, 0);
    // The clock may be as coarse as a millisecond.
    const limit = Math.max(1.01, (slowMsPerMegapixel * areaOf(size)) / 1e6);
    slowDraws = performance.now() - startedAt > limit ? slowDraws + 1 : 0;
  }
}
