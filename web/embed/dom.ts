import type { Rect } from '../../protocols/common/geometry.ts';
import { over, snap } from '../viewer/framing.ts';

export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
): HTMLElementTagNameMap[Tag] {
  return Object.assign(document.createElement(tag), { className });
}

/** Lays an element over `rect`, on whole device pixels. */
export function lay(element: HTMLElement, rect: Rect): void {
  element.style.cssText += `;${over(snap(rect, devicePixelRatio))}`;
}
