import { type Keysym, Modifier, Sym, commandModifiers, modifierOf } from '../../../protocols/input/codes.ts';
import type { InputPacket } from '../../../protocols/input/packet.ts';
import { codeOf, isCharacter, symbolOf } from './key-names.ts';

type KeyDown = Extract<InputPacket, { type: 'key-down' }>;
type ModifierState = Pick<KeyboardEvent, 'shiftKey' | 'ctrlKey' | 'altKey' | 'metaKey' | 'getModifierState'>;
export type KeyEvent = ModifierState &
  Pick<KeyboardEvent, 'code' | 'key' | 'keyCode' | 'repeat' | 'isComposing' | 'timeStamp'>;

interface Held {
  readonly symbol: Keysym;
  /** It went down while Cmd was down. */
  readonly withMeta?: boolean;
  /** It is a modifier that some event claimed, though no key was seen going down. */
  readonly assumed?: boolean;
}

export interface KeyboardHost {
  readonly isMac: boolean;
  /** On a Mac. */
  readonly commandIsControl: boolean;
  send(packet: InputPacket): void;
  /** A key that pastes is about to be sent. */
  pasting(): void;
}

/** Milliseconds for which a left Ctrl waits to see whether it is the first half of AltGr. */
const altGraphWait = 100;
/** The two halves have the same timestamp, give or take the clock's grain. */
const altGraphSkew = 20;
const imeKeyCode = 229;

const leftKeys = [
  ['ShiftLeft', Sym.shiftLeft],
  ['ControlLeft', Sym.controlLeft],
  ['AltLeft', Sym.altLeft],
  ['MetaLeft', Sym.superLeft],
] as const;

const locksOf = (event: ModifierState): number =>
  (event.getModifierState('CapsLock') ? Modifier.capsLock : 0) |
  (event.getModifierState('NumLock') ? Modifier.numLock : 0);

