import { Emitter } from '../../protocols/common/emitter.ts';
import { equal } from '../../protocols/common/equal.ts';
import type { Point } from '../../protocols/common/geometry.ts';
import { type Cleanup, Scope } from '../../protocols/common/scope.ts';
import type { DesktopState } from '../../protocols/desktop/state.ts';
import type { ViewId } from '../../protocols/desktop/window.ts';
import type { Feedback } from '../../protocols/viewer/input.ts';
import type { Desktop } from '../desktop/desktop.ts';
import type { Viewer } from '../desktop/viewer.ts';
import { Delivery } from './delivery.ts';
import { Device, type DeviceOptions, type Port } from './device.ts';
import { type Filter, type InputEvent, type SeatEvent, isRelease } from './events.ts';
import { screenEdges } from './filters/edges.ts';
import { followUser } from './filters/focus.ts';
import { moveAndResize } from './filters/interaction.ts';
import { keepInReach } from './filters/reach.ts';
import { shortcuts } from './filters/shortcuts.ts';
import { wake } from './filters/wake.ts';
import { Keyboard } from './keyboard.ts';
import { type Place, offsetBy, onScreen, originOf, placeAt } from './place.ts';
import type { Settings } from './settings.ts';
import { serveViewer } from './viewer.ts';

interface Events {
  /** A user did something. */
  activity: [];
  /** A shortcut or a screen edge asks for a command to be started. */
  launch: [command: string[]];
  /** For the seat: an event that has passed the filters. */
  event: [event: SeatEvent];
  feedback: [changes: Partial<Feedback>];
}

/** The one input path: from devices, through the filters, to the seat. */
export class Input extends Emitter<Events> {
  readonly desktop: Desktop;
  readonly settings: Settings;
  readonly keyboard = new Keyboard();
  /** Set by the seat: the view that has the keyboard, which is a menu while one is open. */
  keyboardView: ViewId | null = null;
  /** Set by the seat: the application that has the keyboard wants every key, shortcuts too. */
  shortcutsInhibited = false;
  /** Set by the seat while an application restrains the pointer: the place that it reaches on its way to a point. */
  confine: ((target: Point) => Place) | null = null;
  /** Set by the seat: whether the application that has the keyboard has yet to read a key or some text. */
  isBehind = (): boolean => false;
  readonly #scope = new Scope();
  readonly #devices = new Set<Device>();
  readonly #delivery: Delivery;
  readonly #filters: readonly Filter[];
  readonly #port: Port;
  #feedback: Feedback = { cursor: null, pointerLock: null, textField: null };

  constructor(desktop: Desktop, settings: Settings) {
    super();
    this.desktop = desktop;
    this.settings = settings;
    this.#delivery = new Delivery({
      keyboard: this.keyboard,
      emit: (event) => this.emit('event', event),
      takesText: () => this.#feedback.textField !== null,
      isBehind: () => this.isBehind(),
    });
    this.#filters = [wake, keepInReach, shortcuts, screenEdges, moveAndResize, followUser].map((make) => make(this));
    this.#port = {
      placeAt: (point) => placeAt(desktop.state, point),
      placeAfter: (delta) => {
        const target = offsetBy(this.pointer, delta);
        return this.confine?.(target) ?? placeAt(desktop.state, onScreen(desktop.state, target));
      },
      symbolAt: (code) => this.keyboard.keymap.symbolOf(code),
      delayFor: (event) => this.#delivery.delayFor(event),
      dispatch: (event, device) => this.#dispatch(event, device),
    };
    this.own(desktop.on('change', (state, before) => this.#follow(state, before)));
  }

  get pointer(): Place {
    return this.#delivery.pointer.place;
  }

  get devices(): ReadonlySet<Device> {
    return this.#devices;
  }

  get feedback(): Feedback {
    return this.#feedback;
  }

  createDevice(options?: DeviceOptions): Device {
    const device = new Device(this.#port, options);
    const close = this.own(() => device.close());
    this.#devices.add(device);
    device.on('close', () => {
      this.#interrupt(device);
      this.#devices.delete(device);
      this.#delivery.forget(device);
      close();
    });
    return device;
  }

  attach(viewer: Viewer): void {
    serveViewer(this, viewer);
  }

  /** For the seat: passes on what applications ask of viewers. */
  report(changes: Partial<Feedback>): void {
    const feedback = { ...this.#feedback, ...changes };
    if (equal(feedback, this.#feedback)) return;
    this.#feedback = feedback;
    this.emit('feedback', changes);
  }

  /** Finds out again what lies under the pointer, where it is or at `point`. */
  refreshPointer(point: Point = this.pointer): void {
    const { place, device } = this.#delivery.pointer;
    if (!device) return;
    const { state } = this.desktop;
    // A page reports by itself what has come to lie under its pointer.
    const view = place.view !== null && originOf(state, place.view) ? place.view : null;
    const found = device.inPage ? { x: point.x, y: point.y, view } : placeAt(state, point);
    const next = equal(found, place) ? place : found;
    if (device.place === place) device.place = next;
    this.#delivery.movePointer(next, device);
  }

  own(cleanup: Cleanup): Cleanup {
    return this.#scope.own(cleanup);
  }

  close(): void {
    this.#scope.close();
  }

  #dispatch(event: InputEvent, device: Device): void {
    const consumed = this.#filters.some((filter) => filter(event, device));
    if (consumed && !isRelease(event)) return;
    const holder = event.type === 'button' && event.pressed ? this.#delivery.silentHolder : undefined;
    if (holder && holder !== device) this.#interrupt(holder);
    this.#delivery.deliver(event, device);
  }

  #interrupt(device: Device): void {
    if (this.#delivery.holdsPointer(device)) this.emit('event', { type: 'interrupt' });
    device.reset();
  }

  #follow(state: DesktopState, before: DesktopState): void {
    if (state.active !== before.active) this.#delivery.focusMoved();
    for (const device of this.#devices) {
      if (state.locked !== before.locked) this.#interrupt(device);
      // A modifier that a one-window link holds must not colour what others type elsewhere.
      else if (state.active !== before.active && state.active !== null && device.access?.sees(state.active) === false)
        device.releaseKeys();
    }
    if (state.windows !== before.windows || state.popups !== before.popups) this.refreshPointer();
  }
}
