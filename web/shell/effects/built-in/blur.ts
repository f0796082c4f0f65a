import { boundsOf } from '../../../../protocols/common/geometry.ts';
import type { Cleanup } from '../../../../protocols/common/scope.ts';
import { over } from '../../../viewer/framing.ts';
import type { Manifest, Subject } from '../api.ts';

export const manifest: Manifest = {
  apiVersion: 1,
  name: 'Blur',
  description: 'Blurs what lies behind a window that asks for it.',
  order: 10,
};

export const supported = (): boolean => CSS.supports('backdrop-filter', 'blur(1px)');

export function decorate({ element, view }: Subject): Cleanup | undefined {
  if (view.blur.length === 0) return undefined;
  // A rounded region is dozens of thin rectangles. One filter, clipped to them, costs less and shows no seams.
  const bounds = boundsOf(view.blur);
  const outline = view.blur.map(
    ({ x, y, width, height }) => `M${x - bounds.x} ${y - bounds.y}h${width}v${height}h${-width}z`,
  );
  const pane = element.appendChild(document.createElement('div'));
  pane.style.cssText = `position:absolute;${over(bounds)};backdrop-filter:blur(16px);clip-path:path("${outline.join('')}")`;
  return () => pane.remove();
}
