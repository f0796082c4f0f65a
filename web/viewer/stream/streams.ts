import { Emitter } from '../../../protocols/common/emitter.ts';
import { equal } from '../../../protocols/common/equal.ts';
import type { Rect, Size } from '../../../protocols/common/geometry.ts';
import { type Cleanup, Scope } from '../../../protocols/common/scope.ts';
import type { ViewId } from '../../../protocols/desktop/window.ts';
import { type SourceId, sourceOf, viewOf } from '../../../protocols/stream/packet.ts';
import type { BrowserLink, Requests } from '../../../protocols/viewer/index.ts';
import type { Mirror } from '../mirror.ts';
import { type Coding, Decoder, type Fault } from './decoder.ts';
import { CanvasPlayer, decodeJpeg, decodesH264 } from './player.ts';
import { Preview } from './preview.ts';
import { Screen } from './screen.ts';
import { hiddenWindows } from './visibility.ts';

export type Detail = 'full' | 'thumbnail';

/** One element that shows one view. */
interface Showing {
  readonly id: ViewId;
  readonly element: HTMLElement;
  readonly preview: Preview | undefined;
  /** What was put into the element last. A screen stays there once it is dropped, for a closing animation. */
  child?: HTMLElement;
  room?: Size | undefined;
  inViewport: boolean;
}

/** After a paint, the next waits this many times as long as it took, which leaves most of the time for decoding. */
const paintPauseFactor = 3;

/** For the statistics overlay. */
interface StreamsEvents {
  /** Something new went on the screen. */
  paint: [];
  /** `bytes` is 0 for a film's frame, which is decoded after its packet has been counted. */
  decode: [bytes: number, ms: number];
  coded: [screen: Screen, rect: Rect, coding: Coding];
}

/** Shows views in elements, and tells the server which of them anybody can see. */
export class Streams extends Emitter<StreamsEvents> {
  /** Null until the server has measured it. */
  roundTripMs: number | null = null;
  readonly #connection: BrowserLink;
  readonly #mirror: Mirror;
  readonly #scope = new Scope();
  readonly #showings = new Set<Showing>();
  readonly #screens = new Map<SourceId, Screen>();
  /** For each view, the screen that changed last, which is the one that thumbnails follow. */
  readonly #newest = new Map<ViewId, Screen>();
  readonly #unpainted = new Set<Screen>();
  #afterPaint: (() => void)[] = [];
  #paintAfter = 0;
  #paintTimer: ReturnType<typeof setTimeout> | undefined;
  #h264 = false;
  #watch: Requests['watch'] | undefined;
  #watchQueued = false;

  constructor({ connection, mirror }: { connection: BrowserLink; mirror: Mirror }) {
    super();
    this.#connection = connection;
    this.#mirror = mirror;
    const decoder = new Decoder(connection, {
      decodeJpeg,
      createPlayer: (source, rect, onFault) => this.#createPlayer(source, rect, onFault),
    });
    decoder.on('shape', (source, raster, opaque) => this.#changed(source).reshape(raster, opaque));
    decoder.on('damage', (source, rect, coding) => {
      const screen = this.#changed(source);
      screen.damage(rect);
      this.emit('coded', screen, rect, coding);
    });
    decoder.on('drop', (source) => this.#drop(source));
    decoder.on('packet', (bytes, ms) => {
      this.emit('decode', bytes, ms);
      this.#requestPaint();
    });

    this.#scope.own(() => decoder.close());

    const updateWatch = (): void => this.#updateWatch();
    this.#scope.own(
      connection.receive('state', ({ state }) => {
        const views = new Set([...state.windows, ...state.popups].map(({ id }) => id));
        decoder.reconnect((source) => views.has(viewOf(source)));
        this.#watch = undefined;
        updateWatch();
      }),
    );
    this.#scope.own(connection.receive('heartbeat', ({ roundTrip }) => (this.roundTripMs = roundTrip)));
    this.#scope.own(mirror.on('change', updateWatch));
    document.addEventListener('visibilitychange', updateWatch);
    this.#scope.own(() => document.removeEventListener('visibilitychange', updateWatch));
    void decodesH264().then((can) => {
      this.#h264 = can;
      updateWatch();
    });
  }

  /** Fills `element`, which must be positioned, with the view's picture. A view shows in full in one place at most. */
  show(id: ViewId, element: HTMLElement, detail: Detail): Cleanup {
    const preview = detail === 'thumbnail' ? new Preview(() => this.#newest.get(id)) : undefined;
    const showing: Showing = { id, element, preview, inViewport: true };
    const resizes = new ResizeObserver(([entry]) => {
      showing.room = entry?.contentRect;
      this.#mount(showing)?.paint();
    });
    const intersections = new IntersectionObserver((entries) => {
      showing.inViewport = entries.at(-1)?.isIntersecting ?? true;
      this.#updateWatch();
    });
    resizes.observe(element);
    intersections.observe(element);
    this.#showings.add(showing);
    this.#mount(showing);
    this.#updateWatch();

    return this.#scope.own(() => {
      resizes.disconnect();
      intersections.disconnect();
      preview?.close();
      if (showing.child?.parentNode === element) showing.child.remove();
      this.#showings.delete(showing);
      this.#updateWatch();
    });
  }

