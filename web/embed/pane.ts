import type { Point } from '../../protocols/common/geometry.ts';
import { Scope } from '../../protocols/common/scope.ts';
import type { Popup, Window } from '../../protocols/desktop/window.ts';
import type { WindowDrag } from '../viewer/drag.ts';
import type { Input } from '../viewer/input/input.ts';
import type { Mirror } from '../viewer/mirror.ts';
import type { Streams } from '../viewer/stream/streams.ts';
import { create, lay } from './dom.ts';

export interface PaneHost {
  readonly mirror: Mirror;
  readonly streams: Streams;
  readonly input: Input;
  readonly drag: WindowDrag;
}

/** One window or popup, with a plain title bar where the client draws none. */
export class Pane {
  readonly element = create('div', 'pane');
  readonly #picture = create('div', 'picture');
  readonly #bar = create('div', 'bar');
  readonly #title = create('span', 'title');
  readonly #scope = new Scope();
  #window: Window | undefined;

  constructor(view: Window | Popup, { mirror, streams, input, drag }: PaneHost) {
    const { id } = view;
    const close = Object.assign(create('button', 'close'), { textContent: '×', ariaLabel: 'Close' });
    close.addEventListener('click', () => mirror.run({ type: 'close', id }));
    this.#title.addEventListener('pointerdown', (event) => {
      mirror.run({ type: 'activate', id });
      if (this.#window?.can.move && event.button === 0) drag.grip(this.#window, null, event);
    });
    this.#bar.append(this.#title, close);
    this.element.append(this.#bar, this.#picture);
    if ('title' in view) this.element.dataset.windowId = String(id);
    this.#scope.own(streams.show(id, this.#picture, 'full'));
    this.#scope.own(input.attach(id, this.#picture));
    this.#scope.own(() => this.element.remove());
  }

  update(view: Window | Popup, at: Point, { level, hasBar }: { level: number; hasBar: boolean }): void {
    const window = (this.#window = 'title' in view ? view : undefined);
    lay(this.element, { ...at, width: view.width, height: view.height });
    lay(this.#picture, view.picture);
    Object.assign(this.element.style, { zIndex: level, opacity: window?.opacity ?? 1 });
    this.#picture.hidden = window?.shaded ?? false;
    this.#bar.hidden = !hasBar || !window?.frame.top;
    if (!window) return;
    this.#bar.style.height = `${window.frame.top}px`;
    this.#bar.classList.toggle('active', window.active);
    this.#title.textContent = window.title;
  }

  close(): void {
    this.#scope.close();
  }
}
