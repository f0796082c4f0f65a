import { Emitter } from '../../protocols/common/emitter.ts';
import { WaypaneError } from '../../protocols/common/errors.ts';
import type { Point } from '../../protocols/common/geometry.ts';
import type { ViewId } from '../../protocols/desktop/window.ts';
import type { PageAction } from '../../protocols/input/actions.ts';
import { type Key, type Keysym, chordKeys, modifierOf } from '../../protocols/input/codes.ts';
import { parseChord } from '../base/chord.ts';
import { canonical } from '../base/symbols.ts';
import type { Access } from '../desktop/access.ts';
import { type InputEvent, type Scroll, idOfKey } from './events.ts';
import { typingBatch } from './keyboard.ts';
import { type Place, offsetFrom } from './place.ts';

export interface DeviceOptions {
  /** What the device may reach. Without it, all that a user at the desktop could. */
  readonly access?: Access;
  /** It belongs to a page, which sees what lies under the pointer and drags windows by itself. */
  readonly inPage?: boolean;
}

/** What a device needs of the input service. */
export interface Port {
  /** The place nearest to a point. */
  placeAt(point: Point): Place;
  /** Where the pointer gets to if it is pushed by `delta`. */
  placeAfter(delta: Point): Place;
  /** The symbol of a key that has only a position. */
  symbolAt(code: number): Keysym;
  /** The milliseconds for which an event has to wait, so that applications read it right. */
  delayFor(event: InputEvent): number;
  dispatch(event: InputEvent, device: Device): void;
}

const limits = { waiting: 20_000, keys: 64, buttons: 16, touches: 20 };
const lastKeyCode = 0x2ff;

/** Splits text between characters, into pieces that the keyboard types with one keymap. */
const piecesOf = (text: string): string[] =>
  text.replaceAll('\r\n', '\n').match(new RegExp(`[^]{1,${typingBatch}}`, 'gu')) ?? [];

/** A keyboard, pointer and touch screen in one. Its events keep their order, and closing it releases all that it holds. */
export class Device extends Emitter<{ action: [action: PageAction]; close: [] }> {
  readonly access: Access | undefined;
  readonly inPage: boolean;
  /** Where its pointer last was. */
  place: Place | undefined;
  readonly #port: Port;
  readonly #keys = new Map<number, Key>();
  readonly #buttons = new Set<number>();
  readonly #touches = new Map<number, Place>();
  /** Made when their turn comes, so that they see the desktop as it is then. */
  #waiting: (() => InputEvent | undefined)[] = [];
  #onSettled: (() => void)[] = [];
  #timer: NodeJS.Timeout | undefined;
  #closed = false;

  constructor(port: Port, { access, inPage = false }: DeviceOptions = {}) {
    super();
    this.#port = port;
    this.access = access;
    this.inPage = inPage;
  }

