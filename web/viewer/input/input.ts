import { Emitter } from '../../../protocols/common/emitter.ts';
import type { Rect } from '../../../protocols/common/geometry.ts';
import { type Cleanup, Scope } from '../../../protocols/common/scope.ts';
import type { ViewId } from '../../../protocols/desktop/window.ts';
import type { PageAction } from '../../../protocols/input/actions.ts';
import { commandModifiers } from '../../../protocols/input/codes.ts';
import type { Feedback, Shortcut } from '../../../protocols/viewer/input.ts';
import type { Connection } from '../connection.ts';
import type { Mirror } from '../mirror.ts';
import { listen, pointOf } from './dom.ts';
import { symbolOf } from './key-names.ts';
import { Keyboard } from './keyboard.ts';
import { Outbox } from './outbox.ts';
import { Pointer, type PointerHost } from './pointer.ts';
import { TextField } from './text-field.ts';
import { Touch, type TouchMode } from './touch.ts';
import { Trackpad } from './trackpad.ts';
import { Views } from './views.ts';

interface Events {
  /** A shortcut or a screen edge asks the page to open something. */
  action: [action: PageAction];
  /** `shortcuts`, `touchMode` or `keyboardShown` changed. */
  change: [];
}

/** Controls of the page that keep the keyboard when another window becomes active. */
const busyControls = 'input, textarea, select, dialog, [role=dialog], [role=menu], [role=listbox]';

const noFeedback: Feedback = { cursor: null, pointerLock: null, textField: null };

/** Captures keyboard, pointer and touch inside `root`, and sends them to the desktop. */
export class Input extends Emitter<Events> {
  /** The desktop's shortcuts, as far as this viewer may use them. */
  shortcuts: readonly Shortcut[] = [];
  readonly #scope = new Scope();
  readonly #root: HTMLElement;
  readonly #outbox: Outbox;
  readonly #views: Views;
  readonly #keyboard: Keyboard;
  readonly #field: TextField;
  readonly #pointer: Pointer;
  readonly #trackpad: Trackpad;
  readonly #touch: Touch;
  #feedback = noFeedback;
  #preparePaste: (() => Promise<unknown>) | undefined;
  #usesTouch = matchMedia('(pointer: coarse)').matches;
  /** The user's own choice, which holds until the next text field comes or goes. */
  #keyboardChoice: boolean | undefined;