  close(): void {
    this.#scope.close();
  }

  #mount(showing: Showing): Screen | undefined {
    const { id, element, preview, room } = showing;
    const screen = preview ? undefined : this.#screens.get(sourceOf(id, 'full'));
    const child = (preview ?? screen)?.element;
    if (child && child !== showing.child) {
      showing.child?.remove();
      element.append((showing.child = child));
    }
    preview?.refresh();
    screen?.fit(room);
    return screen;
  }

  #changed(source: SourceId): Screen {
    const id = viewOf(source);
    let screen = this.#screens.get(source);
    if (!screen) {
      this.#screens.set(source, (screen = new Screen()));
      for (const showing of this.#showings) if (showing.id === id) this.#mount(showing);
    }
    this.#newest.set(id, screen);
    this.#unpainted.add(screen);
    return screen;
  }

  /**
   * Waiting for an animation frame would delay the answer to a key. So the first change is painted at once, and only
   * those that follow it closely are gathered.
   */
  #requestPaint(): void {
    if (!this.#unpainted.size || this.#paintTimer) return;
    const wait = this.#paintAfter - performance.now();
    if (wait <= 0) this.#paint();
    else this.#paintTimer = setTimeout(() => this.#paint(), wait);
  }

  #paint(): void {
    const startedAt = performance.now();
    this.#paintTimer = undefined;
    for (const screen of this.#unpainted) screen.paint();
    for (const action of this.#afterPaint.splice(0)) action();
    for (const { id, preview } of this.#showings) {
      const newest = preview && this.#newest.get(id);
      if (newest && this.#unpainted.has(newest)) preview.refresh();
    }
    this.#unpainted.clear();
    this.#paintAfter = performance.now() + paintPauseFactor * (performance.now() - startedAt);
    this.emit('paint');
  }

  #createPlayer(source: SourceId, rect: Rect, onFault: (of: Fault) => void): CanvasPlayer {
    const screen = this.#changed(source);
    const player = new CanvasPlayer(rect, {
      onFault,
      onFrame: (ms) => {
        this.#changed(source).cover(player.canvas, rect);
        this.emit('decode', 0, ms);
        this.emit('coded', screen, rect, 'film');
        this.#requestPaint();
      },
      // What lies under the film is out of date until it has been painted.
      onClose: () => {
        this.#afterPaint.push(() => screen.uncover(player.canvas));
        this.#changed(source);
      },
    });
    return player;
  }

  #drop(source: SourceId): void {
    const screen = this.#screens.get(source);
    this.#screens.delete(source);
    if (this.#newest.get(viewOf(source)) === screen) this.#newest.delete(viewOf(source));
  }

  #updateWatch(): void {
    if (this.#watchQueued) return;
    this.#watchQueued = true;
    queueMicrotask(() => {
      this.#watchQueued = false;
      const { state } = this.#mirror;
      if (!state) return;
      const hidden = hiddenWindows(state);
      const seen = document.hidden ? [] : [...this.#showings].filter(({ inViewport }) => inViewport);
      const idsOf = (showings: Showing[]): ViewId[] => [...new Set(showings.map(({ id }) => id))];
      const watch = {
        full: idsOf(seen.filter(({ id, preview }) => !preview && !hidden.has(id))),
        thumbnails: idsOf(seen.filter(({ preview }) => preview)),
        h264: this.#h264,
      };
      if (!equal(watch, this.#watch)) this.#connection.send('watch', (this.#watch = watch));
    });
  }
}
