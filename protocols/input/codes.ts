/** What a key means, as X11 and xkbcommon number it. */
export type Keysym = number;

/** The real modifiers, which have the same bits in every keymap. */
export const Modifier = {
  shift: 1,
  capsLock: 2,
  control: 4,
  alt: 8,
  numLock: 16,
  level5: 32,
  super: 64,
  level3: 128,
} as const;

/** A key that is pressed with one of these is a command, and enters no text. */
export const commandModifiers = Modifier.control | Modifier.alt | Modifier.super;

/** Pointer buttons, by their Linux codes. */
export const Button = { left: 0x110, right: 0x111, middle: 0x112, back: 0x113, forward: 0x114 } as const;

/** One notch of a wheel. Smooth scrolling comes in fractions of it. */
export const wheelStep = 120;

/** The keysyms that code refers to by name. */
export const Sym = {
  backSpace: 0xff08,
  tab: 0xff09,
  enter: 0xff0d,
  escape: 0xff1b,
  delete: 0xffff,
  altGraph: 0xfe03,
  numLock: 0xff7f,
  capsLock: 0xffe5,
  shiftLeft: 0xffe1,
  shiftRight: 0xffe2,
  controlLeft: 0xffe3,
  controlRight: 0xffe4,
  altLeft: 0xffe9,
  altRight: 0xffea,
  superLeft: 0xffeb,
  superRight: 0xffec,
} as const;

const modifierKeys = new Map<Keysym | undefined, number>([
  [Sym.shiftLeft, Modifier.shift],
  [Sym.shiftRight, Modifier.shift],
  [Sym.controlLeft, Modifier.control],
  [Sym.controlRight, Modifier.control],
  [Sym.altLeft, Modifier.alt],
  [Sym.altRight, Modifier.alt],
  [Sym.superLeft, Modifier.super],
  [Sym.superRight, Modifier.super],
  [Sym.altGraph, Modifier.level3],
]);

/** The modifier that a key sets while it is down; 0 for other keys. */
export const modifierOf = (symbol: Keysym | undefined): number => modifierKeys.get(symbol) ?? 0;

/** The left-hand key of each modifier that takes part in a shortcut. */
export const chordKeys: readonly Keysym[] = [Sym.controlLeft, Sym.altLeft, Sym.shiftLeft, Sym.superLeft];

/** A key, by where it is, by what it means, or both. With both, the keymap learns the one from the other. */
export interface Key {
  /** Its position, as a Linux code. */
  readonly code?: number | undefined;
  readonly symbol?: Keysym | undefined;
  /** AltGr made the symbol, or what stands in for it: Ctrl+Alt on Windows, Option on a Mac. */
  readonly altGraph?: boolean;
  /** Caps Lock and Num Lock, as a mask, from a keyboard that keeps them itself. */
  readonly locks?: number;
}
