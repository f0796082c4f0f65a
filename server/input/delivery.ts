import type { Cleanup } from '../../protocols/common/scope.ts';
import { modifierOf } from '../../protocols/input/codes.ts';
import { symbolsOf } from '../base/symbols.ts';
import type { Device } from './device.ts';
import { type EventOf, type InputEvent, type SeatEvent, idOfKey } from './events.ts';
import type { Keyboard } from './keyboard.ts';
import type { Place } from './place.ts';

/** What applications have been told that one device holds. */
interface Held {
  readonly keys: Map<number, { release: Cleanup; focus: number }>;
  readonly buttons: Set<number>;
  /** From the device's number for a touch to the seat's. */
  readonly touches: Map<number, number>;
  heardAt: number;
}

/**
 * Keys and committed text can overtake each other: toolkits queue keys but enter text at once, and foot holds text back
 * until it has heard an answer to its latest state. So each waits for the other to be read, for this many milliseconds.
 */
const commitGap = { least: 25, most: 2000, step: 5 };
/** Milliseconds for each character of long text, so that an application can keep up with it. */
const typingPace = 0.05;

/** After this many milliseconds of silence with a button down, a device may be a viewer whose link has died. */
const patience = 3000;

interface Needs {
  keyboard: Keyboard;
  emit: (event: SeatEvent) => void;
  takesText: () => boolean;
  isBehind: () => boolean;
}

/** The end of the filter chain. It merges all devices into one seat, on which every press has exactly one release. */
export class Delivery {
  /** Where the seat's pointer is, and the device that put it there. */
  pointer: { place: Place; device: Device | undefined } = { place: { x: 0, y: 0, view: null }, device: undefined };
  readonly #keyboard: Keyboard;
  readonly #emit: (event: SeatEvent) => void;
  readonly #takesText: () => boolean;
  readonly #isBehind: () => boolean;
  readonly #held = new Map<Device, Held>();
  #focus = 0;
  #enteredAt = -Infinity;
  #typingUntil = 0;
  #latest: 'keys' | 'preedit' | 'commit' = 'keys';

  constructor(options: Needs) {
    this.#keyboard = options.keyboard;
    this.#emit = options.emit;
    this.#takesText = options.takesText;
    this.#isBehind = options.isBehind;
  }

  /** Keys that are down stop repeating: they were meant for the window that had the keyboard. */
  focusMoved(): void {
    this.#focus++;
  }

  holdsPointer(device: Device): boolean {
    const held = this.#held.get(device);
    return held !== undefined && held.buttons.size + held.touches.size > 0;
  }

  /** The device that holds the pointer, if it has been silent for so long that another's press may take it. */
  get silentHolder(): Device | undefined {
    return [...this.#held].find(([, held]) => held.buttons.size && performance.now() - held.heardAt > patience)?.[0];
  }

  forget(device: Device): void {
    this.#held.delete(device);
    // A script's pointer stays where it was put, so that what it hovers over can be looked at.
    if (device.inPage && this.pointer.device === device)
      this.movePointer({ ...this.pointer.place, view: null }, undefined);
  }

  /** Puts the pointer somewhere without any device having moved. */
  movePointer(place: Place, device: Device | undefined): void {
    this.pointer = { place, device };
    this.#emit({ type: 'motion', place, delta: { x: 0, y: 0 } });
  }

  delayFor(event: InputEvent): number {
    const now = performance.now();
    const { keymap } = this.#keyboard;
    const waited = now - this.#enteredAt;
    const isText = (event.type === 'commit' || event.type === 'preedit') && this.#takesText();
    // A composition waits when it begins. Its end must not, as a click may be about to take the focus away.
    if (isText && this.#latest === 'preedit') return 0;
    const mayOvertake = isText || (this.#latest === 'commit' && (event.type === 'key-down' || 'text' in event));
    if (mayOvertake && waited < commitGap.most && this.#isBehind()) return commitGap.step;
    if (isText) return commitGap.least - waited;
    if (event.type === 'key-down') return event.key.symbol ? keymap.delayFor([event.key.symbol]) : 0;
    if (event.type !== 'typing' && event.type !== 'commit') return 0;
    return Math.max(this.#typingUntil - now, keymap.delayFor(symbolsOf(event.text)));
  }

  deliver(event: InputEvent, device: Device): void {
    const held = this.#held.get(device) ?? { keys: new Map(), buttons: new Set(), touches: new Map(), heardAt: 0 };
    this.#held.set(device, held);
    held.heardAt = performance.now();
    switch (event.type) {
      case 'key-down':
        return this.#press(event, device, held);
      case 'key-up':
        return this.#release(idOfKey(event.key), held);
      case 'commit':
        if (!this.#takesText()) return this.#type(event.text);
        this.#noteEntry('commit');
        return this.#emit(event);
      case 'typing':
        return this.#type(event.text);
      case 'preedit':
        this.#latest = 'preedit';
        return this.#emit(event);
      case 'motion':
      case 'leave':
      case 'button':
      case 'scroll':
        return this.#point(event, device, held);
      default:
        return this.#touch(event, held);
    }
  }

  #press({ key, repeat }: EventOf<'key-down'>, device: Device, held: Held): void {
    const id = idOfKey(key);
    if (repeat && (held.keys.get(id)?.focus !== this.#focus || modifierOf(key.symbol))) return;
    // Applications repeat nothing themselves, so each repeat is a new press.
    this.#release(id, held);
    const user = device.inPage ? device : undefined;
    if (user) this.#keyboard.turnTo(user);
    held.keys.set(id, { release: this.#keyboard.press(key, user), focus: this.#focus });
    this.#noteEntry('keys');
  }

  #noteEntry(kind: 'keys' | 'commit'): void {
    this.#enteredAt = performance.now();
    this.#latest = kind;
  }

  #release(id: number, held: Held): void {
    held.keys.get(id)?.release();
    held.keys.delete(id);
  }

  #type(text: string): void {
    this.#keyboard.type(text);
    this.#noteEntry('keys');
    this.#typingUntil = this.#enteredAt + Math.floor(text.length * typingPace);
  }

  #point(event: EventOf<'motion' | 'leave' | 'button' | 'scroll'>, device: Device, held: Held): void {
    // Whoever holds a button has the pointer until they let go.
    if ([...this.#held.values()].some((other) => other !== held && other.buttons.size)) return;
    if (event.type === 'motion') {
      this.pointer = { place: event.place, device };
      this.#emit(event);
    } else if (event.type === 'leave') {
      if (this.pointer.device === device) this.movePointer({ ...this.pointer.place, view: null }, device);
    } else if (event.type === 'button' && !event.pressed) {
      if (held.buttons.delete(event.button)) this.#emit(event);
    } else {
      if (device.place && device.place !== this.pointer.place) this.movePointer(device.place, device);
      if (device.inPage) this.#keyboard.turnTo(device);
      if (event.type === 'button') held.buttons.add(event.button);
      this.#emit(event);
    }
  }

  #touch(event: EventOf<`touch-${string}`>, { touches }: Held): void {
    if (event.type === 'touch-cancel') {
      if (!touches.size) return;
      // The seat can only cancel all touches together.
      for (const held of this.#held.values()) held.touches.clear();
      return this.#emit(event);
    }
    if (event.type === 'touch-down') {
      const taken = new Set([...this.#held.values()].flatMap((held) => [...held.touches.values()]));
      let free = 0;
      while (taken.has(free)) free++;
      touches.set(event.id, free);
    }
    const id = touches.get(event.id);
    if (event.type === 'touch-up') touches.delete(event.id);
    if (id !== undefined) this.#emit({ ...event, id });
  }
}
