import { afterEach, describe, expect, vi } from 'vitest';
import { Button } from '../../../../protocols/input/codes.ts';
import {
  WlDisplay,
  WlSeat,
  XdgPositioner,
  XdgSurface,
  XdgToplevel,
  XdgWmBase,
  ZxdgDecorationManagerV1,
  ZxdgToplevelDecorationV1,
} from '../../../../protocols/wayland/index.ts';
import { test } from '../../testing/compositor.ts';
import { TestPopup, TestWindow, createPositioner } from '../../testing/window.ts';

/** Presses the button on a window, and gives the serial that its client gets. */
async function press(client, device, { model }) {
  const pointer = client.bind(WlSeat).getPointer();
  await client.roundTrip();
  device.moveTo({ x: model.x + 5, y: model.y + 5 });
  device.button(Button.left, true);
  await client.roundTrip();
  return client.last(pointer, 'button')[0];
}

afterEach(() => vi.useRealTimers());

describe('a toplevel', () => {
  test('shows with its first buffer, as its client describes it', async ({ client, desktop }) => {
    const window = new TestWindow(client);
    window.toplevel.setTitle('Notes');
    window.toplevel.setAppId('org.example.Notes');
    window.toplevel.setMinSize(100, 50);
    await window.commit();
    expect(window.configured).toEqual({ width: 0, height: 0, states: [] });
    expect(desktop.state.windows).toEqual([]);

    window.xdgSurface.setWindowGeometry(20, 10, 300, 200);
    await window.draw(340, 230);

    expect(window.configured.states).toEqual(['activated']);
    expect(window.model).toMatchObject({
      ...{ title: 'Notes', appId: 'org.example.Notes', pid: process.pid, minSize: { width: 100, height: 50 } },
      ...{ width: 300, height: 200, picture: { x: -20, y: -10, width: 340, height: 230 } },
    });
  });

  test('can open maximised, and gets its size back after being maximised', async ({ client }) => {
    const eager = await client.openWindow({ prepare: ({ toplevel }) => toplevel.setMaximized() });
    expect(eager.model).toMatchObject({ x: 0, y: 0, width: 1280, height: 720 });

    const window = await client.openWindow();
    window.toplevel.setMaximized();
    await client.roundTrip();
    expect(window.configured).toEqual({ width: 1280, height: 720, states: ['maximized', 'activated'] });

    await window.draw(1280, 720);
    window.toplevel.unsetMaximized();
    await client.roundTrip();
    expect(window.configured).toEqual({ width: 200, height: 100, states: ['activated'] });
  });

  test('gets an answer to a wish that is refused', async ({ client }) => {
    const fixed = ({ toplevel }) => (toplevel.setMinSize(200, 100), toplevel.setMaxSize(200, 100));
    const window = await client.openWindow({ prepare: fixed });
    await client.take(window.xdgSurface);

    window.toplevel.setMaximized();

    expect(await client.take(window.xdgSurface)).toHaveLength(1);
    expect(window.configured.states).toEqual(['activated']);
  });

  test('has the last word on its size, and can be asked for the same one twice', async ({ client, desktop }) => {
    const window = await client.openWindow();
    for (let attempt = 0; attempt < 2; attempt++) {
      await client.take(window.toplevel);
      desktop.run({ type: 'resize', id: window.id, width: 333, height: 222 });
      await client.roundTrip();
      expect(window.configured).toMatchObject({ width: 333, height: 222 });

      await client.roundTrip();
      await window.draw(330, 220);
      expect(window.model).toMatchObject({ width: 330, height: 220, wantedSize: null });
    }
  });

  test('that lags behind a resize gets the newest size, not every one', async ({ client, desktop }) => {
    const window = await client.openWindow();
    await client.take(window.toplevel);

    for (let width = 201; width <= 1000; width++) desktop.run({ type: 'resize', id: window.id, width, height: 100 });

    await expect.poll(async () => (await client.roundTrip(), window.configured.width)).toBe(1000);
    expect(client.all(window.toplevel, 'configure').length).toBeLessThan(20);
  });

  test('hides with a null buffer, and comes back in the same place', async ({ client, desktop }) => {
    const window = await client.openWindow({ at: { x: 40, y: 50 } });

    await window.unmap();
    expect(desktop.state.windows).toEqual([]);

    await window.commit();
    await window.draw(200, 100);
    expect(window.model).toMatchObject({ mapped: true, x: 40, y: 50 });
  });

  test('with a parent is a dialog', async ({ client }) => {
    const parent = await client.openWindow();
    const dialog = await client.openWindow({ parent });
    expect(dialog.model).toMatchObject({ type: 'dialog', parent: parent.id });
  });

  test('is asked to close, and disconnected when killed', async ({ client, desktop }) => {
    const { id, toplevel } = await client.openWindow();

    desktop.run({ type: 'close', id });
    expect(await client.take(toplevel)).toContainEqual(['close']);

    desktop.run({ type: 'kill', id });
    expect(client.peer.destroyed).toBe(true);
    expect(desktop.state.windows).toEqual([]);
  });

  test('moves with the pointer only while the button that it names is down', async ({ client, desktop, device }) => {
    const window = await client.openWindow();
    const serial = await press(client, device, window);

    window.toplevel.move(client.bind(WlSeat), serial + 1000);
    await client.roundTrip();
    expect(desktop.state.interaction).toBeNull();

    window.toplevel.move(client.bind(WlSeat), serial);
    await client.roundTrip();
    expect(desktop.state.interaction).toEqual({ id: window.id, edge: null });
  });

  test('stops being responsive when a ping goes unanswered', async ({ client }) => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const window = await client.openWindow();
    const wmBase = client.bind(XdgWmBase);

    vi.advanceTimersByTime(5000);
    expect(window.model.responsive).toBe(false);

    wmBase.pong(...client.last(wmBase, 'ping'));
    await client.roundTrip();
    expect(window.model.responsive).toBe(true);
  });

  test('has a title bar in the browser unless it draws its own', async ({ client }) => {
    const { clientSide, serverSide } = ZxdgToplevelDecorationV1.Mode;
    let decoration;
    const decorate = (it) => (decoration = client.bind(ZxdgDecorationManagerV1).getToplevelDecoration(it.toplevel));
    const window = await client.openWindow({ prepare: (it) => void decorate(it) });
    expect([await client.take(decoration), window.model.decorated]).toEqual([[['configure', serverSide]], true]);

    decoration.setMode(clientSide);
    expect([await client.take(decoration), window.model.decorated]).toEqual([[['configure', clientSide]], false]);

    decoration.unsetMode();
    decoration.destroy();
    await client.roundTrip();
    expect(window.model.decorated).toBe(true);
    await window.commit();
    expect(window.model.decorated).toBe(false);
  });

  test('must outlive its decoration', async ({ client }) => {
    const { toplevel } = new TestWindow(client);
    client.bind(ZxdgDecorationManagerV1).getToplevelDecoration(toplevel);

    toplevel.destroy();

    await client.expectError(ZxdgToplevelDecorationV1, 'orphaned');
  });

  test('cannot become a popup', async ({ client }) => {
    const { toplevel, xdgSurface } = new TestWindow(client);

    toplevel.destroy();
    xdgSurface.getPopup(null, createPositioner(client));

    await client.expectError(XdgWmBase, 'role');
  });

  test('that is unmapped loses its attributes, and its children for good', async ({ client }) => {
    const main = await client.openWindow();
    const prepare = ({ toplevel }) => toplevel.setMinSize(50, 50);
    const dialog = await client.openWindow({ parent: main, title: 'Open', appId: 'editor', prepare });
    const question = await client.openWindow({ parent: dialog });

    await dialog.unmap();
    await dialog.commit();
    await dialog.draw(200, 100);
    question.toplevel.setTitle('Sure?');
    await client.roundTrip();
    expect(dialog.model).toMatchObject({ title: '', appId: '', parent: null, minSize: { width: 0, height: 0 } });
    expect(question.model.parent).toBe(main.id);

    dialog.toplevel.setParent(question.toplevel);
    await client.roundTrip();
    expect(dialog.model.parent).toBe(question.id);
  });

  test('may draw before it is configured only if its client is trusted', async ({ client, trusted, desktop }) => {
    await new TestWindow(trusted).draw(10, 10);
    expect(desktop.state.windows).toHaveLength(1);

    const { surface } = new TestWindow(client);
    surface.attach(client.createBuffer(10, 10).buffer, 0, 0);
    surface.commit();
    await client.expectError(XdgSurface, 'unconfiguredBuffer');
  });

  test.for([
    ['invalidSerial', XdgSurface, ({ xdgSurface }) => xdgSurface.ackConfigure(123_456)],
    [
      'invalidSerial',
      XdgSurface,
      ({ xdgSurface, client }) => xdgSurface.ackConfigure(client.last(xdgSurface, 'configure')[0]),
    ],
    ['invalidSize', XdgSurface, ({ xdgSurface }) => xdgSurface.setWindowGeometry(0, 0, 0, 10)],
    ['alreadyConstructed', XdgSurface, ({ xdgSurface }) => xdgSurface.getToplevel()],
    ['invalidParent', XdgToplevel, ({ toplevel }) => toplevel.setParent(toplevel)],
    ['invalidSize', XdgToplevel, ({ toplevel }) => toplevel.setMinSize(-1, 0)],
    ['invalidResizeEdge', XdgToplevel, ({ toplevel, client }) => toplevel.resize(client.bind(WlSeat), 0, 3)],
    ['role', XdgWmBase, ({ surface, client }) => client.bind(XdgWmBase).getXdgSurface(surface)],
  ])('%s ends the client', async ([code, type, misuse], { client }) => {
    misuse(await client.openWindow());
    await client.expectError(type, code);
  });
});

