// A keymap that starts as the US layout and learns whatever is typed on it.
//
// Each character key has eight levels. The first four are the user's Latin layout (plain, Shift, AltGr, both), the next
// two a second script, and the last two are spare: they take symbols that came from no key, such as those of an input
// method. Unused key codes give more spare places. So a key keeps its position for games and its meaning for text,
// and switching between two scripts changes no keymap.
import { XkbKeymap } from '../../native/xkb.ts';
import { Emitter } from '../../protocols/common/emitter.ts';
import { type Keysym, Modifier } from '../../protocols/input/codes.ts';
import { characterOf, isNonLatin, lowerCase, upperCase } from '../base/symbols.ts';
import { keymapSource, levels, maskOfLevel } from './keymap-source.ts';

/** A key, and the modifiers under which it gives some symbol. */
export interface Stroke {
  readonly code: number;
  readonly modifiers: number;
}

/** One level of one key. */
interface Slot {
  readonly code: number;
  readonly level: number;
  symbol: Keysym;
  usedAt: number;
}

const range = (first: number, last: number): number[] => Array.from({ length: last - first + 1 }, (_, i) => first + i);

/** The four rows of a keyboard, and the extra keys of ISO, Brazilian and Japanese ones. */
const characterCodes = [...range(2, 13), ...range(16, 27), ...range(30, 41), ...range(43, 53), 86, 89, 124];
/** No browser reports these, and X11 can still name them. */
const unusedCodes = [...range(139, 182), ...range(200, 246)];
const lastX11Code = 247;

const altGraphLevel = 2;
const secondScriptLevel = 4;
const spareLevel = 6;

/**
 * An X11 application fetches a new keymap when it gets round to it, and reads older key events with that too. So a slot
 * keeps its symbol for this many milliseconds after each use.
 */
const slotRest = 2000;
/** Milliseconds between two changes, so that no keyboard can keep the server compiling. */
const changeGap = 15;

const levelMask = Modifier.shift | Modifier.level3 | Modifier.level5 | Modifier.capsLock;
const isIdle = (slot: Slot, now: number): boolean => now - slot.usedAt >= slotRest;

export class Keymap extends Emitter<{ change: [] }> {
  #compiled = new XkbKeymap(keymapSource(new Map()));
  #changedAt = -Infinity;
  readonly #usLayout = new Map<number, Keysym>();
  /** Where the symbols of the keys that never change are: Enter, the arrows, the keypad. */
  readonly #fixed = new Map<Keysym, Stroke>();
  readonly #keys = new Map<number, Slot[]>();
  readonly #spare: Slot[];
  readonly #changedKeys = new Set<number>();
  #bySymbol = new Map<Keysym, Slot>();

