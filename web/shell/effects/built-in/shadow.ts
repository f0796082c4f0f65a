import { type Insets, grow } from '../../../../protocols/common/geometry.ts';
import type { Cleanup } from '../../../../protocols/common/scope.ts';
import { over } from '../../../viewer/framing.ts';
import type { Manifest, Subject, View } from '../api.ts';

export const manifest: Manifest = { apiVersion: 1, name: 'Shadow', description: 'Windows cast a shadow.', order: 20 };

const sides = ({ top, right, bottom, left }: Insets, unit = ''): string =>
  [top, right, bottom, left].map((side) => side + unit).join(' ');

function styleFor({ shadow, content, framed, floating, active }: View): string | undefined {
  if (framed) {
    const cast = active ? '0 2px 6px #0003, 0 12px 32px #0005' : '0 1px 4px #0002, 0 5px 16px #0003';
    return floating ? `inset:0;border-radius:inherit;box-shadow:${cast}` : undefined;
  }
  if (!shadow) return undefined;
  const { image, slices, extents } = shadow;
  return `${over(grow(content, extents))};border-image:url("${image}") ${sides(slices)}/${sides(slices, 'px')}`;
}

export function decorate({ element, view }: Subject): Cleanup | undefined {
  const style = styleFor(view);
  if (!style) return undefined;
  const shadow = element.appendChild(document.createElement('div'));
  shadow.style.cssText = `position:absolute;${style}`;
  return () => shadow.remove();
}
