import type { ViewId, Window } from './window.ts';

/** A window and its descendants, out of a stack. Parents lie below their transients, so one pass finds them all. */
export function familyOf(windows: readonly Window[], id: ViewId): Window[] {
  const ids = new Set<ViewId | null>();
  return windows.filter((window) => (window.id === id || ids.has(window.parent)) && ids.add(window.id));
}