describe('a popup', () => {
  const { slideX, slideY } = XdgPositioner.ConstraintAdjustment;

  test('counts from its window, through the popups between them', async ({ client }) => {
    const window = await client.openWindow();
    const menu = await client.openPopup(window, { x: 10, y: 20 });
    const submenu = await client.openPopup(menu, { x: 60, y: 5 });

    expect(submenu.configured).toEqual({ x: 60, y: 5, width: 60, height: 40 });
    expect(submenu.model).toMatchObject({ owner: window.id, x: 70, y: 25 });
  });

  test('slides onto the screen, and again when its window moves if it is reactive', async ({ client, desktop }) => {
    const window = await client.openWindow({ at: { x: 1080, y: 100 } });
    const menu = await client.openPopup(window, { x: 190, adjust: slideX | slideY, reactive: true });
    expect(menu.model.x).toBe(140);

    desktop.run({ type: 'move', id: window.id, x: 500, y: 100 });
    await client.roundTrip();

    expect(menu.configured.x).toBe(190);
  });

  test('takes a new position with the commit that answers it, and its submenu along', async ({ client }) => {
    const menu = await client.openPopup(await client.openWindow());
    const submenu = await client.openPopup(menu, { x: 60 });
    await client.take(menu.popup);

    menu.popup.reposition(createPositioner(client, { x: 30 }), 7);
    expect(await client.take(menu.popup)).toEqual([
      ['repositioned', 7],
      ['configure', 30, 0, 60, 40],
    ]);
    expect(menu.model.x).toBe(0);

    await menu.commit();
    expect([menu.model.x, submenu.model.x]).toEqual([30, 90]);
  });

  test('with a grab ends at a click elsewhere, the topmost first', async ({ client, desktop, device }) => {
    const window = await client.openWindow({ at: { x: 100, y: 100 } });
    const serial = await press(client, device, window);
    device.button(Button.left, false);
    const ended = [];
    const grab = (name) => ({
      prepare({ popup }) {
        popup.grab(client.bind(WlSeat), serial);
        popup.on('popupDone', () => ended.push(name));
      },
    });
    await client.openPopup(await client.openPopup(window, grab('menu')), grab('submenu'));

    device.moveTo({ x: 900, y: 600 });
    device.button(Button.left, true);
    await client.roundTrip();

    expect(ended).toEqual(['submenu', 'menu']);
    expect(desktop.state.popups).toEqual([]);
  });

  test.for([
    ['a', 'window'],
    ['Alt+f', 'popup'],
  ])('that the key %s opens leaves the keyboard with the %s', async ([keys, holder], { client, device }) => {
    const seat = client.bind(WlSeat);
    const keyboard = seat.getKeyboard();
    const window = await client.openWindow();
    device.press(keys);
    await client.roundTrip();
    const [serial] = client.all(keyboard, 'key').findLast(([, , , pressed]) => pressed);

    const popup = await client.openPopup(window, { prepare: ({ popup }) => popup.grab(seat, serial) });

    expect(client.last(keyboard, 'enter')[1]).toBe({ window, popup }[holder].surface);
  });

  test('that allows no adjustment is slid onto the screen only if it has a grab', async ({ client }) => {
    const window = await client.openWindow({ at: { x: 1080, y: 100 } });
    const tooltip = await client.openPopup(window, { x: 190 });
    const menu = await client.openPopup(window, { x: 190, prepare: ({ popup }) => popup.grab(client.bind(WlSeat), 0) });

    expect([tooltip.model.x, menu.model.x]).toEqual([190, 140]);
  });

  test('is one of only so many', async ({ client }) => {
    const window = await client.openWindow();
    for (let count = 0; count < 256; count++) new TestPopup(client, window).surface.commit();
    await client.roundTrip();

    new TestPopup(client, window).surface.commit();

    await client.expectError(WlDisplay, 'noMemory');
  });

  test('of a client in the background cannot grab', async ({ client, connect }) => {
    const window = await client.openWindow();
    await (await connect()).openWindow();

    const menu = await client.openPopup(window, { prepare: ({ popup }) => popup.grab(client.bind(WlSeat), 0) });

    expect(menu.dismissed).toBe(true);
  });

  test('in the background may grab for a click, until the user acts elsewhere', async ({ client, connect, device }) => {
    const window = await client.openWindow({ at: { x: 100, y: 100 } });
    const serial = await press(client, device, window);
    device.button(Button.left, false);
    await (await connect()).openWindow();
    const openMenu = () =>
      client.openPopup(window, { prepare: ({ popup }) => popup.grab(client.bind(WlSeat), serial) });

    const prompt = await openMenu();
    expect(prompt.dismissed).toBe(false);
    await prompt.close();
    device.press('a');
    await device.settled();

    expect((await openMenu()).dismissed).toBe(true);
  });

  test('ends with its window', async ({ client, desktop }) => {
    const window = await client.openWindow();
    const tooltip = await client.openPopup(window);

    await window.unmap();

    expect([tooltip.dismissed, desktop.state.popups]).toEqual([true, []]);
  });

  test('needs a complete positioner', async ({ client }) => {
    const wmBase = client.bind(XdgWmBase);
    wmBase.getXdgSurface(client.createSurface().surface).getPopup(null, wmBase.createPositioner());
    await client.expectError(XdgWmBase, 'invalidPositioner');
  });
});
