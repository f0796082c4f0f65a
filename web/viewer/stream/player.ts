import type { Rect, Size } from '../../../protocols/common/geometry.ts';
import type { Operation } from '../../../protocols/stream/packet.ts';
import type { Fault, Pixels, Player } from './decoder.ts';
import { FramePainter } from './frame-painter.ts';

/** High profile, level 5.2. */
const h264: VideoDecoderConfig = {
  codec: 'avc1.640034',
  optimizeForLatency: true,
  colorSpace: { fullRange: true, matrix: 'bt709', primaries: 'bt709', transfer: 'iec61966-2-1' },
};
/** Past this many frames in the decoder, acknowledgements wait, and so the server does. */
const maxQueuedFrames = 2;

/** WebCodecs needs a secure context, and a browser may have been built without H.264. */
export async function decodesH264(): Promise<boolean> {
  if (typeof VideoDecoder === 'undefined') return false;
  const { supported } = await VideoDecoder.isConfigSupported(h264).catch(() => ({ supported: false }));
  return supported === true;
}

export function createCanvas({ width, height }: Size, settings: CanvasRenderingContext2DSettings) {
  const context = Object.assign(document.createElement('canvas'), { width, height }).getContext('2d', settings);
  if (!context) throw new Error('The browser has no memory left for another canvas.');
  return context;
}

const toBitmap = (jpeg: Uint8Array): Promise<ImageBitmap> =>
  createImageBitmap(new Blob([jpeg as Uint8Array<ArrayBuffer>], { type: 'image/jpeg' }));

function readPixels(context: CanvasRenderingContext2D): Pixels {
  const { width, height } = context.canvas;
  return { width, height, pixels: new Uint32Array(context.getImageData(0, 0, width, height).data.buffer) };
}

export async function decodeJpeg(data: Uint8Array): Promise<Pixels> {
  const bitmap = await toBitmap(data);
  const context = createCanvas(bitmap, { alpha: false, willReadFrequently: true });
  context.drawImage(bitmap, 0, 0);
  bitmap.close();
  return readPixels(context);
}

interface PlayerHooks {
  onFrame(decodeMs: number): void;
  onFault(of: Fault): void;
  onClose(): void;
}

/** Draws a film on a canvas of its own, so that its frames never pass through the raster. */
export class CanvasPlayer implements Player {
  readonly rect: Rect;
  readonly #context: CanvasRenderingContext2D;
  readonly #painter: FramePainter;
  readonly #hooks: PlayerHooks;
  #decoder: VideoDecoder | undefined;
  #drawing = Promise.resolve();
  #drawn = false;
  #closed = false;
  #failed = false;
  #resume: (() => void) | undefined;

  constructor(rect: Rect, hooks: PlayerHooks) {
    this.rect = rect;
    this.#hooks = hooks;
    this.#context = createCanvas(rect, { alpha: false, desynchronized: true });
    this.#painter = new FramePainter(this.#context);
  }

  get canvas(): HTMLCanvasElement {
    return this.#context.canvas;
  }

  async play({ codec, key, data }: Operation<'frame'>): Promise<void> {
    if (this.#failed) return;
    const startedAt = performance.now();
    try {
      if (codec === 'jpeg') return await this.#draw(await toBitmap(data), startedAt);
      const decoder = (this.#decoder ??= this.#openDecoder());
      decoder.decode(new EncodedVideoChunk({ type: key ? 'key' : 'delta', timestamp: startedAt * 1000, data }));
      while (decoder.decodeQueueSize > maxQueuedFrames) await new Promise<void>((resume) => (this.#resume = resume));
    } catch {
      this.#fail();
    }
  }

  async lastFrame(): Promise<Pixels | undefined> {
    // A failure has been reported by the decoder itself.
    await this.#decoder?.flush().catch(() => undefined);
    await this.#drawing;
    return this.#drawn ? readPixels(this.#context) : undefined;
  }

  close(): void {
    this.#closed = true;
    if (this.#decoder?.state === 'configured') this.#decoder.close();
    this.#hooks.onClose();
  }

  #openDecoder(): VideoDecoder {
    const decoder = new VideoDecoder({
      output: (frame) => void this.#draw(frame, frame.timestamp / 1000),
      // A browser takes back a decoder that is idle or in a hidden tab. That must not count against H.264.
      error: ({ name }) => this.#fail(name === 'QuotaExceededError' ? 'stream' : 'film'),
    });
    decoder.ondequeue = () => this.#resume?.();
    const { width, height } = this.rect;
    decoder.configure({ ...h264, codedWidth: width + (width % 2), codedHeight: height + (height % 2) });
    return decoder;
  }

  #draw(frame: VideoFrame | ImageBitmap, startedAt: number): Promise<void> {
    const draw = async (): Promise<void> => {
      await this.#painter.paint(frame);
      this.#drawn = true;
      if (!this.#closed) this.#hooks.onFrame(performance.now() - startedAt);
    };
    return (this.#drawing = this.#drawing
      .then(draw)
      .catch(() => this.#fail())
      .finally(() => frame.close()));
  }

  #fail(of: Fault = 'film'): void {
    if (!this.#failed) this.#hooks.onFault(of);
    this.#failed = true;
    this.#resume?.();
  }
}
