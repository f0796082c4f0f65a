import type { Point } from '../../../protocols/common/geometry.ts';
import type { Action } from '../../../protocols/config/input.ts';
import { type Key, Modifier, Sym, commandModifiers, wheelStep } from '../../../protocols/input/codes.ts';
import type { WheelDirection } from '../../base/chord.ts';
import { characterOf, lowerCase } from '../../base/symbols.ts';
import { mayManage, perform } from '../actions.ts';
import type { Device } from '../device.ts';
import type { Filter } from '../events.ts';
import type { Input } from '../input.ts';

function directionOf({ x, y }: Point): WheelDirection {
  if (Math.abs(x) > Math.abs(y)) return x < 0 ? 'left' : 'right';
  return y < 0 ? 'up' : 'down';
}

/** Holding the keys does these again and again; the others only once. */
const repeats = (action: Action): boolean => typeof action === 'string' && /^(switcher|opacity)/.test(action);

/** Global shortcuts: modifiers with a key, a button or the wheel. */
export function shortcuts(input: Input): Filter {
  const { desktop, settings, keyboard } = input;
  /** Smooth scrolling adds up to whole steps. */
  let scrolled = 0;

  const actionForKey = (key: Key, device: Device): Action | undefined => {
    const { modifiers } = device;
    if (key.altGraph || modifiers & Modifier.level3) return undefined;
    const symbol = lowerCase(device.symbolOf(key));
    // A key that gives no Latin letter also answers to its US name: Ctrl+Alt+1 on AZERTY, Ctrl+Alt+O in Russian.
    const byPosition = key.code !== undefined && /[^a-z]/.test(characterOf(symbol) ?? '');
    const usSymbol = byPosition ? keyboard.keymap.usSymbolOf(key.code) : undefined;
    return (
      settings.actionFor({ modifiers, symbol }) ??
      (usSymbol ? settings.actionFor({ modifiers, symbol: usSymbol }) : undefined)
    );
  };

  return (event, device) => {
    if (!mayManage(input, device) || input.shortcutsInhibited) return false;
    const underPointer = (device.place ?? input.pointer).view;

    if (event.type === 'key-down') {
      const action = actionForKey(event.key, device);
      if (action && (!event.repeat || repeats(action))) perform(input, device, action, desktop.state.active);
      // An Alt that goes down and up with no key in between would open the application's menu bar.
      if (action && (device.modifiers & commandModifiers) === Modifier.alt)
        keyboard.press({ symbol: Sym.controlLeft })();
      return action !== undefined;
    }
    if (event.type === 'button' && event.pressed) {
      const action = settings.actionFor({ modifiers: device.modifiers, button: event.button });
      if (action) perform(input, device, action, underPointer);
      return action !== undefined;
    }
    if (event.type === 'scroll') {
      const action = settings.actionFor({ modifiers: device.modifiers, wheel: directionOf(event.delta) });
      scrolled = action ? scrolled + Math.max(Math.abs(event.delta.x), Math.abs(event.delta.y)) : 0;
      if (action && scrolled >= wheelStep) {
        scrolled = 0;
        perform(input, device, action, underPointer);
      }
      return action !== undefined;
    }
    return false;
  };
}
