import { type Keysym, Sym, commandModifiers, modifierOf } from '../../../protocols/input/codes.ts';
import type { Filter } from '../events.ts';
import type { Input } from '../input.ts';
import { windowOf } from '../place.ts';

const [keypadEnter, f1, f35] = [0xff8d, 0xffbe, 0xffe0];

/** After these, a new window is likely the one that the user asked for. Every other key counts as typing. */
const mayOpenWindow = (symbol: Keysym): boolean =>
  symbol === Sym.enter || symbol === keypadEnter || (symbol >= f1 && symbol <= f35);

/** Gives the keyboard to the window that is pressed, and tells the model whether the user is busy typing. */
export function followUser(input: Input): Filter {
  const { desktop } = input;

  return (event, device) => {
    if (event.type === 'key-down') {
      const symbol = device.symbolOf(event.key);
      const isCommand = !event.key.altGraph && (device.modifiers & commandModifiers) !== 0;
      if (!modifierOf(symbol)) desktop.run({ type: 'user-acted', typing: !isCommand && !mayOpenWindow(symbol) });
    } else if ('text' in event) {
      desktop.run({ type: 'user-acted', typing: !event.text.endsWith('\n') });
    } else if (event.type === 'touch-down' || (event.type === 'button' && event.pressed)) {
      desktop.run({ type: 'user-acted', typing: false });
      const { view } = 'place' in event ? event.place : (device.place ?? input.pointer);
      const window = windowOf(desktop.state, view);
      if (window) desktop.run({ type: 'activate', id: window.id });
    }
    return false;
  };
}
