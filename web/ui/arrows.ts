import { type Point, centerOf } from '../../protocols/common/geometry.ts';

export const arrowDirections: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** The nearest of `points` that lies from `start` in `direction`, or -1. A step sideways counts double. */
function nearestTowards(start: Point, points: readonly Point[], direction: Point): number {
  const costs = points.map(({ x, y }) => {
    const [dx, dy] = [x - start.x, y - start.y];
    const ahead = dx * direction.x + dy * direction.y;
    return ahead > 1 ? ahead + 2 * Math.abs(dx * direction.y + dy * direction.x) : Infinity;
  });
  const least = Math.min(...costs);
  return least < Infinity ? costs.indexOf(least) : -1;
}

/** A `keydown` handler that lets the arrows, Home and End move the focus among the buttons of a list or a grid. */
export function arrowKeys(event: KeyboardEvent & { currentTarget: HTMLElement }, selector = 'button:enabled'): void {
  const { key, target, currentTarget } = event;
  if (!(target instanceof HTMLElement) || event.ctrlKey || event.altKey || event.metaKey) return;
  const direction = arrowDirections[key];
  // A text field needs all of these but up and down for its caret.
  if (target instanceof HTMLInputElement && !direction?.y) return;
  const items = [...currentTarget.querySelectorAll<HTMLElement>(selector)].filter((item) => item.offsetParent);
  const middle = (element: Element): Point => centerOf(element.getBoundingClientRect());
  let next: HTMLElement | undefined;
  if (key === 'Home' || (direction && !items.includes(target))) next = items[0];
  else if (key === 'End') next = items.at(-1);
  else if (direction) next = items[nearestTowards(middle(target), items.map(middle), direction)];
  if (!next) return;
  event.preventDefault();
  next.focus();
}