  constructor({ connection, mirror, root }: { connection: Connection; mirror: Mirror; root: HTMLElement }) {
    super();
    const scope = this.#scope;
    const outbox = (this.#outbox = new Outbox(connection, mirror));
    const views = (this.#views = new Views(mirror, root));
    const keyboardHost = {
      // No feature tells what Cmd and Option are for.
      isMac: /^(Mac|iP)/.test(navigator.platform),
      commandIsControl: true,
      send: outbox.packet.bind(outbox),
      pasting: () => this.#preparePaste && outbox.holdUntil(this.#preparePaste()),
    };
    const pointerHost: PointerHost = { root, views, outbox, acting: (event, view) => this.#acting(event, view) };
    this.#root = root;
    this.#keyboard = new Keyboard(keyboardHost);
    this.#field = new TextField(scope, root, {
      keyboard: this.#keyboard,
      outbox,
      activeWindow: () => mirror.state?.active ?? null,
      caret: () => this.#caret(),
    });
    this.#pointer = new Pointer(scope, pointerHost);
    this.#trackpad = new Trackpad(scope, pointerHost, this.#pointer);
    this.#touch = new Touch(scope, pointerHost, this.#trackpad);

    scope.own(connection.receive('action', ({ action }) => this.emit('action', action)));
    scope.own(connection.receive('feedback', (changes) => this.#follow(changes)));
    scope.own(
      connection.receive('input-settings', ({ shortcuts, commandIsControl }) => {
        keyboardHost.commandIsControl = commandIsControl;
        this.shortcuts = shortcuts;
        this.emit('change');
      }),
    );
    scope.own(connection.on('close', () => this.#reset()));
    this.#followWindows(mirror);
    this.#takeKeys();
    this.#offerKeyboard();
  }

  /** What the user is holding: a button or a finger, and Ctrl, Alt or Super. */
  get held(): { buttons: boolean; modifiers: boolean } {
    return { buttons: this.#pointer.pressed || this.#touch.pressed, modifiers: this.#keyboard.commandHeld };
  }

  get touchMode(): TouchMode {
    return this.#touch.mode;
  }

  set touchMode(mode: TouchMode) {
    this.#touch.mode = mode;
    this.emit('change');
  }

  /** Whether a device without keys is asked to show its keyboard. */
  get keyboardShown(): boolean {
    return this.#keyboardChoice ?? this.#feedback.textField !== null;
  }

  /** Takes pointer and touch on `element`, which lies over the picture of view `id`, and sets its cursor. */
  attach(id: ViewId, element: HTMLElement): Cleanup {
    const detach = this.#views.attach(id, element);
    if (this.#feedback.cursor?.view === id) this.#views.setCursor(id, this.#feedback.cursor.image);
    return detach;
  }

  /** Names the element that shows a whole output (null for the primary one), if that is not `root`. */
  showOutput(element: Element, output: string | null): Cleanup {
    return this.#views.showOutput(element, output);
  }

  /** Gives the keyboard to the applications. */
  focus(): void {
    this.#field.focus();
  }

  /** Presses a combination, such as one that the browser keeps for itself. */
  sendKeys(keys: string): void {
    this.#outbox.request('keys', { keys });
  }

  /** Opens or closes the on-screen keyboard. Browsers allow it only in answer to a tap. */
  toggleKeyboard(): void {
    this.#keyboardChoice = !this.keyboardShown;
    this.#offerKeyboard();
    this.focus();
  }

  /** Calls `prepare` for a key that pastes. That key, and all input after it, waits for the promise. */
  holdPaste(prepare: () => Promise<unknown>): Cleanup {
    this.#preparePaste = prepare;
    return () => (this.#preparePaste = undefined);
  }

  dispose(): void {
    this.#releaseAll();
    this.#scope.close();
  }

  /** Inside another page's shadow tree, the keyboard has to be given to us. */
  get #ownsPage(): boolean {
    return this.#root.getRootNode() === document;
  }

  #followWindows(mirror: Mirror): void {
    let active: ViewId | null = null;
    const follow = (): void => {
      this.#views.update();
      if (active === (mirror.state?.active ?? null)) return;
      active = mirror.state?.active ?? null;
      this.#field.followFocus();
      if (active !== null && this.#ownsPage && !document.activeElement?.closest(busyControls)) this.focus();
    };
    this.#scope.own(mirror.on('change', follow));
    follow();
  }

  #takeKeys(): void {
    const [scope, field, keyboard] = [this.#scope, this.#field, this.#keyboard];
    const isOurs = (event: Event): boolean => {
      const [target] = event.composedPath();
      return target === field.element || (this.#ownsPage && (target === document.body || target === this.#root));
    };
    const down = (event: KeyboardEvent): void => {
      if (!isOurs(event)) return;
      if (!field.focused) field.focus();
      if (keyboard.down(event)) event.preventDefault();
    };
    const up = (event: KeyboardEvent): void => {
      keyboard.up(event);
      // The release of Alt would open the browser's menu bar.
      if (isOurs(event)) event.preventDefault();
    };
    listen(scope, window, 'keydown', down, { capture: true });
    listen(scope, window, 'keyup', up, { capture: true });
    listen(scope, this.#root, 'keydown', (event) => isOurs(event) || this.#shortcutInPage(event));
    listen(scope, window, 'pointermove', (event) => keyboard.dropAssumed(event), { capture: true });
    listen(scope, field.element, 'blur', () => keyboard.releaseAll());
    listen(scope, window, 'blur', () => keyboard.releaseAll());
    listen(scope, document, 'visibilitychange', () => document.hidden && this.#releaseAll());
    listen(scope, document, 'fullscreenchange', lockKeyboardInFullScreen);
  }

  /** Shortcuts still work while one of the page's own controls has the keyboard. */
  #shortcutInPage(event: KeyboardEvent): void {
    const modifiers = this.#keyboard.modifiersOf(event);
    if (event.defaultPrevented || event.repeat || !(modifiers & commandModifiers)) return;
    const symbol = symbolOf({ code: event.code, key: event.key.length === 1 ? event.key.toLowerCase() : event.key });
    const shortcut = this.shortcuts.find((it) => it.modifiers === modifiers && it.symbol === symbol);
    if (!shortcut || event.getModifierState('AltGraph')) return;
    event.preventDefault();
    this.sendKeys(shortcut.keys);
  }

  #acting(event: MouseEvent, view: ViewId | undefined): void {
    if (event instanceof PointerEvent) {
      this.#usesTouch = event.pointerType === 'touch';
      this.#pointer.point = pointOf(event);
      this.#field.finish();
      this.#offerKeyboard();
      if (view !== undefined) this.focus();
    }
    this.#keyboard.agreeWith(event);
  }

  #follow(changes: Partial<Feedback>): void {
    const before = this.#feedback;
    const { cursor, pointerLock, textField } = (this.#feedback = { ...before, ...changes });
    if (cursor !== before.cursor) {
      if (cursor) this.#views.setCursor(cursor.view, cursor.image);
      this.#trackpad.image = cursor?.image;
    }
    if (pointerLock !== before.pointerLock) this.#pointer.lock(pointerLock?.view);
    if (textField === before.textField) return;
    if (textField?.view !== before.textField?.view) this.#keyboardChoice = undefined;
    this.#field.followCaret();
    if (textField?.purpose !== before.textField?.purpose) this.#offerKeyboard();
  }

  #offerKeyboard(): void {
    const purpose = this.#feedback.textField?.purpose ?? 'text';
    // Where there are real keys the mode stays as it is: `none` turns some input methods off.
    this.#field.askForKeyboard(!this.#usesTouch ? 'text' : this.keyboardShown ? purpose : null);
    this.emit('change');
  }

  #caret(): { rect: Rect; inline: boolean } {
    const { textField } = this.#feedback;
    const rect = textField?.caret && this.#views.rectInPage(textField.view, textField.caret);
    return { rect: rect ?? { ...this.#pointer.point, width: 1, height: 20 }, inline: textField !== null };
  }

  #releaseAll(): void {
    this.#keyboard.releaseAll();
    this.#pointer.releaseAll();
    this.#touch.cancel();
  }

  /** The server has let go of all that this viewer held. */
  #reset(): void {
    this.#releaseAll();
    this.#outbox.clear();
    this.#follow(noFeedback);
  }
}

/** Only in full screen, and over HTTPS, may a page have the keys that browser and host keep: Alt+Tab, Ctrl+W. */
function lockKeyboardInFullScreen(): void {
  const { keyboard } = navigator as { keyboard?: { lock?(): Promise<void>; unlock?(): void } };
  if (document.fullscreenElement) keyboard?.lock?.().catch(() => undefined);
  else keyboard?.unlock?.();
}
