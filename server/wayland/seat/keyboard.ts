import { closeSync } from 'node:fs';
import { createSealedFile } from '../../../native/memory.ts';
import { Emitter } from '../../../protocols/common/emitter.ts';
import type { Cleanup } from '../../../protocols/common/scope.ts';
import { type Key, Modifier, commandModifiers } from '../../../protocols/input/codes.ts';
import { WlKeyboard, uintArray } from '../../../protocols/wayland/index.ts';
import { editsText } from '../../base/symbols.ts';
import { type Keyboard, lockModifiers } from '../../input/keyboard.ts';
import type { Display, Resource } from '../core/index.ts';
import type { Surface } from '../surface/surface.ts';
import { Audience } from './audience.ts';
import type { PopupGrabs } from './grabs.ts';
import { type Serials, timestamp } from './serials.ts';

interface Events {
  /** A surface has the focus, and its client is about to be told. */
  entering: [surface: Surface];
  focus: [surface: Surface | null, before: Surface | null];
}

interface KeymapFile {
  readonly fd: number;
  readonly size: number;
}

/** Milliseconds for which a window has the keyboard between a submenu that closed and its parent. */
const standInTime = 250;

/** wl_keyboard. */
export class SeatKeyboard extends Emitter<Events> {
  readonly #keys: Keyboard;
  readonly #serials: Serials;
  readonly #popups: PopupGrabs;
  readonly #audience = new Audience<Resource<WlKeyboard>>();
  readonly #keymapOf = new WeakMap<Resource<WlKeyboard>, KeymapFile>();
  #keymap: KeymapFile | undefined;
  #chosen: Surface | null = null;
  #forgetChosen: Cleanup | undefined;
  #focus: Surface | null = null;
  #standIn: NodeJS.Timeout | undefined;

  constructor(display: Display, keys: Keyboard, serials: Serials, popups: PopupGrabs) {
    super();
    this.#keys = keys;
    this.#serials = serials;
    this.#popups = popups;
    popups.on('change', () => this.#followMenus());
    display.own(() => clearTimeout(this.#standIn));
    display.own(() => this.#dropKeymap());
    display.own(keys.on('key', (code, pressed) => this.#sendKey(code, pressed)));
    display.own(keys.on('modifiers', () => this.#sendModifiers(this.#listeners)));
    // Other clients get the new keymap when they next have the focus, so that they need not all compile each one.
    display.own(
      keys.keymap.on('change', () => {
        this.#dropKeymap();
        for (const resource of this.#listeners) this.#sendKeymap(resource);
        this.#sendModifiers(this.#listeners);
      }),
    );
  }

  /** The surface that gets keys: the newest open menu, or else the one given to `setFocus`. */
  get focus(): Surface | null {
    return this.#focus;
  }

  get held(): { control: boolean; shift: boolean } {
    const { modifiers } = this.#keys;
    return { control: (modifiers & Modifier.control) !== 0, shift: (modifiers & Modifier.shift) !== 0 };
  }

  /** Gives a surface the keyboard. Open menus close. */
  setFocus(surface: Surface | null): void {
    if (surface === this.#chosen) return;
    const forget = this.#forgetChosen;
    this.#chosen = surface;
    forget?.();
    this.#forgetChosen = surface?.own(() => this.#chosen === surface && this.setFocus(null));
    this.#popups.dismissAll();
    this.#refocus();
  }

  /** Presses a key. The result releases it. */
  press(key: Key): Cleanup {
    return this.#keys.press(key);
  }

  /** Types any text, key by key. */
  type(text: string): void {
    this.#keys.type(text);
  }

  serve(resource: Resource<WlKeyboard>): void {
    this.#audience.add(resource);
    this.#sendKeymap(resource);
    // Repeats come from whoever holds the key, so a release that the network holds up repeats nothing.
    resource.repeatInfo(0, 0);
    if (this.#focus?.client === resource.client) this.#enter(this.#focus, [resource]);
  }

  get #listeners(): ReadonlySet<Resource<WlKeyboard>> {
    return this.#audience.of(this.#focus?.client);
  }

  /**
   * Qt 5 closes a chain of menus in one go, with a sync in between. If that finds the keyboard on a menu that Qt has
   * already forgotten, it takes itself for inactive and closes the next menu too. So the window stands in for a moment.
   */
  #followMenus(): void {
    const lostSubmenu = this.#popups.topForKeyboard && this.#focus !== this.#chosen && !this.#popups.has(this.#focus);
    if (!lostSubmenu) return this.#refocus();
    this.#refocus(this.#chosen);
    this.#standIn = setTimeout(() => this.#refocus(), standInTime);
  }

  #refocus(focus = this.#popups.topForKeyboard ?? this.#chosen): void {
    const before = this.#focus;
    clearTimeout(this.#standIn);
    if (focus === before) return;
    if (before && !before.destroyed) {
      const serial = this.#serials.next();
      for (const resource of this.#listeners) resource.leave(serial, before.resource);
    }
    this.#focus = focus;
    if (focus) {
      this.emit('entering', focus);
      this.#enter(focus, this.#listeners);
    }
    this.emit('focus', focus, before);
  }

  #enter(surface: Surface, resources: Iterable<Resource<WlKeyboard>>): void {
    if (surface.destroyed) return;
    const serial = this.#serials.issueTo(surface.client);
    for (const resource of resources) {
      this.#sendKeymap(resource);
      resource.enter(serial, surface.resource, uintArray(this.#keys.pressed));
    }
    this.#sendModifiers(resources);
  }

  #sendKey(code: number, pressed: boolean): void {
    if (!this.#focus) return;
    const { keymap, modifiers } = this.#keys;
    const typed = editsText(keymap.symbolOf(code, modifiers)) && !(modifiers & commandModifiers);
    const serial = this.#serials.issueTo(this.#focus.client, { pressed, typed });
    const state = pressed ? WlKeyboard.KeyState.pressed : WlKeyboard.KeyState.released;
    for (const resource of this.#listeners) resource.key(serial, timestamp(), code, state);
  }

  #sendModifiers(resources: Iterable<Resource<WlKeyboard>>): void {
    const { modifiers } = this.#keys;
    const serial = this.#serials.next();
    for (const resource of resources)
      resource.modifiers(serial, modifiers & ~lockModifiers, 0, modifiers & lockModifiers, 0);
  }

  #sendKeymap(resource: Resource<WlKeyboard>): void {
    if (!this.#keymap) {
      const text = Buffer.from(`${this.#keys.keymap.serialize()}\0`);
      this.#keymap = { fd: createSealedFile('keymap', text), size: text.length };
    }
    if (this.#keymapOf.get(resource) === this.#keymap) return;
    this.#keymapOf.set(resource, this.#keymap);
    resource.keymap(WlKeyboard.KeymapFormat.xkbV1, this.#keymap.fd, this.#keymap.size);
  }

  #dropKeymap(): void {
    if (this.#keymap) closeSync(this.#keymap.fd);
    this.#keymap = undefined;
  }
}
