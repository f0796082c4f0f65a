import { hostname } from 'node:os';
import { expect } from 'vitest';
import { Button } from '../../../protocols/input/codes.ts';
import { test } from '../testing/x11.ts';

const titleBar = 36;

/** WM_NORMAL_HINTS, as its eighteen words. */
function sizeHints({ positioned, min, max, step, aspect, base, gravity }) {
  const flags = [
    [positioned, 1],
    [min, 16],
    [max, 32],
    [step, 64],
    [aspect, 128],
    [base, 256],
    [gravity, 512],
  ];
  const pairs = [min, max, step, aspect, aspect, base].flatMap((it) => it ?? [0, 0]);
  return [flags.reduce((sum, [given, bit]) => sum + (given ? bit : 0), 0), 0, 0, 0, 0, ...pairs, gravity ?? 0];
}

test('names, class, role and pid reach the model', async ({ open, puppet }) => {
  const { pid } = puppet.child;
  const local = await open({ WM_CLASS: 'editor\0Editor\0', WM_CLIENT_MACHINE: hostname(), _NET_WM_PID: [pid] });
  const remote = await open({ WM_CLIENT_MACHINE: 'elsewhere.example', _NET_WM_PID: [pid] });
  expect(local.model).toMatchObject({ backend: 'x11', appId: 'Editor', role: 'window-1', pid, decorated: true });
  expect(remote.model.pid).toBeNull();

  await puppet`put(${local.xid}, 'WM_NAME', b'caf\xe9', 'STRING')`;
  await local.becomes({ title: 'café' });
  await puppet`put(${local.xid}, 'WM_NAME', b'\x1b-L\xbc\xd8\xe0', 'COMPOUND_TEXT')`;
  await local.becomes({ title: 'Мир' });
  await puppet`put(${local.xid}, '_NET_WM_NAME', '日本 🎉')`;
  await local.becomes({ title: '日本 🎉' });
});

test('a window goes from normal to iconic and back, and is withdrawn where it stood', async ({
  open,
  puppet,
  programs,
  desktop,
}) => {
  const window = await open({ WM_NORMAL_HINTS: sizeHints({ positioned: true }) }, { x: 300, y: 200 });
  const state = async () => (await puppet`words(${window.xid}, 'WM_STATE')`)[0];
  expect(await state()).toBe(1);

  await programs.run('xdotool', 'windowminimize', window.xid);
  await window.becomes({ minimized: true });
  await expect.poll(state).toBe(3);
  await programs.run('xdotool', 'windowmap', '--sync', window.xid);
  await window.becomes({ minimized: false, active: true });

  await programs.run('xdotool', 'windowunmap', window.xid);
  await expect.poll(state).toBe(0);
  expect(desktop.state.windows).toEqual([]);
  expect(await programs.property(window.xid, '_NET_WM_STATE')).toBeUndefined();
  await programs.run('xdotool', 'windowmap', window.xid);
  await window.becomes({ x: 300, y: 200 + titleBar });

  const iconic = await open({ WM_HINTS: [2, 0, 3] });
  expect(iconic.model.minimized).toBe(true);
});

test('sizes keep to limits, increments and aspect', async ({ open, desktop }) => {
  const terminal = await open({
    WM_NORMAL_HINTS: sizeHints({ min: [50, 40], max: [2000, 900], base: [4, 6], step: [10, 20] }),
  });
  expect(terminal.model).toMatchObject({ minSize: { width: 50, height: 40 }, maxSize: { width: 2000, height: 900 } });
  desktop.run({ type: 'resize', id: terminal.id, width: 333, height: 333 });
  await terminal.becomes({ width: 324, height: 326, wantedSize: null });
  desktop.run({ type: 'resize', id: terminal.id, width: 330, height: 330 });
  await terminal.becomes({ width: 324, height: 326, wantedSize: null });
  desktop.run({
    type: 'set-states',
    id: terminal.id,
    states: { maximizedHorizontally: true, maximizedVertically: true },
  });
  await terminal.becomes({ width: 1280, height: 720 - titleBar });

  const video = await open({ WM_NORMAL_HINTS: sizeHints({ aspect: [2, 1] }) });
  desktop.run({ type: 'resize', id: video.id, width: 500, height: 500 });
  await video.becomes({ width: 500, height: 250 });

  const fixed = await open({ WM_NORMAL_HINTS: sizeHints({ min: [200, 100], max: [200, 100] }) });
  expect(fixed.model.can).toMatchObject({ resize: false, maximize: false });
});

test('gravity says what a position means, and the client hears where it is', async ({ open, puppet, desktop }) => {
  const at = { x: 400, y: 300 };
  const [southEast, centre, fixed] = [9, 5, 10];
  const placed = (gravity) => open({ WM_NORMAL_HINTS: sizeHints({ positioned: true, gravity }) }, at);
  expect((await placed(fixed)).model).toMatchObject(at);
  expect((await placed(centre)).model).toMatchObject({ x: 400, y: 300 + titleBar / 2 });
  const window = await placed(southEast);
  expect(window.model).toMatchObject(at);

  await puppet`window(${window.xid}).configure(width=300, height=150)`;
  await window.becomes({ x: 300, y: 250, width: 300, height: 150 });

  desktop.run({ type: 'move', id: window.id, x: 77, y: 88 });
  const told = () => puppet`[[it.x, it.y, it.width] for it in events('ConfigureNotify') if it.send_event][-1]`;
  await expect.poll(told).toEqual([77, 88, 300]);
});

