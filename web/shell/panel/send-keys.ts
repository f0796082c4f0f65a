import type { MenuGroups } from '../../ui/menu.ts';
import type { Shell } from '../shell.svelte.ts';

/** Combinations that a browser, or the system around it, keeps for itself. */
const kept = [
  ['Ctrl+W', 'Ctrl+T', 'Ctrl+N', 'Ctrl+Q', 'Ctrl+Shift+T', 'Ctrl+Shift+N', 'Ctrl+Tab'],
  ['Alt+Tab', 'Alt+F4', 'Ctrl+Alt+Delete'],
  ['Escape', 'F11', 'Print'],
];

export const sendKeysMenu = ({ input, clipboard }: Shell): MenuGroups => [
  ...kept.map((group) => group.map((keys) => ({ label: keys, run: () => input().sendKeys(keys) }))),
  // For an application's own Paste menu, and for a phone, which has no Ctrl+V.
  [clipboard.canSend && { label: 'Send the clipboard', run: () => void clipboard.send() }],
];
