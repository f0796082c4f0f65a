import type { Point, Rect } from '../../../protocols/common/geometry.ts';
import type { Cleanup } from '../../../protocols/common/scope.ts';
import type { Shape, ViewId } from '../../../protocols/desktop/window.ts';
import type { CursorImage } from '../../../protocols/viewer/input.ts';
import type { Mirror } from '../mirror.ts';

/** A position as packets give it: from the content of `view`, or from the desktop's origin where that is 0. */
export interface Position extends Point {
  readonly view: ViewId;
  readonly over: boolean;
}

interface Attached {
  readonly element: HTMLElement;
  /** Takes the pointer in place of the element, where only a part of the picture does. */
  readonly region: HTMLElement;
  shape?: Pick<Shape, 'picture' | 'inputRegion'>;
}

/** The point of `area` that lies under a point of the viewport, if `element` shows that area. */
function within(element: Element, area: Rect, { x, y }: Point): Point {
  const box = element.getBoundingClientRect();
  return {
    x: area.x + ((x - box.left) * area.width) / (box.width || 1),
    y: area.y + ((y - box.top) * area.height) / (box.height || 1),
  };
}

/** One outline around all the rectangles. The lines that join them enclose nothing. */
function polygonOf(rects: readonly Rect[], picture: Rect): string {
  const corner = (x: number, y: number): string =>
    `${((x - picture.x) / picture.width) * 100}% ${((y - picture.y) / picture.height) * 100}%`;
  const outlines = rects.map(({ x, y, width, height }) => [
    corner(x, y),
    corner(x + width, y),
    corner(x + width, y + height),
    corner(x, y + height),
    corner(x, y),
    '0 0',
  ]);
  return `polygon(${['0 0', ...outlines.flat()].join()})`;
}

/** The elements that show views, and the way from the page's coordinates to the desktop's. */
export class Views {
  readonly #mirror: Mirror;
  readonly #root: HTMLElement;
  readonly #attached = new Map<ViewId, Attached>();
  readonly #ids = new WeakMap<EventTarget, ViewId>();
  #screen: { element: Element; output: string | null } | undefined;
  #touchAction = 'none';

  constructor(mirror: Mirror, root: HTMLElement) {
    this.#mirror = mirror;
    this.#root = root;
  }

  attach(id: ViewId, element: HTMLElement): Cleanup {
    const view: Attached = { element, region: document.createElement('div') };
    view.region.style.cssText = 'position: absolute; inset: 0; z-index: 1; pointer-events: auto';
    element.style.touchAction = this.#touchAction;
    this.#attached.set(id, view);
    this.#ids.set(element, id);
    this.#shapeRegion(view, this.#shapeOf(id));
    return () => {
      if (this.#attached.get(id) === view) this.#attached.delete(id);
      this.#ids.delete(element);
      view.region.remove();
    };
  }

  showOutput(element: Element, output: string | null): Cleanup {
    const screen = (this.#screen = { element, output });
    return () => {
      if (this.#screen === screen) this.#screen = undefined;
    };
  }

  /** Follows the input regions of the model. */
  update(): void {
    const { windows = [], popups = [] } = this.#mirror.state ?? {};
    for (const shape of [...windows, ...popups]) {
      const view = this.#attached.get(shape.id);
      if (view) this.#shapeRegion(view, shape);
    }
  }

  /** Where the output lies in the viewport. */
  get screenBox(): DOMRect {
    return (this.#screen?.element ?? this.#root).getBoundingClientRect();
  }

  elementOf(id: ViewId): HTMLElement | undefined {
    return this.#attached.get(id)?.element;
  }

  /** The view that an event happened on. */
  targetOf(event: Event): ViewId | undefined {
    const target = event.composedPath().find((it) => this.#ids.has(it));
    return target && this.#ids.get(target);
  }

  elementAt({ x, y }: Point): Element | null {
    return (this.#root.getRootNode() as Document | ShadowRoot).elementFromPoint(x, y);
  }

  /** The view that takes the pointer at a point of the viewport. */
  at(point: Point): ViewId | undefined {
    let element = this.elementAt(point);
    while (element && !this.#ids.has(element)) element = element.parentElement;
    return element ? this.#ids.get(element) : undefined;
  }

  /** Names a point of the viewport: by the view under it, else by the view where the drag began, else by the output. */
  locate(point: Point, under: ViewId | undefined, anchor?: ViewId): Position | undefined {
    for (const id of [under, anchor]) {
      const view = id === undefined ? undefined : this.#attached.get(id);
      if (id && view?.shape)
        return { ...within(view.element, view.shape.picture, point), view: id, over: id === under };
    }
    const screen = this.#screen;
    const output = this.#mirror.state?.outputs.find((it) => (screen?.output ? it.name === screen.output : it.primary));
    return output && { ...within(screen?.element ?? this.#root, output, point), view: 0, over: false };
  }

  /** Where a rectangle of a view's content lies in the viewport. */
  rectInPage(id: ViewId, rect: Rect): Rect | undefined {
    const { element, shape } = this.#attached.get(id) ?? {};
    if (!element || !shape) return undefined;
    const box = element.getBoundingClientRect();
    const zoom = box.width / (shape.picture.width || 1);
    const [x, y] = [box.left + (rect.x - shape.picture.x) * zoom, box.top + (rect.y - shape.picture.y) * zoom];
    return { x, y, width: rect.width * zoom, height: rect.height * zoom };
  }

  setCursor(id: ViewId, image: CursorImage | null): void {
    const style = this.elementOf(id)?.style;
    if (!style) return;
    if (!image) return void (style.cursor = 'none');
    const { url, scale, hotspot } = image;
    const rest = `${Math.round(hotspot.x)} ${Math.round(hotspot.y)}, default`;
    // A browser that does not know image-set keeps the plain arrow.
    style.cursor = 'default';
    style.cursor = scale === 1 ? `url("${url}") ${rest}` : `image-set(url("${url}") ${scale}x) ${rest}`;
  }

  setTouchAction(value: string): void {
    this.#touchAction = value;
    for (const { element } of this.#attached.values()) element.style.touchAction = value;
  }

  #shapeOf(id: ViewId): Shape | undefined {
    const { windows = [], popups = [] } = this.#mirror.state ?? {};
    return windows.find((it) => it.id === id) ?? popups.find((it) => it.id === id);
  }

  #shapeRegion(view: Attached, shape: Shape | undefined): void {
    if (!shape || (shape.picture === view.shape?.picture && shape.inputRegion === view.shape.inputRegion)) return;
    const { picture, inputRegion } = (view.shape = shape);
    view.element.style.pointerEvents = inputRegion ? 'none' : 'auto';
    view.region.style.clipPath = polygonOf(inputRegion ?? [], picture);
    if (inputRegion?.length) view.element.append(view.region);
    else view.region.remove();
  }
}
