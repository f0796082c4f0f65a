import { Emitter } from '../../protocols/common/emitter.ts';
import type { Cleanup } from '../../protocols/common/scope.ts';
import { type Key, type Keysym, Modifier, Sym, commandModifiers, modifierOf } from '../../protocols/input/codes.ts';
import { characterOf, isNonLatin, lowerCase, symbolsOf } from '../base/symbols.ts';
import { Keymap, type Stroke } from './keymap.ts';

interface Events {
  key: [code: number, pressed: boolean];
  modifiers: [];
}

export const lockModifiers = Modifier.capsLock | Modifier.numLock;
const lockKeys = new Map<Keysym, number>([
  [Sym.capsLock, Modifier.capsLock],
  [Sym.numLock, Modifier.numLock],
]);

/** Characters that are typed with one change of keymap. It has several times as many spare places. */
export const typingBatch = 256;

/** The one keyboard that applications see. It turns keys, symbols and text into codes and modifiers on its keymap. */
export class Keyboard extends Emitter<Events> {
  readonly keymap = new Keymap();
  readonly #held = new Set<{ code: number; modifier: number; user: object | undefined }>();
  #user: object | undefined;
  #locks = 0;
  #modifiers = 0;

  /** The mask that applications were last told, locks included. */
  get modifiers(): number {
    return this.#modifiers;
  }

  /** The codes of the keys that are down. */
  get pressed(): number[] {
    return [...new Set(Array.from(this.#held, ({ code }) => code))];
  }

  /** Makes the modifiers of `user` count, and no other user's: one viewer's Ctrl must not join another's W. */
  turnTo(user: object): void {
    this.#user = user;
    this.#announce(this.#resting);
  }

  /** Presses a key, for a `user` or for everybody. The result releases it. */
  press(key: Key, user?: object): Cleanup {
    this.#locks = (key.locks ?? this.#locks) & lockModifiers;
    const stroke = this.#strokeFor(key);
    const symbol = key.symbol ?? this.keymap.symbolOf(stroke.code);
    const hold = { code: stroke.code, modifier: modifierOf(symbol), user };
    const wasDown = this.#isDown(hold.code);
    this.#held.add(hold);
    // Two keyboards may hold one modifier. Any other key comes up first, so that the second press counts.
    if (wasDown && !hold.modifier) this.emit('key', hold.code, false);
    if (!wasDown || !hold.modifier) this.#strike(stroke);
    const lock = lockKeys.get(symbol) ?? 0;
    if (key.locks === undefined) this.#locks ^= lock;
    // Xwayland acts on a lock key by itself, so it has to hear the true state after each.
    this.#announce(this.#resting, lock !== 0);

    return () => {
      if (!this.#held.delete(hold)) return;
      if (!this.#isDown(hold.code)) this.emit('key', hold.code, false);
      this.#announce(this.#resting, lock !== 0);
    };
  }

  /** Types text key by key, whatever modifiers are held. */
  type(text: string): void {
    const symbols = symbolsOf(text);
    for (let start = 0; start < symbols.length; start += typingBatch) {
      const batch = symbols.slice(start, start + typingBatch);
      this.keymap.reserve(batch);
      for (const symbol of batch) {
        const stroke = this.keymap.strokeFor(symbol, this.#locks);
        const wasDown = this.#isDown(stroke.code);
        if (wasDown) this.emit('key', stroke.code, false);
        for (const hold of this.#held) if (hold.code === stroke.code) this.#held.delete(hold);
        this.#strike(stroke);
        this.emit('key', stroke.code, false);
      }
    }
    this.#announce(this.#resting);
  }

  get #resting(): number {
    let mask = this.#locks;
    for (const { modifier, user = this.#user } of this.#held) if (user === this.#user) mask |= modifier;
    return mask;
  }

  #isDown(code: number): boolean {
    return this.pressed.includes(code);
  }

  #strokeFor({ code, symbol, altGraph }: Key): Stroke {
    let held = this.#resting;
    if (symbol === undefined) return { code: code ?? 0, modifiers: held };
    if (!characterOf(symbol)) return this.keymap.strokeFor(symbol, held, code);

    if (altGraph) held = (held & Modifier.alt ? held & ~(Modifier.alt | Modifier.control) : held) | Modifier.level3;
    const isCommand = (held & commandModifiers) !== 0;
    if (!isCommand && code !== undefined) return this.keymap.strokeFor(symbol, held, code);

    // In Ctrl+Shift+Z, Shift is part of the command: it stays, whichever case the letter came in.
    const latin = isCommand && code !== undefined && isNonLatin(symbol) ? this.keymap.usSymbolOf(code) : undefined;
    const plain = latin || (isCommand ? lowerCase(symbol) : symbol);
    const isLetter = /\p{L}/u.test(characterOf(plain) ?? '');
    const stroke = this.keymap.strokeFor(plain, isLetter ? held & ~Modifier.shift : held, code);
    return { code: stroke.code, modifiers: stroke.modifiers | (held & Modifier.shift) };
  }

  #strike({ code, modifiers }: Stroke): void {
    this.#announce(modifiers);
    this.emit('key', code, true);
  }

  #announce(modifiers: number, evenIfSame = false): void {
    if (modifiers === this.#modifiers && !evenIfSame) return;
    this.#modifiers = modifiers;
    this.emit('modifiers');
  }
}
