import type { Rect } from '../../../../protocols/common/geometry.ts';
import type { XdgPopup, XdgPositioner } from '../../../../protocols/wayland/index.ts';
import type { Resource } from '../../core/index.ts';
import { Attachments } from '../../surface/attachments.ts';
import type { Surface } from '../../surface/surface.ts';
import { type PopupRules, placePopup } from './placement.ts';
import { rulesOf } from './positioner.ts';
import { type Base, XdgRole } from './role.ts';

const unbounded: Rect = { x: -(2 ** 30), y: -(2 ** 30), width: 2 ** 31, height: 2 ** 31 };
const popups = new Attachments<Resource<XdgPopup>, Popup>();
export const popupOf = popups.of;
/** For each surface, the popup on it that has a grab. */
const grabbers = new WeakMap<Surface, Popup>();

/** xdg_popup: a menu or a tooltip. It is configured with a rectangle that counts from the content of its parent. */
export class Popup extends XdgRole<Rect, { reposition: [] }> {
  readonly resource: Resource<XdgPopup>;
  /** Another protocol may name it, before the initial commit. */
  parent: Surface | null = null;
  rules: PopupRules;
  /** The serial that it asked for a grab with. */
  grab: number | null = null;
  readonly #onOpen: (popup: Popup) => void;
  #latest: Rect | undefined;
  #token: number | null = null;
  #dismissed = false;

  constructor(
    base: Base,
    resource: Resource<XdgPopup>,
    positioner: Resource<XdgPositioner>,
    onOpen: (popup: Popup) => void,
  ) {
    super(base, resource);
    this.resource = resource;
    this.rules = this.#rulesOf(positioner);
    this.#onOpen = onOpen;
    popups.set(resource, this);
    resource.handle({
      grab: (_seat, serial) => {
        if (this.isOpen && this.surface.bitmap) throw resource.error('invalidGrab', 'the popup is mapped already');
        this.grab = serial;
      },
      destroy: () => {
        if (grabbers.get(this.surface)?.isOpen && this.grab !== null)
          throw base.wmBase.error('notTheTopmostPopup', 'the popups on it must be destroyed first');
      },
      reposition: (positioner, token) => {
        this.rules = this.#rulesOf(positioner);
        this.#token = token;
        this.#answer(() => this.emit('reposition'));
      },
    });
  }

  /** Where it was last told to be. */
  get proposed(): Rect | undefined {
    return this.#latest;
  }

  /** Where it is: a new place counts only once the client has acknowledged it. */
  get rect(): Rect | undefined {
    return this.configures.acked ?? this.#latest;
  }

  override configure(rect: Rect): void {
    this.#latest = rect;
    super.configure(rect);
  }

  dismiss(): void {
    if (this.#dismissed) return;
    this.#dismissed = true;
    // Its own popups end with it, and must hear so first.
    this.finish();
    this.resource.popupDone();
  }

  protected announce({ x, y, width, height }: Rect): void {
    if (this.#token !== null) this.resource.repositioned(this.#token);
    this.#token = null;
    this.resource.configure(x, y, width, height);
  }

  protected opened(): void {
    if (this.#dismissed) return this.finish();
    if (!this.parent) throw this.base.wmBase.error('invalidPopupParent', 'the popup has no parent');
    if (this.grab !== null) grabbers.set(this.parent, this);
    this.#answer(() => this.#onOpen(this));
  }

  /** A client may go on drawing until it has heard that the popup was dismissed. */
  protected override drewTooEarly(): void {
    if (!this.#dismissed) super.drewTooEarly();
  }

  /** Sends the configure that the client is owed, unless `decide` does. */
  #answer(decide: () => void): void {
    const before = this.#latest;
    decide();
    if (this.#latest === before) this.configure(placePopup(this.rules, unbounded));
  }

  #rulesOf(positioner: Resource<XdgPositioner>): PopupRules {
    const rules = rulesOf(positioner);
    if (!rules) throw this.base.wmBase.error('invalidPositioner', 'the positioner lacks a size or an anchor rectangle');
    return rules;
  }
}
