import { type Cleanup, Scope } from '../../../protocols/common/scope.ts';
import type { Desktop } from '../../desktop/desktop.ts';
import type { Views } from '../shell/views.ts';
import type { Surface } from '../surface/surface.ts';

/** Shows a surface at the pointer. Each viewer moves it by itself, so a drag sends no pixels. */
export function showDragIcon(desktop: Desktop, views: Views, surface: Surface): Cleanup {
  const scope = new Scope();
  const id = desktop.newViewId();
  const view = views.show(id, surface);
  let { x, y } = surface.offset;

  const update = (): void => {
    if (!view.drawn) return desktop.run({ type: 'remove-popup', id });
    const popup = { id, owner: null, kind: 'drag-icon', x, y, ...view.size, ...view.shape, inputRegion: [] } as const;
    desktop.run({ type: 'set-popup', popup });
  };
  const shift = (): void => {
    if (!surface.offset.x && !surface.offset.y) return;
    x += surface.offset.x;
    y += surface.offset.y;
    update();
  };

  scope.own(() => view.close());
  scope.own(() => desktop.run({ type: 'remove-popup', id }));
  scope.own(view.on('layout', update));
  scope.own(surface.on('commit', shift));
  scope.own(surface.on('destroy', () => scope.close()));
  update();
  return () => scope.close();
}
