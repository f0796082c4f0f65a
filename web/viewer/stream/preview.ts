import { isEmpty } from '../../../protocols/common/geometry.ts';
import { createCanvas } from './player.ts';
import type { Screen } from './screen.ts';

const intervalMs = 100;

/** A thumbnail: a small canvas that follows a screen a few times a second. */
export class Preview {
  readonly #context = createCanvas({ width: 1, height: 1 }, {});
  readonly #source: () => Screen | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #drawnAt = -Infinity;

  constructor(source: () => Screen | undefined) {
    this.#source = source;
    Object.assign(this.element.style, { position: 'absolute', inset: 0, width: '100%', height: '100%' });
  }

  get element(): HTMLCanvasElement {
    return this.#context.canvas;
  }

  refresh(): void {
    this.#timer ??= setTimeout(() => this.#draw(), this.#drawnAt + intervalMs - performance.now());
  }

  close(): void {
    clearTimeout(this.#timer);
  }

  #draw(): void {
    this.#timer = undefined;
    const screen = this.#source();
    const { element } = this;
    const size = {
      width: Math.round(element.clientWidth * devicePixelRatio),
      height: Math.round(element.clientHeight * devicePixelRatio),
    };
    if (!screen || isEmpty(screen.size) || isEmpty(size)) return;
    this.#drawnAt = performance.now();
    if (element.width !== size.width || element.height !== size.height) Object.assign(element, size);
    this.#context.imageSmoothingQuality = 'high';
    screen.paint();
    screen.drawTo(this.#context);
  }
}
