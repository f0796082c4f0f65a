import { Emitter } from '../../../protocols/common/emitter.ts';
import type { Cleanup } from '../../../protocols/common/scope.ts';
import { Sym } from '../../../protocols/input/codes.ts';
import { WlSeat } from '../../../protocols/wayland/index.ts';
import { Keyboard } from '../../input/keyboard.ts';
import type { Client, Display } from '../core/index.ts';
import type { Surface } from '../surface/surface.ts';
import { type DragGrab, type PopupGrab, PopupGrabs } from './grabs.ts';
import { SeatKeyboard } from './keyboard.ts';
import { SeatPointer } from './pointer.ts';
import { Serials } from './serials.ts';
import { TextFocus } from './text.ts';
import { SeatTouch } from './touch.ts';

export type { DragGrab, Hit, Locate, PopupGrab } from './grabs.ts';

interface Events {
  /** The last button came up, or the last finger. */
  released: [];
}

/** wl_seat. It has no idea where surfaces lie or which deserves the keyboard: whoever feeds it says so. */
export class Seat extends Emitter<Events> {
  readonly keyboard: SeatKeyboard;
  readonly pointer: SeatPointer;
  readonly touch: SeatTouch;
  readonly text = new TextFocus();
  /** Decides whether a menu may take the keyboard. One that may not is dismissed at once. */
  allowsPopup: (surface: Surface) => boolean = () => true;
  readonly #serials: Serials;
  readonly #popups = new PopupGrabs();

  constructor(display: Display, keys = new Keyboard()) {
    super();
    this.#serials = new Serials(display);
    this.keyboard = new SeatKeyboard(display, keys, this.#serials, this.#popups);
    this.pointer = new SeatPointer(this.#serials, this.#popups);
    this.touch = new SeatTouch(this.#serials, this.#popups);
    this.pointer.on('release', () => this.emit('released'));
    this.touch.on('release', () => this.emit('released'));
    display.own(
      keys.on('key', (code, pressed) => pressed && keys.keymap.symbolOf(code) === Sym.escape && this.cancelDrag()),
    );

    display.addGlobal(WlSeat, { version: 8 }, (seat) => {
      seat.name('seat0');
      seat.capabilities(WlSeat.Capability.pointer | WlSeat.Capability.keyboard | WlSeat.Capability.touch);
      return {
        getPointer: (resource) => this.pointer.serve(resource),
        getKeyboard: (resource) => this.keyboard.serve(resource),
        getTouch: (resource) => this.touch.serve(resource),
      };
    });
  }

  /** Whether `client` lately got `serial` with a key, a button, a touch or the keyboard's focus. */
  isRecent(client: Client, serial: number): boolean {
    return this.#serials.isRecent(client, serial);
  }

  /**
   * Whether the user is working with `client`: it has the keyboard, or got `serial` lately and nothing was pressed in
   * another since. Toolkits give serials of any age, as Qt does for a menu that a timer opens.
   */
  isInUse(client: Client, serial: number | undefined): boolean {
    return this.keyboard.focus?.client === client || (serial !== undefined && this.#serials.isLatest(client, serial));
  }

  /** Whether the button or finger that `client` got with `serial` is still down. Null stands for any. */
  isHeld(client: Client, serial: number | null): boolean {
    return this.pointer.isHeld(client, serial) || this.touch.isHeld(client, serial);
  }

  /** Gives a menu the keyboard, until a press outside its client or a change of focus dismisses it. */
  grabPopup(grab: PopupGrab, serial?: number): Cleanup {
    // A list of completions comes and goes with the keys. Qt drops those that are on their way to one that it has
    // just closed, so the window keeps the keyboard, and its client passes the keys on.
    const leavesKeyboard = serial !== undefined && this.#serials.wasTyped(grab.surface.client, serial);
    if (this.allowsPopup(grab.surface)) return this.#popups.add({ ...grab, leavesKeyboard });
    grab.dismiss();
    return () => undefined;
  }

  dismissPopups(): void {
    this.#popups.dismissAll();
  }

  /** Takes over the button or finger for which `isHeld` holds; null if there is none. The result lets go. */
  grabDrag(client: Client, serial: number | null, drag: DragGrab): Cleanup | null {
    return this.pointer.isHeld(client, serial) ? this.pointer.grab(drag) : this.touch.grab(client, serial, drag);
  }

  cancelDrag(): void {
    this.pointer.cancelDrag();
    this.touch.cancelDrag();
  }

  /** Takes the buttons that are down away from clients, or else the fingers, as when a window is dragged. */
  takeOver(): void {
    if (!this.pointer.pressed) this.touch.cancel();
    this.pointer.grab();
  }
}
