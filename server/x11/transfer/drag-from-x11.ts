// A drag from an X11 client over a Wayland window: we play the XDND target.
import type { Cleanup, Scope } from '../../../protocols/common/scope.ts';
import type { ViewId } from '../../../protocols/desktop/window.ts';
import type { Source } from '../../input/clipboard/selection.ts';
import { Action, type Drag, type Drags } from '../../wayland/transfer/drag.ts';
import type { EventOf } from '../protocol/events.ts';
import { none } from '../protocol/x-server.ts';
import type { Context } from '../wm/context.ts';
import { EventQueue } from '../wm/event-queue.ts';
import type { Stacking } from '../wm/stacking.ts';
import { convert } from './requestor.ts';
import { raiseStandIns } from './stand-ins.ts';
import { importSource } from './targets.ts';
import { actionOfAtom, atomOfAction, xdndVersion } from './xdnd.ts';

interface DragFromX11Options extends Context {
  readonly drags: Drags;
  readonly stacking: Stacking;
}

type Message = EventOf<'client-message'>;

/** One stay of the pointer over a stand-in. */
interface Stay {
  readonly sender: number;
  readonly standIn: number;
  readonly view: ViewId;
  readonly data: Source;
  drag?: Drag;
}

/** A client sends its drop a moment after the button has gone up, and needs its target until then. */
const lingerMs = 5000;

export class DragFromX11 {
  readonly #options: DragFromX11Options;
  #lowerStandIns: Cleanup | null = null;
  #linger: NodeJS.Timeout | undefined;
  #stay: Stay | null = null;
  /** That of the source's last message. Qt finds the data of a drop by it. */
  #time = none;

  constructor(options: DragFromX11Options, scope: Scope) {
    const { x } = options;
    const queue = new EventQueue(x, (event) => this.#receive(event as Message));
    this.#options = options;
    scope.own(() => this.#end());
    scope.own(x.listen('client-message', (message) => x.isOurs(message.window) && queue.push(message)));
  }

  /** An X11 client has taken XdndSelection. */
  begin(): void {
    clearTimeout(this.#linger);
    this.#lowerStandIns ??= raiseStandIns(this.#options, this.#options.stacking);
  }

  /** The client has died, or has destroyed the window that it dragged from. */
  sourceLost(): void {
    this.#end();
  }

  /** The user has let go. */
  release(): void {
    if (!this.#lowerStandIns) return;
    clearTimeout(this.#linger);
    this.#linger = setTimeout(() => this.#end(), lingerMs).unref();
  }

  #end(): void {
    clearTimeout(this.#linger);
    this.#leave();
    this.#lowerStandIns?.();
    this.#lowerStandIns = null;
  }

  #leave(): void {
    this.#stay?.drag?.cancel();
    this.#stay = null;
  }

  async #receive(message: Message): Promise<void> {
    const name = this.#options.x.known(message.message);
    if (name === 'XdndEnter') return this.#enter(message);
    const stay = this.#stay;
    const [sender, , positionOrTime, time, action] = message.data;
    if (stay?.sender !== sender || stay.standIn !== message.window) return;
    this.#time = name === 'XdndDrop' ? positionOrTime : time;
    if (name === 'XdndPosition') await this.#move(stay, positionOrTime, action);
    else if (name === 'XdndLeave') this.#leave();
    else if (name === 'XdndDrop') this.#drop(stay);
  }

  async #enter({ window: standIn, data: [sender, flags, ...first] }: Message): Promise<void> {
    const { x, stacking } = this.#options;
    if (flags >>> 24 > xdndVersion) return;
    this.#leave();
    const targets = flags & 1 ? await x.getWords(sender, 'XdndTypeList') : first;
    const data = await importSource(x, 'XdndSelection', targets, () => this.#time);
    const [view] = [...stacking.standIns].find(([, it]) => it === standIn) ?? [];
    if (view !== undefined) this.#stay = { sender, standIn, view, data };
  }

  async #move(stay: Stay, position: number, action: number): Promise<void> {
    const { x, desktop, views, drags } = this.#options;
    const choices = action === x.atoms.XdndActionAsk ? await x.getWords(stay.sender, 'XdndActionList') : [];
    if (this.#stay !== stay) return;
    // XDND names one action at a time, and a target may always copy instead.
    const actions = [action, ...choices].reduce<number>((bits, atom) => bits | actionOfAtom(x, atom), Action.copy);
    // The user may press a key to change the action, but a Wayland source keeps those that it began with.
    if (stay.drag?.source.actions !== actions) {
      stay.drag?.cancel();
      stay.drag = drags.begin({ ...stay.data, actions });
      // A Wayland client answers in its own time, so the source hears again whenever it does.
      stay.drag.on('answer', () => this.#stay === stay && this.#sendStatus(stay));
    }
    const window = desktop.window(stay.view);
    const found =
      window && views.surfaceAt(window.id, { x: (position >> 16) - window.x, y: (position & 0xffff) - window.y });
    stay.drag.moveTo(found ? { surface: found.surface, ...found.point } : null);
    this.#sendStatus(stay);
  }

  #sendStatus({ sender, standIn, drag }: Stay): void {
    const { x } = this.#options;
    const [accepts, wantsEveryPosition] = [1, 2];
    const action = drag?.accepted ? atomOfAction(x, drag.answer.action) : none;
    x.sendMessage(sender, 'XdndStatus', [standIn, (action ? accepts : 0) | wantsEveryPosition, 0, 0, action]);
  }

  #drop({ sender, standIn, drag }: Stay): void {
    const { x } = this.#options;
    this.#stay = null;
    const report = async (action: number): Promise<void> => {
      if (action === Action.move) await this.#deleteOriginal();
      x.sendMessage(sender, 'XdndFinished', [standIn, Number(action !== Action.none), atomOfAction(x, action)]);
    };
    if (!drag) return void report(Action.none);
    drag.on('end', (finished) => void report(finished ? drag.answer.action : Action.none));
    drag.drop();
  }

  /** Sources that delete by themselves refuse this. */
  async #deleteOriginal(): Promise<void> {
    const { x } = this.#options;
    const conversion = convert(x, 'XdndSelection', x.atoms.DELETE, this.#time);
    await conversion.next().catch(() => undefined);
    await conversion.return();
  }
}
