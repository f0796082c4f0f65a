import { type Keysym, Sym, commandModifiers, modifierOf } from '../../../protocols/input/codes.ts';
import { editsText } from '../../base/symbols.ts';
import type { Filter } from '../events.ts';
import type { Input } from '../input.ts';
import { windowOf } from '../place.ts';

const [space, keypadEnter, f1, f35] = [0x20, 0xff8d, 0xffbe, 0xffe0];

const isEnter = (symbol: Keysym): boolean => symbol === Sym.enter || symbol === keypadEnter;

/** After these, a new window is likely the one that the user asked for. */
const mayOpenWindow = (symbol: Keysym): boolean => isEnter(symbol) || (symbol >= f1 && symbol <= f35);

/** Gives the keyboard to the window that is pressed, and tells the model whether the user is busy typing. */
export function followUser(input: Input): Filter {
  const { desktop } = input;
  let inText = false;

  const report = (typing: boolean, entersText = typing): void => {
    inText = entersText;
    desktop.run({ type: 'user-acted', typing });
  };

  const reportKey = (symbol: Keysym, isCommand: boolean): void => {
    // Outside text, Space presses the button that Tab led to, and a letter chooses from an open menu.
    const inMenu = desktop.state.popups.some(({ id }) => id === input.keyboardView);
    const chooses = !inText && (symbol === space || inMenu);
    const typing = !isCommand && !mayOpenWindow(symbol) && !chooses;
    report(typing, typing && editsText(symbol));
    if (isEnter(symbol)) desktop.run({ type: 'expect-activation' });
  };

  return (event, device) => {
    if (event.type === 'key-down') {
      const symbol = device.symbolOf(event.key);
      const isCommand = !event.key.altGraph && (device.modifiers & commandModifiers) !== 0;
      if (!modifierOf(symbol)) reportKey(symbol, isCommand);
    } else if ('text' in event) {
      const endsLine = event.text.endsWith('\n');
      report(!endsLine);
      if (endsLine) desktop.run({ type: 'expect-activation' });
    } else if (event.type === 'touch-down' || (event.type === 'button' && event.pressed)) {
      report(false);
      const { view } = 'place' in event ? event.place : (device.place ?? input.pointer);
      const window = windowOf(desktop.state, view);
      if (window) desktop.run({ type: 'activate', id: window.id });
    }
    return false;
  };
}
