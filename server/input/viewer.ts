import type { Point } from '../../protocols/common/geometry.ts';
import type { ViewId } from '../../protocols/desktop/window.ts';
import { type InputPacket, decodeInput } from '../../protocols/input/packet.ts';
import { Channel } from '../../protocols/viewer/channel.ts';
import type { Feedback } from '../../protocols/viewer/input.ts';
import type { Viewer } from '../desktop/viewer.ts';
import { describe, mayManage } from './actions.ts';
import type { Device } from './device.ts';
import type { Input } from './input.ts';
import { type Place, offsetBy, originOf } from './place.ts';

/** Gives a viewer a device, and keeps it told of cursors, text fields and shortcuts. */
export function serveViewer(input: Input, viewer: Viewer): void {
  const device = input.createDevice({ access: viewer.access, inPage: true });
  viewer.own(() => device.close());
  viewer.receivePackets(Channel.input, (packet) => apply(decodeInput(packet), device, input));
  viewer.receive('text', ({ text, window }) => device.commit(text, window));
  viewer.receive('preedit', ({ text, window }) => device.preedit(text, window));
  viewer.receive('keys', ({ keys }) => device.press(keys));
  device.on('action', (action) => viewer.send('action', { action }));
  sendFeedback(input, viewer);
  sendSettings(input, viewer, device);
}

function apply(packet: InputPacket, device: Device, { desktop, feedback }: Input): void {
  // A view that has closed since the viewer saw it takes no input, and neither does what lay beneath it.
  const placeOf = (at: Point & { view: ViewId; over?: boolean }): Place => {
    const origin = at.view ? originOf(desktop.state, at.view) : { x: 0, y: 0 };
    if (!origin) return { x: 0, y: 0, ...device.place, view: null };
    return { ...offsetBy(origin, at), view: at.view && at.over !== false ? at.view : null };
  };

  switch (packet.type) {
    case 'key-down': {
      const { code, symbol, locks, altGraph, repeat } = packet;
      // A repeat is a release and a press, which would make a held key stutter in a game.
      if (!repeat || !feedback.pointerLock) device.key({ code, symbol, locks, altGraph }, true, repeat);
      return;
    }
    case 'key-up':
      return device.key({ code: packet.code, symbol: packet.symbol }, false);
    case 'motion':
      return device.moveTo(placeOf(packet));
    case 'relative-motion':
      if (feedback.pointerLock) device.moveBy({ x: packet.x, y: packet.y });
      return;
    case 'leave':
      return device.leave();
    case 'button':
      return device.button(packet.button, packet.pressed);
    case 'scroll':
      return device.scroll({ x: packet.x, y: packet.y });
    case 'touch-down':
      return device.touchDown(packet.id, placeOf(packet));
    case 'touch-move':
      return device.touchMove(packet.id, placeOf(packet));
    case 'touch-up':
      return device.touchUp(packet.id);
    case 'touch-cancel':
      return device.touchCancel();
  }
}

function sendFeedback(input: Input, viewer: Viewer): void {
  const told: Feedback = { cursor: null, pointerLock: null, textField: null };
  const send = (): void => {
    const changes: Partial<Feedback> = {};
    for (const name of ['cursor', 'pointerLock', 'textField'] as const) {
      const wish = input.feedback[name];
      const shown = wish && viewer.access.can('input') && viewer.access.sees(wish.view) ? wish : null;
      if (shown !== told[name]) Object.assign(changes, { [name]: shown });
    }
    Object.assign(told, changes);
    if (Object.keys(changes).length) viewer.send('feedback', changes);
  };
  viewer.own(input.on('feedback', send));
  viewer.own(viewer.access.watch(send));
  send();
}

function sendSettings(input: Input, viewer: Viewer, device: Device): void {
  const { settings } = input;
  let managing: boolean;
  const send = (): void => {
    managing = mayManage(input, device);
    const shortcuts = (managing ? settings.bindings : []).map(({ keys, chord, action }) => ({
      keys,
      modifiers: chord.modifiers,
      symbol: 'symbol' in chord ? chord.symbol : null,
      action: typeof action === 'string' ? action : describe(action),
      description: describe(action),
    }));
    viewer.send('input-settings', { shortcuts, commandIsControl: settings.config.keyboard.commandIsControl });
  };
  viewer.own(settings.on('change', send));
  viewer.own(viewer.access.watch(() => managing !== mayManage(input, device) && send()));
  send();
}