test('a client hears of its place as if it had the border that it last asked for', async ({
  open,
  puppet,
  desktop,
}) => {
  const window = await open();
  desktop.run({ type: 'move', id: window.id, x: 77, y: 88 });

  await puppet`window(${window.xid}).configure(border_width=5)`;

  const told = () => puppet`[[it.x, it.y, it.border_width] for it in events('ConfigureNotify') if it.send_event][-1]`;
  await expect.poll(told).toEqual([72, 83, 5]);
});

test('each input model gets the focus in its own way', async ({ open, puppet, desktop, client, device }) => {
  const focus = () => puppet`d.get_input_focus().focus.id`;
  const offers = async (xid) =>
    (await puppet`protocols()`).filter(([to, name, time]) => to === xid && name === 'WM_TAKE_FOCUS' && time);
  const [noInput, takesFocus] = [{ WM_HINTS: [1, 0] }, { WM_PROTOCOLS: ['WM_TAKE_FOCUS'] }];

  const passive = await open();
  await expect.poll(focus).toBe(passive.xid);
  device.type('a');
  await expect.poll(() => puppet`[it.window.id for it in events('KeyPress')]`).toEqual([passive.xid]);
  device.press('Enter');

  expect((await open(noInput)).model).toMatchObject({ focus: 'never', active: false });

  const local = await open(takesFocus);
  await expect.poll(() => offers(local.xid)).toHaveLength(1);
  expect(await focus()).toBe(local.xid);

  const global = await open({ ...noInput, ...takesFocus });
  await expect.poll(() => offers(global.xid)).toHaveLength(1);
  expect([local.xid, global.xid]).not.toContain(await focus());

  await puppet`window(${passive.xid}).set_input_focus(X.RevertToParent, X.CurrentTime)`;
  await passive.becomes({ active: true });

  const wayland = await client.openWindow();
  expect(desktop.state.active).toBe(wayland.id);
  await expect.poll(focus).not.toBe(passive.xid);
});

test('closing asks a client that can be asked, and cuts off one that cannot', async ({
  open,
  puppet,
  programs,
  desktop,
}) => {
  const polite = await open({ WM_PROTOCOLS: ['WM_DELETE_WINDOW'] });
  const deaf = await open({}, { client: programs.puppet() });

  desktop.run({ type: 'close', id: polite.id });
  desktop.run({ type: 'close', id: deaf.id });

  await expect.poll(() => puppet`[it[:2] for it in protocols()]`).toEqual([[polite.xid, 'WM_DELETE_WINDOW']]);
  await expect.poll(() => desktop.state.windows.map(({ id }) => id)).toEqual([polite.id]);
  desktop.run({ type: 'kill', id: polite.id });
  await expect.poll(() => desktop.state.windows).toEqual([]);
});

test('transients, groups, urgency and Motif hints', async ({ open, puppet, programs }) => {
  const leader = await puppet`create({}, mapped=False)`;
  const inGroup = (flags = 0) => ({ WM_HINTS: [64 | flags, 0, 0, 0, 0, 0, 0, 0, leader] });
  const main = await open(inGroup());
  const dialog = await open({ WM_TRANSIENT_FOR: [main.xid], _NET_WM_STATE: ['_NET_WM_STATE_MODAL'] });
  const forGroup = await open({ ...inGroup(), WM_TRANSIENT_FOR: [await puppet`root.id`] });
  expect(dialog.model).toMatchObject({ type: 'dialog', parent: main.id, modal: true });
  expect(forGroup.model.parent).toBe(main.id);

  await programs.run('xdotool', 'set_window', '--urgency', 1, main.xid);
  await main.becomes({ demandsAttention: true });
  await programs.run('xdotool', 'set_window', '--urgency', 0, main.xid);
  await main.becomes({ demandsAttention: false });

  const bare = await open({ _MOTIF_WM_HINTS: [3, 1 | 8 | 32, 0, 0, 0] });
  expect(bare.model).toMatchObject({ decorated: false, can: { move: true, minimize: false, close: false } });
});

test('a toolbox stays above whichever window of its group is in use', async ({ open, puppet, desktop }) => {
  const inGroup = { WM_HINTS: [64, 0, 0, 0, 0, 0, 0, 0, await puppet`create({}, mapped=False)`] };
  const first = await open(inGroup);
  const toolbox = await open({ ...inGroup, _NET_WM_WINDOW_TYPE: ['_NET_WM_WINDOW_TYPE_UTILITY'] });

  const second = await open(inGroup);
  expect(desktop.state.windows.map(({ id }) => id)).toEqual([first.id, second.id, toolbox.id]);

  desktop.run({ type: 'activate', id: first.id });
  expect(desktop.state.windows.map(({ id }) => id)).toEqual([second.id, first.id, toolbox.id]);
});

