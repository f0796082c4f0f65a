import type { DesktopState } from './state.ts';
import type { ViewId, Window } from './window.ts';

/** What turns one state into the next. Only what changed is present. */
export interface Patch extends Partial<Omit<DesktopState, 'windows'>> {
  /** New windows whole, others by the fields that changed. */
  readonly changed?: readonly (Partial<Window> & { id: ViewId })[];
  /** All windows, bottom to top. One that is missing has closed. */
  readonly stacking?: readonly ViewId[];
}

/** States share what did not change, so comparing identities is enough. */
function changedFields<Record extends object>(before: Partial<Record> | undefined, after: Record): Partial<Record> {
  const entries = Object.entries(after).filter(([key, value]) => before?.[key as keyof Record] !== value);
  return Object.fromEntries(entries) as Partial<Record>;
}

export function diff(before: DesktopState, after: DesktopState): Patch {
  const { windows, ...rest } = changedFields(before, after);
  if (!windows) return rest;
  const known = new Map(before.windows.map((window) => [window.id, window]));
  const changed = windows
    .filter((window) => window !== known.get(window.id))
    .map((window) => ({ ...changedFields(known.get(window.id), window), id: window.id }));
  const restacked = windows.length !== known.size || windows.some(({ id }, i) => id !== before.windows[i]?.id);
  return {
    ...rest,
    ...(changed.length > 0 && { changed }),
    ...(restacked && { stacking: windows.map(({ id }) => id) }),
  };
}

export function applyPatch(state: DesktopState, { changed, stacking, ...rest }: Patch): DesktopState {
  if (!changed && !stacking) return { ...state, ...rest };
  const known = new Map(state.windows.map((window) => [window.id, window]));
  for (const fields of changed ?? []) known.set(fields.id, { ...known.get(fields.id), ...fields } as Window);
  const windows = (stacking ?? state.windows.map(({ id }) => id)).flatMap((id) => known.get(id) ?? []);
  return { ...state, ...rest, windows };
}
