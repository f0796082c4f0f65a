// wl_data_offer, and with it the destination's side of a drag.
import type { Cleanup } from '../../../protocols/common/scope.ts';
import type { WlDataDevice, WlDataOffer } from '../../../protocols/wayland/index.ts';
import type { Display, Resource } from '../core/index.ts';
import type { Hit } from '../seat/grabs.ts';
import { timestamp } from '../seat/serials.ts';
import { Action, type Drag, type Visit, allActions, chooseAction } from './drag.ts';

type Device = Resource<WlDataDevice>;

/** Before this version there are no actions, and no word of refusal or of the end. */
export const actionsSince = 3;

export function selectionOffer(device: Device, receive: (type: string, fd: number) => void): Resource<WlDataOffer> {
  const offer = device.dataOffer();
  offer.handle({
    receive,
    accept() {},
    finish() {
      throw offer.error('invalidFinish', 'the offer is not part of a drag');
    },
    setActions() {
      throw offer.error('invalidOffer', 'the offer is not part of a drag');
    },
  });
  return offer;
}

/** One device's view of a drag. A client may have several, each with an offer of its own. */
class DragOffer {
  readonly resource: Resource<WlDataOffer>;
  readonly #drag: Drag;
  readonly #forcedAction: () => number;
  #phase: 'over' | 'left' | 'dropped' | 'finished' = 'over';
  #type: string | null = null;
  #actions: number;
  #preferred: number = Action.none;
  #action: number = Action.none;

  constructor(device: Device, drag: Drag, forcedAction: () => number) {
    const offer = (this.resource = device.dataOffer());
    this.#drag = drag;
    this.#forcedAction = forcedAction;
    this.#actions = offer.version < actionsSince ? Action.copy : Action.none;
    for (const type of drag.source.types) offer.offer(type);
    offer.sourceActions(drag.source.actions);
    offer.own(() => this.#destroyed());
    offer.handle({
      accept: (_serial, type) => {
        this.#type = type;
        this.#respond();
      },
      receive: (type, fd) => {
        if (this.#isLive) drag.source.send(type, fd, offer.client.pid);
      },
      setActions: (actions, preferred) => {
        if (actions & ~allActions) throw offer.error('invalidActionMask', `${actions} is no set of actions`);
        if (preferred & (preferred - 1) || preferred & ~actions)
          throw offer.error('invalidAction', `${preferred} is not one of the actions ${actions}`);
        [this.#actions, this.#preferred] = [actions, preferred];
        this.#respond();
      },
      finish: () => {
        if (this.#phase === 'over' || this.#phase === 'finished')
          throw offer.error('invalidFinish', 'there is no drop to finish');
        if (this.#phase === 'left') return;
        this.#phase = 'finished';
        drag.finish();
      },
    });
  }

  /** Follows the modifiers, which change with no request from the client. */
  refresh(): void {
    if (this.#type !== null) this.#respond();
  }

  leave(): void {
    this.#phase = 'left';
  }

  /** Returns whether this is an offer that accepted. */
  drop(): boolean {
    this.#phase = this.#type === null || this.resource.destroyed ? 'left' : 'dropped';
    return this.#phase === 'dropped';
  }

  get #isLive(): boolean {
    return !this.#drag.ended && (this.#phase === 'over' || this.#phase === 'dropped');
  }

  #respond(): void {
    if (!this.#isLive) return;
    const isOver = this.#phase === 'over';
    // After the drop, only the answer to "ask" still counts.
    if (!isOver && this.#action !== Action.ask) return;
    const forced = isOver ? this.#forcedAction() : Action.none;
    const action = chooseAction(this.#actions & this.#drag.source.actions, forced, this.#preferred);
    if (isOver && action !== this.#action) this.resource.action(action);
    this.#action = action;
    this.#drag.respond({ type: this.#type, action });
  }

  #destroyed(): void {
    if (this.#phase === 'over' && this.#type !== null) this.#drag.respond({ type: null, action: Action.none });
    else if (this.#phase === 'dropped' && this.resource.version < actionsSince) this.#drag.finish();
    else if (this.#phase === 'dropped') this.#drag.cancel();
  }
}

interface VisitOptions {
  readonly display: Display;
  readonly devices: readonly Device[];
  /** The action that the user's modifier keys ask for. */
  readonly forcedAction: () => number;
}

/** A client that neither finishes nor destroys its offer until it hears `leave` holds the source up for this long. */
const lingerMs = 10_000;
const owedLeaves = new WeakMap<Device, Cleanup>();

/**
 * Qt frees the dropped data on `leave`, even while the application is still looking at it in a nested event loop, as
 * Konsole is. So `leave` waits until the client has done with the drop.
 */
function leaveAfterDrop(device: Device, drag: Drag): void {
  const timer = setTimeout(() => leave(), lingerMs).unref();
  const leave = drag.own(() => {
    clearTimeout(timer);
    owedLeaves.delete(device);
    device.leave();
  });
  if (!drag.ended) owedLeaves.set(device, leave);
}

/** Takes a drag into a surface of the client that has `devices`. */
export function visitClient(drag: Drag, hit: Hit, { display, devices, forcedAction }: VisitOptions): Visit {
  const serial = display.nextSerial();
  const stops = devices.map((device) => {
    owedLeaves.get(device)?.();
    const offer = drag.source.confinedTo ? null : new DragOffer(device, drag, forcedAction);
    device.enter(serial, hit.surface.resource, hit.x, hit.y, offer?.resource ?? null);
    return { device, offer };
  });
  return {
    motion({ x, y }) {
      for (const { device, offer } of stops) {
        offer?.refresh();
        device.motion(timestamp(), x, y);
      }
    },
    leave() {
      for (const { device, offer } of stops) {
        offer?.leave();
        device.leave();
      }
    },
    drop() {
      for (const { device, offer } of stops) {
        if (offer?.drop() ?? true) device.drop();
        leaveAfterDrop(device, drag);
      }
      if (drag.source.confinedTo) drag.finish();
    },
  };
}
