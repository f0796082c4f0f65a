import type { ViewId } from '../../../protocols/desktop/window.ts';
import type { Device } from '../device.ts';
import { type Filter, isKeyboardEvent, isRelease } from '../events.ts';
import type { Input } from '../input.ts';
import { originOf } from '../place.ts';

/** Keeps a one-window link to its window, and all input to the locker while the desktop is locked. */
export function keepInReach(input: Input): Filter {
  const { desktop } = input;

  const reaches = ({ access }: Device, view: ViewId | null): boolean => {
    if (view === null) return access?.grant.window === undefined;
    // Under the lock, only the locker's views are visible.
    return access ? access.sees(view) : originOf(desktop.state, view) !== undefined;
  };

  /** Whoever types through a one-window link wants that window, whichever has the keyboard. */
  const takeKeyboard = (device: Device): void => {
    const [latest] = device.access?.state.focusOrder ?? [];
    const id = latest ?? device.access?.grant.window;
    if (id !== undefined && device.access?.sees(id)) device.access.run({ type: 'activate', id });
  };

  return (event, device) => {
    if (isRelease(event)) return false;
    if (device.access?.can('input') === false) return true;

    if (isKeyboardEvent(event)) {
      if (!reaches(device, desktop.state.active)) takeKeyboard(device);
      const { active, locked } = desktop.state;
      if ('window' in event && event.window !== null && event.window !== active) return true;
      // A menu has the keyboard while it is open, even if its owner is a panel that is never active.
      const { keyboardView } = input;
      const isRestricted = locked || device.access?.grant.window !== undefined;
      return isRestricted && (keyboardView === null || !reaches(device, keyboardView));
    }

    const restrained = input.confine && !event.type.startsWith('touch') ? input.confine(input.pointer).view : null;
    const { view } = 'place' in event ? event.place : (device.place ?? input.pointer);
    if (restrained !== null && !reaches(device, restrained)) return true;
    // A drag may stray from its window. It then stays with that window, and can drop on no other.
    const strays = view === null && (event.type === 'motion' || event.type === 'touch-move');
    return !strays && !reaches(device, view);
  };
}
