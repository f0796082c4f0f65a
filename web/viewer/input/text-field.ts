import type { Rect } from '../../../protocols/common/geometry.ts';
import type { Scope } from '../../../protocols/common/scope.ts';
import type { ViewId } from '../../../protocols/desktop/window.ts';
import { Sym } from '../../../protocols/input/codes.ts';
import type { TextPurpose } from '../../../protocols/viewer/input.ts';
import { listen, placeAt } from './dom.ts';
import type { Keyboard } from './keyboard.ts';
import type { Outbox } from './outbox.ts';

export interface TextFieldHost {
  readonly keyboard: Keyboard;
  readonly outbox: Outbox;
  activeWindow(): ViewId | null;
  /** Where text is being entered, in the viewport, and whether the application shows by itself what is being composed. */
  caret(): { rect: Rect; inline: boolean };
}

/** Phones report no deletion in an empty field, so it always holds this. */
const filler = ' ';
/** In UTF-16 units. JSON may write each as six bytes, and a message has a limit. */
const longestMessage = 65_536;

const editingKeys = new Map<string, number>([
  ['deleteContentBackward', Sym.backSpace],
  ['deleteWordBackward', Sym.backSpace],
  ['deleteContentForward', Sym.delete],
  ['insertLineBreak', Sym.enter],
  ['insertParagraph', Sym.enter],
]);

// A smaller font makes iOS zoom in on the field.
const style = `position: fixed; left: 0; top: 0; z-index: 2147483647; margin: 0; padding: 0; border: 0; outline: 0;
  resize: none; overflow: hidden; white-space: pre; font: 16px/20px system-ui, sans-serif; pointer-events: none`;

/** The unseen field that has the page's focus, so that dead keys, input methods and phone keyboards work. */
export class TextField {
  readonly element = document.createElement('textarea');
  readonly #host: TextFieldHost;
  #composition: { window: ViewId | null; text: string } | undefined;

  constructor(scope: Scope, root: Element, host: TextFieldHost) {
    const { element } = this;
    this.#host = host;
    element.style.cssText = style;
    const off = ['autocomplete', 'autocorrect', 'autocapitalize'].map((name) => [name, 'off'] as const);
    for (const [name, value] of [...off, ['aria-label', 'Application keyboard'], ['spellcheck', 'false']] as const)
      element.setAttribute(name, value);
    // Screen readers expect all that takes the focus to lie in a landmark.
    const landmark = Object.assign(document.createElement('section'), { ariaLabel: 'Keyboard' });
    landmark.style.position = 'absolute';
    root.appendChild(landmark).append(element);
    scope.own(() => landmark.remove());
    this.#clear();

    listen(scope, element, 'beforeinput', (event) => this.#edit(event));
    listen(scope, element, 'input', () => this.#clearSoon());
    listen(scope, element, 'compositionstart', () => this.#begin());
    listen(scope, element, 'compositionupdate', ({ data }) => this.#update(data));
    listen(scope, element, 'compositionend', ({ data }) => this.#end(data));
  }

  get focused(): boolean {
    return this.element.matches(':focus');
  }

  focus(): void {
    this.element.focus({ preventScroll: true });
  }

  /** Opens an on-screen keyboard that suits `purpose`, or keeps it closed. */
  askForKeyboard(purpose: TextPurpose | null): void {
    const mode = purpose === 'password' ? 'text' : (purpose ?? 'none');
    if (this.element.inputMode === mode) return;
    this.element.inputMode = mode;
    if (!this.focused) return;
    // The browser then scrolls the caret clear of the keyboard.
    if (purpose) placeAt(this.element, this.#host.caret().rect);
    this.finish();
    this.#refocus();
  }

  /** Enters what is being composed as it stands, as a click elsewhere does. */
  finish(): void {
    if (this.#composition) this.#interrupt(this.#composition.text);
  }

  /** Drops what was being composed for a window that no longer has the keyboard. */
  followFocus(): void {
    if (!this.#composition) return;
    const window = this.#host.activeWindow();
    // Through a one-window link, it is the first key that makes the window active.
    this.#composition.window ??= window;
    if (this.#composition.window !== window) this.#interrupt('');
  }

  /** Keeps the input method's candidate window at the application's caret. */
  followCaret(): void {
    if (!this.#composition) return;
    const { rect, inline } = this.#host.caret();
    const width = inline ? '1px' : `${this.#composition.text.length + 1}em`;
    Object.assign(this.element.style, {
      opacity: inline ? '0' : '1',
      width,
      height: inline ? `${rect.height}px` : '20px',
    });
    placeAt(this.element, rect);
  }

  #edit(event: InputEvent): void {
    if (this.#composition || event.isComposing) return;
    event.preventDefault();
    const symbol = editingKeys.get(event.inputType);
    const isText = ['insertText', 'insertReplacementText'].includes(event.inputType);
    if (symbol) this.#host.keyboard.tap(symbol);
    else if (isText) this.#commit(event.data ?? '', null);
  }

  #begin(): void {
    this.#host.keyboard.composed();
    this.#composition = { window: this.#host.activeWindow(), text: '' };
    this.followCaret();
  }

  #update(text: string): void {
    if (!this.#composition) return;
    this.#composition.text = text;
    this.#host.outbox.request('preedit', { ...this.#composition, text: text.slice(-longestMessage) });
    this.followCaret();
  }

  #end(text: string): void {
    const composition = this.#composition;
    this.#composition = undefined;
    this.#clearSoon();
    if (!composition) return;
    if (text) this.#commit(text, composition.window);
    else this.#host.outbox.request('preedit', { window: composition.window, text });
  }

  #commit(text: string, window: ViewId | null): void {
    this.#host.keyboard.composed();
    for (const piece of text.match(new RegExp(`[^]{1,${longestMessage}}`, 'gu')) ?? [])
      this.#host.outbox.request('text', { window, text: piece });
  }

  /** Only a loss of focus ends a composition in every browser. What they report meanwhile is not wanted. */
  #interrupt(text: string): void {
    this.#end(text);
    this.#composition = undefined;
    this.#refocus();
    this.#clear();
  }

  #refocus(): void {
    this.element.blur();
    this.focus();
  }

  /** A Korean input method begins the next syllable as it ends the last, and a change of value would break that. */
  #clearSoon(): void {
    setTimeout(() => this.#composition ?? this.#clear());
  }

  #clear(): void {
    Object.assign(this.element.style, { opacity: '0', width: '1px', height: '1px' });
    this.element.value = filler;
    this.element.setSelectionRange(filler.length, filler.length);
  }
}
