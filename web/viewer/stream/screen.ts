import { equal } from '../../../protocols/common/equal.ts';
import { type Rect, type Size, boundsOf, intersect, isEmpty, sameSize } from '../../../protocols/common/geometry.ts';
import { createCanvas } from './player.ts';
import { Raster } from './raster.ts';

interface Pane {
  readonly rect: Rect;
  readonly context: CanvasRenderingContext2D;
  damage: Rect | undefined;
}

/** A browser without a GPU copies a whole canvas for one changed pixel, so a large picture is shown in several. */
const maxCanvasArea = 2048 * 1200;
const paneSize: Size = { width: 1024, height: 512 };
/** An element this close to the picture's size, in device pixels, differs from it only by rounding. */
const slack = 2;

/** Shows one raster, and the films over it, in an element of its own. */
export class Screen {
  readonly element = document.createElement('div');
  #raster = new Raster({ width: 0, height: 0 });
  #image: ImageData | undefined;
  #opaque = false;
  #panes: Pane[] = [];
  readonly #overlays = new Map<HTMLElement, Rect>();
  /** The size of the element that this one fills, in CSS pixels. */
  #room: Size | undefined;
  #layout = '';
  /** Each pixel of the raster is one of the device. */
  #exact = true;
  #settings: CanvasRenderingContext2DSettings = {};

  constructor() {
    Object.assign(this.element.style, {
      position: 'absolute',
      left: 0,
      top: 0,
      transformOrigin: '0 0',
      pointerEvents: 'none',
    });
  }

  get size(): Size {
    return this.#raster;
  }

  /** It takes effect with the next `paint`, as all changes do. */
  reshape(raster: Raster, opaque: boolean): void {
    this.#raster = raster;
    this.#opaque = opaque;
    this.#image = isEmpty(raster)
      ? undefined
      : new ImageData(new Uint8ClampedArray(raster.pixels.buffer), raster.width);
    this.damage(raster.bounds);
  }

  fit(room: Size | undefined): void {
    this.#room = room;
  }

  damage(rect: Rect): void {
    for (const pane of this.#panes) {
      const part = intersect(rect, pane.rect);
      if (!isEmpty(part)) pane.damage = pane.damage ? boundsOf([pane.damage, part]) : part;
    }
  }

  /** Lays `overlay` over a part of the picture. */
  cover(overlay: HTMLElement, rect: Rect): void {
    if (this.#overlays.has(overlay)) return;
    this.#overlays.set(overlay, rect);
    this.element.append(this.#place(overlay, rect));
  }

  uncover(overlay: HTMLElement): void {
    this.#overlays.delete(overlay);
    overlay.remove();
  }

  paint(): void {
    this.#arrange();
    for (const pane of this.#panes) {
      const { rect, damage } = pane;
      if (damage && this.#image)
        pane.context.putImageData(this.#image, -rect.x, -rect.y, damage.x, damage.y, damage.width, damage.height);
      pane.damage = undefined;
    }
  }

  /** Draws what this shows, stretched over the whole of another canvas. */
  drawTo(context: CanvasRenderingContext2D): void {
    const [scaleX, scaleY] = [context.canvas.width / this.size.width, context.canvas.height / this.size.height];
    const panes = this.#panes.map(({ context, rect }) => [context.canvas, rect] as const);
    context.clearRect(0, 0, context.canvas.width, context.canvas.height);
    for (const [canvas, { x, y, width, height }] of [...panes, ...this.#overlays]) {
      if (!(canvas instanceof HTMLCanvasElement)) continue;
      // On whole pixels, or seams would show.
      const [left, top] = [Math.round(x * scaleX), Math.round(y * scaleY)];
      context.drawImage(
        canvas,
        left,
        top,
        Math.round((x + width) * scaleX) - left,
        Math.round((y + height) * scaleY) - top,
      );
    }
  }

  #arrange(): void {
    const { width, height } = this.#raster;
    const ratio = devicePixelRatio;
    const room = this.#room ?? { width: width / ratio, height: height / ratio };
    const exact = Math.abs(room.width * ratio - width) <= slack && Math.abs(room.height * ratio - height) <= slack;
    const layout = [width, height, this.#opaque, exact && ratio].join();
    if (layout === this.#layout) return;
    this.#layout = layout;
    this.#exact = exact;
    Object.assign(this.element.style, {
      // Layout may round to whole CSS pixels, which a transform does not.
      width: exact ? `${width}px` : '100%',
      height: exact ? `${height}px` : '100%',
      transform: exact && ratio !== 1 ? `scale(${1 / ratio})` : '',
      // Sharp even where a transform has left the element between two device pixels.
      imageRendering: exact ? 'pixelated' : 'auto',
    });
    // A picture that is scaled stays in one piece, or its seams would show.
    this.#cutPanes(exact && width * height > maxCanvasArea ? paneSize : this.#raster);
    for (const [overlay, rect] of this.#overlays) this.#place(overlay, rect);
  }

  #cutPanes(size: Size): void {
    const old = this.#panes;
    const { bounds } = this.#raster;
    // Unsynchronised, a canvas reaches the screen a frame sooner. But several would tear against each other, and some
    // platforms show a translucent one on black.
    const settings = { alpha: !this.#opaque, desynchronized: this.#opaque && sameSize(size, bounds) };
    const reusable = equal(settings, this.#settings) ? old : [];
    this.#settings = settings;
    this.#panes = [];
    for (let y = 0; y < bounds.height && bounds.width; y += size.height) {
      for (let x = 0; x < bounds.width; x += size.width) {
        const rect = intersect(bounds, { x, y, width: size.width, height: size.height });
        const context = reusable.shift()?.context ?? createCanvas(rect, settings);
        if (!sameSize(context.canvas, rect)) Object.assign(context.canvas, { width: rect.width, height: rect.height });
        this.#panes.push({ rect, context, damage: rect });
      }
    }
    for (const { context } of old) context.canvas.remove();
    this.element.prepend(...this.#panes.map(({ context, rect }) => this.#place(context.canvas, rect)));
  }

  #place(child: HTMLElement, { x, y, width, height }: Rect): HTMLElement {
    const across = (pixels: number): string => (this.#exact ? `${pixels}px` : `${(100 * pixels) / this.size.width}%`);
    const down = (pixels: number): string => (this.#exact ? `${pixels}px` : `${(100 * pixels) / this.size.height}%`);
    const style = { position: 'absolute', left: across(x), top: down(y), width: across(width), height: down(height) };
    Object.assign(child.style, style);
    return child;
  }
}
