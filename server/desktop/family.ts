// Transient windows and their parents.
import type { ViewId } from '../../protocols/desktop/window.ts';
import type { Managed, Model } from './model.ts';

/** A parent counts once it is mapped. */
export function parentOf(model: Model, window: Managed): Managed | undefined {
  const parent = window.parent === null ? undefined : model.windows.get(window.parent);
  return parent?.mapped ? parent : undefined;
}

/** The window itself, then its parent, and so on. */
export function lineageOf(model: Model, window: Managed): Managed[] {
  const lineage = [];
  for (let next: Managed | undefined = window; next; next = parentOf(model, next)) lineage.push(next);
  return lineage;
}

export const rootOf = (model: Model, window: Managed): Managed => lineageOf(model, window).at(-1) ?? window;

/** The window and all its mapped descendants, bottom to top. */
export const familyOf = (model: Model, window: Managed): Managed[] =>
  model.stack.filter((other) => other === window || (other.parent && lineageOf(model, other).includes(window)));

/** Every command walks each window's lineage, so its length is bounded. */
const maxAncestors = 32;

/** False for a parent that does not exist, would close a loop, or would make a lineage too long. */
export function mayAdopt(model: Model, parent: ViewId, child: Managed): boolean {
  const descendants = child.mapped ? familyOf(model, child) : [];
  let room = maxAncestors - Math.max(0, ...descendants.map((it) => lineageOf(model, it).indexOf(child)));
  let ancestor: ViewId | null | undefined = parent;
  while (ancestor && ancestor !== child.id && room-- > 0) ancestor = model.windows.get(ancestor)?.parent;
  return ancestor === null;
}