  /** The modifiers that its own keys hold, as a mask. */
  get modifiers(): number {
    let mask = 0;
    for (const key of this.#keys.values()) mask |= modifierOf(this.symbolOf(key));
    return mask;
  }

  /** Where a button or a finger is down, if one is. */
  get pressedAt(): Place | undefined {
    return this.#buttons.size ? this.place : [...this.#touches.values()][0];
  }

  symbolOf({ code, symbol }: Key): Keysym {
    return symbol ?? this.#port.symbolAt(code ?? 0);
  }

  /** Presses or releases a key. `repeat` marks a press that the keyboard made because the key stayed down. */
  key(given: Key, pressed: boolean, repeat = false): void {
    const code = given.code && given.code <= lastKeyCode ? given.code : undefined;
    const key = { ...given, code, symbol: given.symbol ? canonical(given.symbol) : undefined };
    if (key.code === undefined && key.symbol === undefined) return;
    this.#send(() => (pressed ? { type: 'key-down', key, repeat } : { type: 'key-up', key }));
  }

  /** Presses and releases a combination such as `Ctrl+Shift+T`. */
  press(keys: string): void {
    const chord = parseChord(keys);
    if (!('symbol' in chord)) throw new WaypaneError('invalid', `${JSON.stringify(keys)} does not end in a key.`);
    const symbols = [...chordKeys.filter((symbol) => modifierOf(symbol) & chord.modifiers), chord.symbol];
    for (const symbol of symbols) this.key({ symbol }, true);
    for (const symbol of symbols.reverse()) this.key({ symbol }, false);
  }

  /** Types text key by key. A line break is Enter. */
  type(text: string): void {
    for (const piece of piecesOf(text)) this.#send(() => ({ type: 'typing', text: piece, window: null }));
  }

  /** Enters what an input method composed in `window`. */
  commit(text: string, window: ViewId | null = null): void {
    for (const piece of piecesOf(text)) this.#send(() => ({ type: 'commit', text: piece, window }));
  }

  /** Shows what an input method is composing in `window`: its end, if it is long. */
  preedit(text: string, window: ViewId | null = null): void {
    const end = Array.from(text).slice(-typingBatch).join('');
    this.#send(() => ({ type: 'preedit', text: end, window }));
  }

  /** Moves the pointer to a point in desktop coordinates. */
  moveTo(target: Point | Place): void {
    this.#send(() => {
      const place = this.#resolve(target);
      return { type: 'motion', place, delta: offsetFrom(this.place ?? place, place) };
    });
  }

  moveBy(delta: Point): void {
    this.#send(() => ({ type: 'motion', place: this.#port.placeAfter(delta), delta }));
  }

  /** Takes the pointer off the desktop. */
  leave(): void {
    this.#send(() => ({ type: 'leave' }));
  }

  button(button: number, pressed: boolean): void {
    this.#send(() => (this.#buttons.has(button) === pressed ? undefined : { type: 'button', button, pressed }));
  }

  scroll(delta: Scroll): void {
    if (delta.x || delta.y) this.#send(() => ({ type: 'scroll', delta }));
  }

  touchDown(id: number, target: Point | Place): void {
    this.#send(() => (this.#touches.has(id) ? undefined : { type: 'touch-down', id, place: this.#resolve(target) }));
  }

  touchMove(id: number, target: Point | Place): void {
    this.#send(() => (this.#touches.has(id) ? { type: 'touch-move', id, place: this.#resolve(target) } : undefined));
  }

  touchUp(id: number): void {
    this.#send(() => (this.#touches.has(id) ? { type: 'touch-up', id } : undefined));
  }

  touchCancel(): void {
    this.#send(() => (this.#touches.size ? { type: 'touch-cancel' } : undefined));
  }

  /** Resolves once all that was sent has been delivered. Long text takes a while. */
  settled(): Promise<void> {
    return this.#waiting.length ? new Promise((resolve) => this.#onSettled.push(resolve)) : Promise.resolve();
  }

  releaseKeys(): void {
    for (const key of [...this.#keys.values()].reverse()) this.#dispatch({ type: 'key-up', key });
  }

  /** Drops what is still waiting, and lets go of every key, button and touch. */
  reset(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#waiting = [];
    this.releaseKeys();
    for (const button of this.#buttons) this.#dispatch({ type: 'button', button, pressed: false });
    if (this.#touches.size) this.#dispatch({ type: 'touch-cancel' });
    this.#drain();
  }

  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    this.emit('close');
  }

  #resolve(target: Point | Place): Place {
    return 'view' in target ? target : this.#port.placeAt(target);
  }

  #send(make: () => InputEvent | undefined): void {
    if (this.#closed) return;
    if (this.#waiting.length >= limits.waiting)
      throw new WaypaneError('too-many', `More than ${limits.waiting} input events are waiting. Send less at once.`);
    if (this.#waiting.push(make) === 1) this.#drain();
  }

  #drain(): void {
    for (let make = this.#waiting[0]; make; make = this.#waiting[0]) {
      const event = make();
      const delay = event ? this.#port.delayFor(event) : 0;
      if (delay > 0) {
        clearTimeout(this.#timer);
        this.#timer = setTimeout(() => this.#drain(), Math.ceil(delay));
        return;
      }
      this.#waiting.shift();
      if (event && this.#hasRoomFor(event)) this.#dispatch(event);
    }
    for (const resolve of this.#onSettled.splice(0)) resolve();
  }

  #hasRoomFor(event: InputEvent): boolean {
    if (event.type === 'key-down') return this.#keys.size < limits.keys;
    if (event.type === 'button') return !event.pressed || this.#buttons.size < limits.buttons;
    return event.type !== 'touch-down' || this.#touches.size < limits.touches;
  }

  #dispatch(event: InputEvent): void {
    if (event.type === 'key-down') this.#keys.set(idOfKey(event.key), event.key);
    else if (event.type === 'key-up') this.#keys.delete(idOfKey(event.key));
    else if (event.type === 'motion') this.place = event.place;
    else if (event.type === 'button') this.#buttons[event.pressed ? 'add' : 'delete'](event.button);
    else if (event.type === 'touch-down' || event.type === 'touch-move') this.#touches.set(event.id, event.place);
    else if (event.type === 'touch-up') this.#touches.delete(event.id);
    else if (event.type === 'touch-cancel') this.#touches.clear();
    this.#port.dispatch(event, this);
  }
}
