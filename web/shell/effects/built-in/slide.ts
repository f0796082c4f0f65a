import type { Manifest, Moments, Subject } from '../api.ts';

export const manifest: Manifest = {
  apiVersion: 1,
  name: 'Slide',
  description: 'Workspaces slide past each other.',
  order: 50,
};

const timing = { duration: 260, easing: 'cubic-bezier(0.25, 0.8, 0.25, 1)' };

export const leave = ({ element, offset }: Subject & Moments['leave']): Animation =>
  element.animate([{ translate: `${offset.x}px ${offset.y}px` }], { ...timing, fill: 'forwards' });

export const enter = ({ element, offset }: Subject & Moments['enter']): Animation =>
  element.animate([{ translate: `${offset.x}px ${offset.y}px`, offset: 0 }], timing);
