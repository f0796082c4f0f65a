import type { Manifest, Moments, Subject } from '../api.ts';

export const manifest: Manifest = {
  apiVersion: 1,
  name: 'Minimise',
  description: 'Windows shrink into their task.',
  order: 40,
};

const timing = { duration: 220, easing: 'cubic-bezier(0.4, 0, 0.2, 1)' };

function inTask({ element, target }: Subject & Moments['minimize']): Keyframe {
  const { offsetWidth: width, offsetHeight: height } = element;
  return {
    translate: `${target.x + (target.width - width) / 2}px ${target.y + (target.height - height) / 2}px`,
    scale: `${target.width / width} ${target.height / height}`,
    opacity: 0,
  };
}

export const minimize = (subject: Subject & Moments['minimize']): Animation =>
  subject.element.animate([inTask(subject)], { ...timing, fill: 'forwards' });

export const restore = (subject: Subject & Moments['restore']): Animation =>
  subject.element.animate([{ ...inTask(subject), offset: 0 }], timing);
