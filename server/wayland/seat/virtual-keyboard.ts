import { Mapping } from '../../../native/memory.ts';
import { XkbKeymap } from '../../../native/xkb.ts';
import { messageOf } from '../../../protocols/common/errors.ts';
import { type Key, Sym, chordKeys, modifierOf } from '../../../protocols/input/codes.ts';
import {
  WlKeyboard,
  ZwpVirtualKeyboardManagerV1,
  type ZwpVirtualKeyboardV1,
} from '../../../protocols/wayland/index.ts';
import type { Input } from '../../input/index.ts';
import type { Display, Global, Resource } from '../core/index.ts';
import { deviceFor } from './client-device.ts';

const maxKeymapBytes = 1 << 20;

/** These take effect through the `modifiers` request alone. */
const isStateKey = (symbol: number): boolean =>
  modifierOf(symbol) !== 0 || symbol === Sym.capsLock || symbol === Sym.numLock;

function compile(format: number, fd: number, size: number): XkbKeymap {
  if (format !== WlKeyboard.KeymapFormat.xkbV1) throw new Error(`format ${format} is not xkb_v1`);
  if (size > maxKeymapBytes) throw new Error(`it is larger than ${maxKeymapBytes} bytes`);
  const mapping = new Mapping(fd, size);
  try {
    return new XkbKeymap(mapping.read(0, size).toString());
  } finally {
    mapping.close();
  }
}

/**
 * zwp_virtual_keyboard_v1: a keyboard for a trusted client. Its keymap only says what its keys mean; applications get
 * those symbols on the seat's own keymap.
 */
export function virtualKeyboard(display: Display, input: Input): Global {
  return display.addGlobal(ZwpVirtualKeyboardManagerV1, { version: 1, trusted: true }, () => ({
    createVirtualKeyboard: (_seat, resource) => serve(resource, input),
  }));
}

function serve(resource: Resource<ZwpVirtualKeyboardV1>, input: Input): void {
  const device = deviceFor(resource, input);
  const held = new Map<number, Key>();
  let keymap: XkbKeymap | undefined;
  let state = { modifiers: 0, group: 0 };

  const requireKeymap = (): XkbKeymap => {
    if (!keymap) throw resource.error('noKeymap', 'send a keymap first');
    return keymap;
  };

  resource.own(() => keymap?.close());
  resource.handle({
    keymap(format, fd, size) {
      keymap?.close();
      try {
        keymap = compile(format, fd, size);
      } catch (error) {
        throw resource.error('noKeymap', `the keymap cannot be used: ${messageOf(error)}`);
      }
    },
    key(_time, code, keyState) {
      const symbol = requireKeymap().symbolOf(code, state.modifiers, state.group);
      const before = held.get(code);
      held.delete(code);
      if (before) device.key(before, false);
      if (keyState !== WlKeyboard.KeyState.pressed || !symbol || isStateKey(requireKeymap().symbolOf(code, 0))) return;
      held.set(code, { symbol });
      device.key({ symbol }, true);
    },
    modifiers(depressed, latched, locked, group) {
      requireKeymap();
      const modifiers = depressed | latched | locked;
      for (const symbol of chordKeys) {
        const bit = modifierOf(symbol);
        if ((modifiers ^ state.modifiers) & bit) device.key({ symbol }, (modifiers & bit) !== 0);
      }
      state = { modifiers, group };
    },
  });
}
