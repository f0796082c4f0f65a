import type { Edge } from '../../../protocols/desktop/window.ts';
import { XdgToplevel } from '../../../protocols/wayland/index.ts';

const { ResizeEdge } = XdgToplevel;

/** The codes of xdg_toplevel.resize_edge, which are also those of wl_shell_surface.resize. */
export const resizeEdges = new Map<number, Edge>([
  [ResizeEdge.top, 'top'],
  [ResizeEdge.bottom, 'bottom'],
  [ResizeEdge.left, 'left'],
  [ResizeEdge.topLeft, 'top-left'],
  [ResizeEdge.bottomLeft, 'bottom-left'],
  [ResizeEdge.right, 'right'],
  [ResizeEdge.topRight, 'top-right'],
  [ResizeEdge.bottomRight, 'bottom-right'],
]);
