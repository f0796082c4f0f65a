import type { Attachment } from 'svelte/attachments';
import { containsPoint } from '../../protocols/common/geometry.ts';
import { anchorAt } from './placement.ts';

/**
 * Shows a `<dialog>` for as long as it is in the page. The browser traps the focus; Escape and a press outside ask
 * `dismiss` to take it away, and the focus then returns to where it was.
 */
export function modal(dismiss: () => void): Attachment<HTMLDialogElement> {
  return (dialog) => {
    const before = document.activeElement;
    dialog.oncancel = (event) => {
      event.preventDefault();
      dismiss();
    };
    dialog.onclose = dismiss;
    // Not `pointerdown`: a finger's `mousedown` comes once it has lifted, so its tap cannot reach what lies behind.
    dialog.onmousedown = (event) => {
      // A press on the backdrop names the dialog as its target.
      if (event.target !== dialog || containsPoint(dialog.getBoundingClientRect(), anchorAt(event))) return;
      event.preventDefault();
      dismiss();
    };
    // When the focused element is taken away, the focus falls to the page, and the keys would go to an application.
    const changes = new MutationObserver(() => document.activeElement === document.body && dialog.focus());
    changes.observe(dialog, { childList: true, subtree: true });
    dialog.showModal();
    // On a phone, a field that has the focus brings up the keyboard, over what the user came to see.
    if (matchMedia('(pointer: coarse)').matches) dialog.focus();
    return () => {
      changes.disconnect();
      dialog.onclose = null;
      if (before instanceof HTMLElement && document.activeElement === document.body) before.focus();
    };
  };
}
