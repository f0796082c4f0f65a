import type { Manifest, Subject } from '../api.ts';

export const manifest: Manifest = {
  apiVersion: 1,
  name: 'Close',
  description: 'Closed windows shrink and fade.',
  order: 30,
};

export const close = ({ element }: Subject): Animation =>
  element.animate({ opacity: 0, scale: 0.94 }, { duration: 140, easing: 'ease-in', fill: 'forwards' });
