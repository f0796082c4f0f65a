// How many windows and popups the desktop takes, and from whom.
import { WaypaneError } from '../../protocols/common/errors.ts';
import type { ViewId } from '../../protocols/desktop/window.ts';
import type { Model } from './model.ts';

const places = 4096;
/** The last places go only to processes that have few, so that one which runs wild leaves room for all others. */
const reserved = 1024;
const few = 64;

function checkRoom<View>(what: string, all: ReadonlyMap<ViewId, View>, isOwn: (view: View) => boolean): void {
  if (all.size < places - reserved) return;
  if (all.size >= places)
    throw new WaypaneError('too-many', `The desktop has ${places} ${what} already. Close some first.`);
  if ([...all.values()].filter(isOwn).length >= few)
    throw new WaypaneError('too-many', `The last ${reserved} ${what} are for processes that have fewer than ${few}.`);
}

/** Processes that cannot be told apart count as one. */
export function checkRoomForWindow({ windows }: Model, pid: number | null): void {
  checkRoom('windows', windows, (window) => window.pid === pid);
}

export function checkRoomForPopup({ windows, popups }: Model, owner: ViewId | null): void {
  const pidOf = (id: ViewId | null): number | null => (id === null ? null : (windows.get(id)?.pid ?? null));
  const pid = pidOf(owner);
  checkRoom('popups', popups, (popup) => pidOf(popup.owner) === pid);
}