test('a menu stays where its client put it, and gets the click over any window', async ({
  open,
  puppet,
  desktop,
  client,
  device,
}) => {
  await client.openWindow({ width: 400, height: 400, at: { x: 500, y: 100 } });
  const window = await open();
  desktop.run({ type: 'move', id: window.id, x: 250, y: 150 });

  const menu = await puppet`create({}, x=420, y=200, width=160, height=90, popup=True)`;
  await expect
    .poll(() => desktop.state.popups)
    .toMatchObject([{ owner: window.id, x: 170, y: 50, width: 160, height: 90 }]);
  device.moveTo({ x: 550, y: 230 });
  device.button(Button.left, true);

  const clicks = () => puppet`[[it.window.id, it.event_x, it.event_y] for it in events('ButtonPress')]`;
  await expect.poll(clicks).toEqual([[menu, 130, 30]]);
  await puppet`window(${menu}).unmap()`;
  await expect.poll(() => desktop.state.popups).toEqual([]);
});

test('a click or a touch reaches the window that shows, not one on another workspace', async ({
  open,
  puppet,
  desktop,
  device,
}) => {
  const here = { WM_NORMAL_HINTS: sizeHints({ positioned: true }) };
  const shown = await open(here, { x: 100, y: 100 });
  const hidden = await open(here, { x: 100, y: 100 });
  desktop.run({ type: 'send-to-workspace', id: hidden.id, workspace: 1 });
  const clicks = () => puppet`[[it.window.id, it.event_x, it.event_y] for it in events('ButtonPress')]`;
  await clicks();

  device.moveTo({ x: 110, y: 120 + titleBar });
  device.button(Button.left, true);
  device.button(Button.left, false);
  await expect.poll(clicks).toEqual([[shown.xid, 10, 20]]);
  device.touchDown(0, { x: 150, y: 160 + titleBar });
  device.touchUp(0);

  // Xwayland rounds the position of a touch down, by up to a pixel.
  await expect
    .poll(async () => (await clicks())[1])
    .toEqual([shown.xid, expect.closeTo(50, -0.5), expect.closeTo(60, -0.5)]);
});

test('a button that is held from a window into its menu goes up only when the user lets go', async ({
  open,
  puppet,
  desktop,
  device,
}) => {
  const window = await open();
  desktop.run({ type: 'move', id: window.id, x: 100, y: 100 });
  const pointer = () =>
    puppet`found = root.query_pointer(); [found.root_x, found.root_y, bool(found.mask & X.Button1Mask)]`;
  await pointer();
  device.moveTo({ x: 110, y: 110 });
  device.button(Button.left, true);
  await puppet`create({}, x=100, y=120, popup=True)`;
  await expect.poll(() => desktop.state.popups).toHaveLength(1);

  device.moveTo({ x: 120, y: 150 });

  await expect.poll(pointer).toEqual([120, 150, true]);
});

test('a launcher that grabs the keyboard gets it from a Wayland window', async ({
  puppet,
  desktop,
  client,
  device,
}) => {
  await client.openWindow();
  await puppet`root.grab_keyboard(True, X.GrabModeAsync, X.GrabModeAsync, X.CurrentTime); create({}, popup=True)`;
  await expect.poll(() => desktop.state.popups).toMatchObject([{ owner: null }]);

  device.type('a');

  await expect.poll(() => puppet`len(events('KeyPress'))`).toBe(1);
});

test('a launcher does not get the keyboard of a locked desktop', async ({ puppet, desktop, compositor }) => {
  desktop.run({ type: 'set-locked', locked: true });
  await puppet`root.grab_keyboard(True, X.GrabModeAsync, X.GrabModeAsync, X.CurrentTime); create({}, popup=True)`;
  await expect.poll(() => desktop.state.popups).toHaveLength(1);

  expect(compositor.seat.keyboard.focus).toBeNull();
});

test('a client that hides its window and shows it again in one go gets what it asked for', async ({
  open,
  puppet,
  desktop,
}) => {
  const window = await open();
  // With the atoms at hand, the three requests go out together.
  await puppet`it = window(${window.xid}); above = atom('_NET_WM_STATE'), atom('ATOM'), 32, [atom('_NET_WM_STATE_ABOVE')]; 0`;
  const again = (change) => puppet`it.unmap(); eval(${change}); it.map()`;

  await expect.poll(() => puppet`atom('_NET_WM_STATE_FOCUSED') in words(${window.xid}, '_NET_WM_STATE')`).toBe(true);
  await again('it.change_property(*above)');
  await window.becomes({ keepAbove: true });

  await again('it.change_attributes(override_redirect=True)');
  await expect.poll(() => desktop.state).toMatchObject({ windows: [], popups: [{ width: 200 }] });
});