  constructor() {
    super();
    for (const code of range(1, lastX11Code)) {
      const [plain = 0, shifted = 0] = [0, Modifier.shift].map((modifiers) => this.symbolOf(code, modifiers));
      this.#usLayout.set(code, plain);
      if (characterCodes.includes(code)) this.#addKey(code, [plain, shifted]);
      else if (unusedCodes.includes(code)) this.#addKey(code, []);
      else this.#addFixed(code);
    }
    const slots = [...this.#keys.values()].flat();
    this.#spare = slots.filter(({ code, level }) => level >= spareLevel || unusedCodes.includes(code));
    this.#index();
  }

  /** The keymap as clients get it. */
  serialize(): string {
    return this.#compiled.serialize();
  }

  symbolOf(code: number, modifiers = 0): Keysym {
    return this.#compiled.symbolOf(code, modifiers);
  }

  /** What a key gives on the US layout, which is where shortcuts lie for those who write in another script. */
  usSymbolOf(code: number): Keysym | undefined {
    return this.#usLayout.get(code);
  }

  /**
   * How to give `symbol`, with modifiers as close to `held` as can be. If it comes from the character key `code`, so does
   * the stroke. The keymap changes if it has to.
   */
  strokeFor(symbol: Keysym, held: number, code?: number): Stroke {
    const own = code !== undefined && characterCodes.includes(code) ? this.#keys.get(code) : undefined;
    const fixed = this.#fixedStroke(symbol, held, code);
    if (fixed) return fixed;
    const slot =
      own?.find((candidate) => candidate.symbol === symbol) ??
      (own && this.#learn(own, symbol, held)) ??
      this.reserve([symbol])[0];
    if (!slot) throw new Error(`The keymap has no place for symbol ${symbol}.`);
    slot.usedAt = performance.now();
    const fits = this.symbolOf(slot.code, held) === symbol;
    return { code: slot.code, modifiers: fits ? held : (held & ~levelMask) | maskOfLevel(slot.level) };
  }

  /** Makes sure of a place for each of `symbols` with one change at most. The oldest spare symbols make room. */
  reserve(symbols: readonly Keysym[]): Slot[] {
    const wanted = [...new Set(symbols)].filter((symbol) => !this.#fixed.has(symbol));
    const missing = wanted.filter((symbol) => !this.#bySymbol.has(symbol));
    if (missing.length) {
      const free = this.#spareSlots(wanted).slice(0, missing.length);
      this.#assign(free.map((slot, i) => [slot, missing[i] ?? 0]));
    }
    return wanted.flatMap((symbol) => this.#bySymbol.get(symbol) ?? []);
  }

  /** The milliseconds until `reserve` would take no slot that an application may still be reading. */
  delayFor(symbols: readonly Keysym[]): number {
    const missing = new Set(symbols.filter((symbol) => !this.#fixed.has(symbol) && !this.#bySymbol.has(symbol)));
    if (!missing.size) return 0;
    const last = this.#spareSlots(symbols)[missing.size - 1];
    return Math.max(0, Math.max(this.#changedAt + changeGap, (last?.usedAt ?? 0) + slotRest) - performance.now());
  }

  #addKey(code: number, symbols: readonly Keysym[]): void {
    this.#keys.set(
      code,
      levels.map((level) => ({ code, level, symbol: symbols[level] ?? 0, usedAt: -slotRest })),
    );
  }

  #addFixed(code: number): void {
    for (const modifiers of [0, Modifier.numLock]) {
      const symbol = this.symbolOf(code, modifiers);
      // Currency and bracket keys exist on few keyboards, and some applications ignore them.
      const isRare = symbol !== 0x20 && characterOf(symbol) !== undefined;
      if (symbol && !isRare && !this.#fixed.has(symbol)) this.#fixed.set(symbol, { code, modifiers });
    }
  }

  #fixedStroke(symbol: Keysym, held: number, code: number | undefined): Stroke | undefined {
    const stroke = this.#fixed.get(symbol);
    if (!stroke) return undefined;
    if (code !== undefined && this.symbolOf(code, held) === symbol) return { code, modifiers: held };
    const onKeypad = this.symbolOf(stroke.code) !== this.symbolOf(stroke.code, Modifier.numLock);
    if (!onKeypad) return { code: stroke.code, modifiers: held };
    return { code: stroke.code, modifiers: (held & ~(Modifier.numLock | Modifier.shift)) | stroke.modifiers };
  }

  /** Puts a symbol where the user's own layout has it, and a letter's other case beside it. */
  #learn(key: readonly Slot[], symbol: Keysym, held: number): Slot | undefined {
    const [lower, upper] = [lowerCase(symbol), upperCase(symbol)];
    const isCapital = symbol !== lower;
    const caseFollowsLock = lower !== upper && held & Modifier.capsLock;
    const shifted = isCapital || (!caseFollowsLock && (held & Modifier.shift) !== 0);
    const base = held & Modifier.level3 ? altGraphLevel : isNonLatin(symbol) ? secondScriptLevel : 0;
    const [slot, twin] = shifted ? [key[base + 1], key[base]] : [key[base], key[base + 1]];
    const now = performance.now();
    if (!slot || !twin || !isIdle(slot, now)) {
      // The layout changed a moment ago. A spare level at least keeps the position.
      const spare = key.slice(spareLevel).find((other) => isIdle(other, now));
      if (spare) this.#assign([[spare, symbol]]);
      return spare;
    }
    const changes: [Slot, Keysym][] = [[slot, symbol]];
    if (lower !== upper && shifted === isCapital && isIdle(twin, now)) changes.push([twin, shifted ? lower : upper]);
    this.#assign(changes);
    return slot;
  }

  /** The best first: idle ones on real keys, which every application knows, then idle ones elsewhere, then the oldest. */
  #spareSlots(keep: readonly Keysym[]): Slot[] {
    const [kept, now] = [new Set(keep), performance.now()];
    const rank = (slot: Slot): number => (isIdle(slot, now) ? Number(slot.code >= Math.min(...unusedCodes)) : 2);
    return this.#spare
      .filter(({ symbol }) => !kept.has(symbol))
      .map((slot) => ({ slot, rank: rank(slot) }))
      .sort((a, b) => a.rank - b.rank || a.slot.usedAt - b.slot.usedAt)
      .map(({ slot }) => slot);
  }

  #assign(changes: readonly (readonly [Slot, Keysym])[]): void {
    for (const [slot, symbol] of changes) {
      slot.symbol = symbol;
      this.#changedKeys.add(slot.code);
    }
    const keys = [...this.#changedKeys].map(
      (code) => [this.#compiled.nameOf(code) ?? '', this.#keys.get(code)?.map(({ symbol }) => symbol) ?? []] as const,
    );
    const compiled = new XkbKeymap(keymapSource(new Map(keys)));
    this.#compiled.close();
    this.#compiled = compiled;
    this.#index();
    this.emit('change');
    this.#changedAt = performance.now();
  }

  #index(): void {
    // Later entries win, and the lowest level needs the fewest modifiers.
    const slots = [...this.#keys.values()].flat().sort((a, b) => b.level - a.level || b.code - a.code);
    this.#bySymbol = new Map(slots.filter(({ symbol }) => symbol).map((slot) => [slot.symbol, slot]));
  }
}
