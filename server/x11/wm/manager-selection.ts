// Manager selections (ICCCM 2.8): how a client says that it is the one window manager, or compositor, of a screen.
import { type Offering, Owner, wordsAs } from '../transfer/owner.ts';
import type { AtomName } from '../protocol/atoms.ts';
import { EventMask } from '../protocol/events.ts';
import { type XServer, none } from '../protocol/x-server.ts';

const icccmVersion = [2, 0];
/** How long a previous owner has to leave by itself. */
const graceMs = 1000;

interface Tenure {
  /** Settles when another client takes the selection, or the server goes away. */
  readonly lost: Promise<unknown>;
  /** Tells the successor, which waits for it, that we have let go of everything. */
  resign(): void;
}

/** Takes `selection` from whoever has it, and announces that. `extra` adds targets to those that every manager has. */
export async function claim(x: XServer, selection: AtomName, extra: Offering['targets'] = new Map()): Promise<Tenure> {
  const owner = new Owner(x);
  // With "now" for a time, a request that was sent before we took over could not be told from a later one.
  const time = await x.time();
  const previous = await x.ownerOf(selection);
  owner.offering = Promise.resolve({
    time,
    targets: new Map([[x.atoms.VERSION, () => wordsAs('INTEGER', icccmVersion)], ...extra]),
  });

  const lost = x.next('selection-clear', ({ window }) => window === owner.window);
  if (previous !== none && previous !== x.root) x.selectEvents(previous, EventMask.structureNotify);
  x.setOwner(selection, owner.window, time);
  if (previous !== none) await seeOff(x, previous);

  const announcement = [time, x.atoms[selection], owner.window];
  x.sendMessage(x.root, 'MANAGER', announcement, { mask: EventMask.structureNotify });
  return { lost, resign: () => owner.close() };
}

async function seeOff(x: XServer, previous: number): Promise<void> {
  const left = x.next('destroy-notify', ({ window }) => window === previous, graceMs);
  if ((await x.inspect(previous)) && !(await left)) x.killClient(previous);
}

/** Settles once nobody owns `selection`, or the server goes away. */
export async function vacancy(x: XServer, selection: AtomName): Promise<void> {
  let wake = (): void => {};
  const cleanups = [x.watchOwner(selection, () => wake()), x.scope.own(() => wake())];
  for (let isOwned = true; isOwned;) {
    const changed = new Promise<void>((resolve) => (wake = resolve));
    isOwned = (await x.ownerOf(selection)) !== none;
    if (isOwned) await changed;
  }
  for (const cleanup of cleanups) cleanup();
}
