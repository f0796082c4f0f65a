// Copy this file to ~/.config/waypane/effects/ and press Reload under Settings, Effects.
export const manifest = {
  apiVersion: 1,
  name: 'Spotlight',
  description: 'The active window glows, and new windows drop in from above.',
  order: 60,
  enabledByDefault: true,
};

export const supported = () => CSS.supports('translate', '0 1px');

export function open({ element }) {
  return element.animate({ translate: ['0 -40px', '0 0'] }, { duration: 200, easing: 'ease-out' });
}

export function decorate({ element, view }) {
  if (!view.active || !view.floating) return;
  const glow = element.appendChild(document.createElement('div'));
  glow.style.cssText = 'position: absolute; inset: 0; border-radius: inherit; box-shadow: 0 0 0 6px gold';
  return () => glow.remove();
}