function pastes({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyEvent): boolean {
  const isV = /^[a-z]$/i.test(key) ? key.toLowerCase() === 'v' : code === 'KeyV' && key > '\x7f';
  return !altKey && (ctrlKey || metaKey ? isV : shiftKey && key === 'Insert');
}

/** Turns the key events of any browser on any system into one press and one release for each key. */
export class Keyboard {
  readonly #host: KeyboardHost;
  /** By position. */
  readonly #held = new Map<number, Held>();
  #leftControl: { at: number; waiting?: { packet: KeyDown; timer: ReturnType<typeof setTimeout> } } | undefined;
  #locks = 0;
  #afterDeadKey = false;
  /** The key after a dead one. It is sent only if the browser makes no text of it. */
  #deferred: KeyDown | undefined;

  constructor(host: KeyboardHost) {
    this.#host = host;
  }

  /** Whether Ctrl, Alt or Super is down. */
  get commandHeld(): boolean {
    return (this.#modifiers & commandModifiers) !== 0 || this.#leftControl?.waiting !== undefined;
  }

  /** The modifiers that `event` says are down, as applications should see them. */
  modifiersOf({ shiftKey, ctrlKey, altKey, metaKey }: ModifierState): number {
    const meta = this.#commandIsControl ? Modifier.control : Modifier.super;
    return (
      (shiftKey ? Modifier.shift : 0) |
      (ctrlKey ? Modifier.control : 0) |
      (altKey ? Modifier.alt : 0) |
      (metaKey ? meta : 0)
    );
  }

  /** Returns whether the browser should do nothing more with the event. */
  down(event: KeyEvent): boolean {
    const { code, key, repeat } = event;
    // Windows reports AltGr as ControlLeft followed by AltRight with the same timestamp.
    const isAltGraph = code === 'AltRight' && Math.abs(event.timeStamp - (this.#leftControl?.at ?? NaN)) < altGraphSkew;
    if (isAltGraph) this.#retractControl();
    this.flush();
    if (event.isComposing || event.keyCode === imeKeyCode || key === 'Process') return false;

    const symbol = isAltGraph ? Sym.altGraph : this.#symbolOf(event);
    const altGraph = isCharacter(key) && this.#usesAltGraph(event);
    this.#locks = locksOf(event);
    const packet = { ...this.#plainPress(symbol, codeOf(code)), altGraph, repeat };
    if (modifierOf(symbol)) {
      if (!repeat) this.#modifierDown(packet, event);
      return true;
    }

    const isCommand = (event.ctrlKey || event.metaKey) && !this.#usesAltGraph(event);
    const followsDeadKey = this.#afterDeadKey && isCharacter(key) && !isCommand;
    this.#afterDeadKey = key === 'Dead' && !isCommand;
    if (this.#afterDeadKey) this.#spoilAlt();
    if (followsDeadKey) this.#deferred = packet;
    // Where the browser cannot name a key, its position has to do.
    const byPosition = packet.code !== 0 && (key === 'Unidentified' || (key === 'Dead' && isCommand));
    if (followsDeadKey || (!symbol && !byPosition)) return false;

    this.agreeWith(event);
    const pasting = !repeat && pastes(event);
    if (pasting) this.#host.pasting();
    this.#press(packet, { withMeta: event.metaKey });
    // A Mac reports Caps Lock going down when it turns on, and coming up when it turns off.
    if (symbol === Sym.capsLock) this.#release(packet.code);
    return !pasting;
  }

  up(event: KeyEvent): void {
    this.flush();
    const symbol = this.#symbolOf(event);
    this.#release(codeOf(event.code));
    // A Mac reports no release of a key that was pressed while Cmd was down.
    if (event.key === 'Meta') this.#releaseWhere((held) => held.withMeta);
    // Windows reports one release for both Shift keys.
    if (modifierOf(symbol) & ~Modifier.level3 & ~this.modifiersOf(event))
      this.#releaseWhere((held) => modifierOf(held.symbol) === modifierOf(symbol));
  }

  /** Presses and releases a key that has no position: one of a phone's keyboard. */
  tap(symbol: Keysym): void {
    this.#press(this.#plainPress(symbol));
  }

  /** The browser has turned the latest keys into text. */
  composed(): void {
    this.#afterDeadKey = false;
    this.#deferred = undefined;
  }

  /** Makes up for modifiers that went down or came up while the page did not have the keyboard. */
  agreeWith(event: ModifierState): void {
    this.flush();
    const wanted = this.modifiersOf(event);
    // Under AltGr, what a browser says of Ctrl and Alt depends on the system.
    const unknown = this.#usesAltGraph(event) ? Modifier.control | Modifier.alt : 0;
    for (const [code, symbol] of leftKeys) {
      const bit = modifierOf(symbol);
      if (bit & unknown || (wanted & bit) === (this.#modifiers & bit)) continue;
      if (wanted & bit) this.#press(this.#plainPress(symbol, codeOf(code)), { assumed: true });
      else this.#releaseWhere((held) => modifierOf(held.symbol) === bit);
    }
  }

  /** A touchpad's pinch is a wheel event with Ctrl, and no key comes up after it. */
  dropAssumed(event: ModifierState): void {
    const wanted = this.modifiersOf(event);
    this.#releaseWhere(({ symbol, assumed }) => assumed && !(wanted & modifierOf(symbol)));
  }

  /** Sends the keys that were waiting to see what follows them. */
  flush(): void {
    const [waiting, deferred] = [this.#leftControl?.waiting, this.#deferred];
    this.#deferred = undefined;
    if (this.#leftControl) delete this.#leftControl.waiting;
    clearTimeout(waiting?.timer);
    if (waiting) this.#press(waiting.packet);
    // It has no position, because the keymap must not learn the accent.
    if (deferred) this.#press({ ...deferred, code: 0 });
  }

  releaseAll(): void {
    this.composed();
    this.#retractControl();
    this.#spoilAlt();
    this.#releaseWhere(() => true);
  }

  get #commandIsControl(): boolean {
    return this.#host.isMac && this.#host.commandIsControl;
  }

  get #modifiers(): number {
    let mask = 0;
    for (const { symbol } of this.#held.values()) mask |= modifierOf(symbol);
    return mask;
  }

  #symbolOf(event: KeyEvent): Keysym {
    const symbol = symbolOf(event) ?? 0;
    return this.#commandIsControl && modifierOf(symbol) === Modifier.super ? Sym.controlLeft : symbol;
  }

  #usesAltGraph(event: ModifierState): boolean {
    if (this.#host.isMac) return event.altKey && !event.ctrlKey && !event.metaKey;
    return (this.#modifiers & Modifier.level3) !== 0 || event.getModifierState('AltGraph');
  }

  #modifierDown(packet: KeyDown, { code, timeStamp }: KeyEvent): void {
    if (code !== 'ControlLeft' || this.#host.isMac) return this.#press(packet);
    this.#leftControl = { at: timeStamp, waiting: { packet, timer: setTimeout(() => this.flush(), altGraphWait) } };
  }

  /**
   * Applications take an Alt that goes down and up by itself as a call for their menu bar. Where the host had the key in
   * between, as in Alt+Tab, a tap of Ctrl stands in for it.
   */
  #spoilAlt(): void {
    if ((this.#modifiers & commandModifiers) === Modifier.alt) this.tap(Sym.controlLeft);
  }

  #plainPress(symbol: Keysym, code = 0): KeyDown {
    return { type: 'key-down', code, symbol, locks: this.#locks, altGraph: false, repeat: false };
  }

  #retractControl(): void {
    clearTimeout(this.#leftControl?.waiting?.timer);
    this.#leftControl = undefined;
    this.#release(codeOf('ControlLeft'));
  }

  #press(packet: KeyDown, how: Omit<Held, 'symbol'> = {}): void {
    const { code, symbol } = packet;
    // A key that was already down when the page got the keyboard is not ours to repeat.
    if (packet.repeat && code && !this.#held.has(code)) return;
    this.#host.send(code ? packet : { ...packet, repeat: false });
    if (code) this.#held.set(code, { symbol, ...how });
    else this.#host.send({ type: 'key-up', code, symbol });
  }

  #release(code: number): void {
    const symbol = this.#held.get(code)?.symbol ?? 0;
    if (this.#held.delete(code)) this.#host.send({ type: 'key-up', code, symbol });
  }

  #releaseWhere(test: (held: Held) => boolean | undefined): void {
    for (const [code, held] of [...this.#held].reverse()) if (test(held)) this.#release(code);
  }
}
