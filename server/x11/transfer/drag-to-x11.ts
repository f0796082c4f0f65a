// A drag from outside X11 over an X11 window: we play the XDND source.
import type { Point } from '../../../protocols/common/geometry.ts';
import { type Destination, type Drag, type Visit, chooseAction, refusal } from '../../wayland/transfer/drag.ts';
import type { AtomName } from '../protocol/atoms.ts';
import { pair } from '../protocol/connection.ts';
import type { EventOf } from '../protocol/events.ts';
import { type XServer, none } from '../protocol/x-server.ts';
import type { Context } from '../wm/context.ts';
import type { ManagedWindow } from '../wm/managed-window.ts';
import { Owner, wordsAs } from './owner.ts';
import { exportTargets } from './targets.ts';
import { actionOfAtom, atomOfAction, xdndVersion } from './xdnd.ts';

const oldestVersion = 3;
/** How long a drop waits for the answer to the last position. */
const statusWithinMs = 5000;
/** After a drop, a file manager may first ask its user what to do. */
const finishWithinMs = 120_000;

export function x11Destination({ x, surfaces, clients }: Context, forcedAction: () => number): Destination {
  return (drag, hit) => {
    const client = clients.byFrame.get(surfaces.windowOf(hit.surface) ?? none);
    return client ? new XdndVisit(x, client, drag, hit, forcedAction) : null;
  };
}

/** A proxy names itself as well. One that does not is left over from a crash. */
async function recipientFor(x: XServer, window: number): Promise<number> {
  const [proxy] = await x.getWords(window, 'XdndProxy');
  return proxy && (await x.getWords(proxy, 'XdndProxy'))[0] === proxy ? proxy : window;
}

class XdndVisit implements Visit {
  readonly #x: XServer;
  readonly #client: ManagedWindow;
  readonly #drag: Drag;
  readonly #forcedAction: () => number;
  readonly #owner: Owner;
  readonly #end: () => void;
  /** Where messages go, once the window has been told of the drag. */
  #recipient: { window: number; version: number } | null = null;
  #time = none;
  #stage: 'hovering' | 'released' | 'dropped' | 'ended' = 'hovering';
  #deadline: NodeJS.Timeout | undefined;
  /** A position is sent only once the last one has been answered. */
  #awaitsStatus = true;
  #unsent: Point | null;

  constructor(x: XServer, client: ManagedWindow, drag: Drag, point: Point, forcedAction: () => number) {
    this.#x = x;
    this.#client = client;
    this.#drag = drag;
    this.#forcedAction = forcedAction;
    this.#unsent = point;
    this.#owner = new Owner(x);
    const unlisten = x.listen(
      'client-message',
      (message) => message.window === this.#owner.window && this.#receive(message),
    );
    this.#end = drag.own(() => {
      // Whatever ends a drag that was let go but not yet dropped, the window must hear that it has left.
      if (this.#stage === 'released') this.#send('XdndLeave', []);
      this.#stage = 'ended';
      clearTimeout(this.#deadline);
      unlisten();
      this.#owner.close();
    });
    void this.#enter();
  }

  motion(point: Point): void {
    this.#unsent = point;
    this.#sendPosition();
  }

  leave(): void {
    this.#send('XdndLeave', []);
    this.#end();
  }

  drop(): void {
    this.#stage = 'released';
    this.#cancelAfter(statusWithinMs);
    this.#drag.own(this.#client.scope.own(() => this.#drag.cancel()));
    this.#dropIfAnswered();
  }

  /** The window may take a drop in one place and not in the next, so its answer for the last position decides. */
  #dropIfAnswered(): void {
    if (this.#stage !== 'released' || this.#awaitsStatus) return;
    if (!this.#drag.accepted) return this.#drag.cancel();
    this.#stage = 'dropped';
    this.#cancelAfter(finishWithinMs);
    this.#send('XdndDrop', [0, this.#time]);
  }

  #cancelAfter(ms: number): void {
    clearTimeout(this.#deadline);
    this.#deadline = setTimeout(() => this.#drag.cancel(), ms).unref();
  }

  async #enter(): Promise<void> {
    const x = this.#x;
    const window = await recipientFor(x, this.#client.xid);
    const [[aware = 0], targets, time] = await Promise.all([
      x.getWords(window, 'XdndAware'),
      exportTargets(x, this.#drag.source),
      x.time(),
    ]);
    if (this.#stage === 'ended' || aware < oldestVersion) return;
    const types = [...targets.keys()];
    // After a move, the source learns from the action that it should delete the original.
    const withDelete = new Map([...targets, [x.atoms.DELETE, () => wordsAs('NULL', [])]]);
    this.#owner.offering = Promise.resolve({ time, targets: withDelete });
    this.#recipient = { window, version: Math.min(aware, xdndVersion) };
    this.#time = time;
    x.setOwner('XdndSelection', this.#owner.window, time);
    x.setWords(this.#owner.window, 'XdndTypeList', 'ATOM', types);
    this.#send('XdndEnter', [(this.#recipient.version << 24) | Number(types.length > 3), ...types.slice(0, 3)]);
    this.#awaitsStatus = false;
    this.#sendPosition();
  }

  #sendPosition(): void {
    if (this.#awaitsStatus || !this.#unsent) return;
    const corner = this.#client.frame.rect;
    const position = pair(Math.floor(corner.y + this.#unsent.y), Math.floor(corner.x + this.#unsent.x));
    const action = chooseAction(this.#drag.source.actions, this.#forcedAction());
    this.#send('XdndPosition', [0, position, this.#time, atomOfAction(this.#x, action)]);
    this.#awaitsStatus = true;
    this.#unsent = null;
  }

  #receive({ message, data: [, flags, , , action] }: EventOf<'client-message'>): void {
    const x = this.#x;
    const drag = this.#drag;
    if (message === x.atoms.XdndFinished && this.#stage === 'dropped') {
      // Before version 5 there is no way to say that a drop failed.
      if (flags & 1 || this.#recipient?.version !== xdndVersion) drag.finish();
      else drag.cancel();
    } else if (message === x.atoms.XdndStatus && this.#stage !== 'dropped') {
      // XDND does not say which type it is that the window accepts.
      const [type = null] = drag.source.types;
      drag.respond(flags & 1 ? { type, action: chooseAction(drag.source.actions, actionOfAtom(x, action)) } : refusal);
      this.#awaitsStatus = false;
      this.#sendPosition();
      this.#dropIfAnswered();
    }
  }

  #send(message: AtomName, data: readonly number[]): void {
    if (!this.#recipient) return;
    this.#x.sendMessage(this.#client.xid, message, [this.#owner.window, ...data], { to: this.#recipient.window });
  }
}
