import {
  ZwpKeyboardShortcutsInhibitManagerV1,
  type ZwpKeyboardShortcutsInhibitorV1,
} from '../../../protocols/wayland/index.ts';
import type { Display, Global, Resource } from '../core/index.ts';
import { type Surface, surfaceOf } from '../surface/surface.ts';
import type { Seat } from './seat.ts';

type Inhibitor = Resource<ZwpKeyboardShortcutsInhibitorV1>;

/** zwp_keyboard_shortcuts_inhibit_v1: a virtual machine or a remote desktop gets every key while it has the keyboard. */
export function shortcutsInhibit(display: Display, { keyboard }: Seat, onChange: (inhibited: boolean) => void): Global {
  const inhibitors = new Map<Surface | null, Inhibitor>();
  let active: Inhibitor | undefined;

  const review = (): void => {
    const inhibitor = inhibitors.get(keyboard.focus);
    if (inhibitor === active) return;
    // Losing the keyboard needs no `inactive`: that is for a compositor that takes its shortcuts back.
    active = inhibitor;
    active?.active();
    onChange(active !== undefined);
  };
  keyboard.on('focus', review);

  return display.addGlobal(ZwpKeyboardShortcutsInhibitManagerV1, { version: 1 }, (manager) => ({
    inhibitShortcuts(inhibitor, wlSurface) {
      const surface = surfaceOf(wlSurface);
      if (inhibitors.has(surface)) throw manager.error('alreadyInhibited', 'the surface already has an inhibitor');
      inhibitors.set(surface, inhibitor);
      inhibitor.own(() => {
        inhibitors.delete(surface);
        review();
      });
      review();
    },
  }));
}
