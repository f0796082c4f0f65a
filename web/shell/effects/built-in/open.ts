import type { Manifest, Subject } from '../api.ts';

export const manifest: Manifest = { apiVersion: 1, name: 'Open', description: 'New windows fade in.', order: 30 };

export const open = ({ element }: Subject): Animation =>
  // Opacity alone: the window is where it will stay from its first frame, so a quick click does not miss.
  element.animate({ opacity: 0, offset: 0 }, { duration: 140, easing: 'ease-out' });
