import type { Rect } from '../../../protocols/common/geometry.ts';
import type { ViewId } from '../../../protocols/desktop/window.ts';
import type { MenuGroups } from '../../ui/menu.ts';

/** Whatever of the shell has the keyboard in place of the applications. There is one at a time. */
export type Overlay =
  | { readonly kind: 'overview' | 'settings' | 'help' | 'files' }
  | { readonly kind: 'launcher' | 'controls'; readonly anchor: Rect }
  | { readonly kind: 'menu'; readonly label: string; readonly anchor: Rect; readonly groups: MenuGroups }
  /** `steps` counts from the window that was used last. */
  | { readonly kind: 'switcher'; readonly steps: number }
  | { readonly kind: 'arrange'; readonly id: ViewId; readonly mode: 'move' | 'resize' };
