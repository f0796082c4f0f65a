import type { Point } from '../../../protocols/common/geometry.ts';
import type { Scope } from '../../../protocols/common/scope.ts';

type AnyEventMap = WindowEventMap & DocumentEventMap & HTMLElementEventMap;

export function listen<Name extends keyof AnyEventMap>(
  scope: Scope,
  target: EventTarget,
  name: Name,
  listener: (event: AnyEventMap[Name]) => void,
  options: AddEventListenerOptions = {},
): void {
  target.addEventListener(name, listener as EventListener, options);
  scope.own(() => target.removeEventListener(name, listener as EventListener, options));
}

export const pointOf = ({ clientX, clientY }: MouseEvent): Point => ({ x: clientX, y: clientY });

/** Puts the corner of a positioned element at a point in the viewport, whatever its containing block. */
export function placeAt(element: HTMLElement, { x, y }: Point): void {
  const { left, top } = element.getBoundingClientRect();
  element.style.left = `${(parseFloat(element.style.left) || 0) + x - left}px`;
  element.style.top = `${(parseFloat(element.style.top) || 0) + y - top}px`;
}
