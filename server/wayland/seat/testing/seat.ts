import { Mapping } from '../../../../native/memory.ts';
import { XkbKeymap, codePointOfKeysym } from '../../../../native/xkb.ts';
import { Button, Modifier, modifierOf } from '../../../../protocols/input/codes.ts';
import { WlSeat } from '../../../../protocols/wayland/index.ts';
import { test as base } from '../../testing/compositor.ts';

const prefixes = [
  [Modifier.control, 'Ctrl+'],
  [Modifier.alt, 'Alt+'],
  [Modifier.super, 'Super+'],
];

/** A client's keyboard, pointer and touch. It reads keys as applications do: through the keymap that it was sent. */
export class ClientSeat {
  keymaps = 0;
  /** Each press, as `{ code, symbol, modifiers }`. */
  presses = [];
  down = new Set();
  modifiers = 0;

  constructor(client, { version, touch = true } = {}) {
    this.client = client;
    this.seat = client.connection.registry.bind(WlSeat, { version });
    this.keyboard = this.seat.getKeyboard();
    this.pointer = this.seat.getPointer();
    this.touch = touch ? this.seat.getTouch() : undefined;
    this.keyboard.on('keymap', (_format, fd, size) => {
      const mapping = new Mapping(fd, size);
      this.keymap = new XkbKeymap(mapping.read(0, size).toString());
      this.keymaps++;
      mapping.close();
    });
    this.keyboard.on(
      'modifiers',
      (_serial, depressed, latched, locked) => (this.modifiers = depressed | latched | locked),
    );
    this.keyboard.on('leave', () => this.down.clear());
    this.keyboard.on('key', (_serial, _time, code, pressed) => {
      this.down[pressed ? 'add' : 'delete'](code);
      const { keymap, modifiers } = this;
      if (pressed) this.presses.push({ code, symbol: keymap.symbolOf(code, modifiers), modifiers });
    });
  }

  /** What was typed since the last call. A shortcut reads `<Ctrl+c>`, and a key with no character `<ff51>`. */
  async typed() {
    await this.client.roundTrip();
    const keys = this.presses.splice(0).filter(({ code }) => !modifierOf(this.keymap.symbolOf(code, 0)));
    const describe = ({ symbol, modifiers }) => {
      const prefix = prefixes.map(([bit, name]) => (modifiers & bit ? name : '')).join('');
      const character = codePointOfKeysym(symbol) ? String.fromCodePoint(codePointOfKeysym(symbol)) : undefined;
      return prefix || !character ? `<${prefix}${character ?? symbol.toString(16)}>` : character;
    };
    return keys.map(describe).join('');
  }

  /** The pointer's events since the last call, without serials, times and frames. */
  async pointed() {
    const skipped = { enter: 1, leave: 1, motion: 1, axis: 1, button: 2 };
    const events = await this.client.take(this.pointer);
    return events
      .filter(([name]) => name !== 'frame')
      .map(([name, ...args]) => [name, ...args.slice(skipped[name] ?? 0)]);
  }

  async touched() {
    const skipped = { down: 2, up: 2, motion: 1 };
    const events = await this.client.take(this.touch);
    return events
      .filter(([name]) => name !== 'frame')
      .map(([name, ...args]) => [name, ...args.slice(skipped[name] ?? 0)]);
  }

  /** The surface that has the keyboard. */
  async focus() {
    await this.client.roundTrip();
    const [name, , surface] =
      this.client.events(this.keyboard).findLast(([it]) => it === 'enter' || it === 'leave') ?? [];
    return name === 'enter' ? surface : null;
  }

  /** The serial of the latest event of this name. */
  async serialOf(proxy, name) {
    await this.client.roundTrip();
    return this.client.last(proxy, name)[0];
  }
}

export function click(device, point, button = Button.left) {
  device.moveTo(point);
  device.button(button, true);
  device.button(button, false);
}

export const test = base.extend({
  seat: async ({ client }, use) => use(new ClientSeat(client)),
  /** 200 by 100 at (100, 100), with the keyboard. */
  window: async ({ client, seat: _seat }, use) => use(await client.openWindow({ at: { x: 100, y: 100 } })),
  /** Another application, with a window of 200 by 100 at (400, 100). The keyboard stays with `window`. */
  other: async ({ connect, desktop, window }, use) => {
    const client = await connect();
    const seat = new ClientSeat(client);
    const opened = await client.openWindow({ at: { x: 400, y: 100 } });
    desktop.run({ type: 'activate', id: window.id });
    await use({ client, seat, window: opened });
  },
});
