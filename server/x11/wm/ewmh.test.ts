import { PNG } from 'pngjs';
import { expect, vi } from 'vitest';
import { Button } from '../../../protocols/input/codes.ts';
import { test } from '../testing/x11.ts';

const hex = (xid) => `0x${xid.toString(16)}`;

test('the root shows the desktop, and wmctrl drives it', async ({ open, programs, desktop, puppet }) => {
  const root = (name) => programs.property('root', name);
  const [first, second] = [await open(), await open()];
  expect(await programs.run('wmctrl', '-m')).toContain('Name: waypane');
  expect(await root('_NET_DESKTOP_GEOMETRY')).toBe('1280, 720');
  expect(await root('_NET_DESKTOP_VIEWPORT')).toBe('0, 0, 0, 0, 0, 0, 0, 0');

  await programs.run('wmctrl', '-i', '-a', first.xid);
  await first.becomes({ active: true });
  expect(await root('_NET_ACTIVE_WINDOW')).toBe(hex(first.xid));
  expect(await root('_NET_CLIENT_LIST')).toBe(`${hex(first.xid)}, ${hex(second.xid)}`);
  expect(await root('_NET_CLIENT_LIST_STACKING')).toBe(`${hex(second.xid)}, ${hex(first.xid)}`);
  await puppet`tell(${second.xid}, '_NET_RESTACK_WINDOW', [2, ${first.xid}, X.Above])`;
  await expect.poll(() => desktop.state.windows.map(({ id }) => id)).toEqual([first.id, second.id]);

  await programs.run('wmctrl', '-n', 6);
  await programs.run('wmctrl', '-i', '-r', first.xid, '-t', 5);
  await programs.run('wmctrl', '-s', 5);
  await second.becomes({ visible: false });
  expect(first.model).toMatchObject({ workspace: 5, visible: true });
  expect([await root('_NET_NUMBER_OF_DESKTOPS'), await root('_NET_CURRENT_DESKTOP')]).toEqual(['6', '5']);
  expect(await programs.property(first.xid, '_NET_WM_DESKTOP')).toBe('5');

  await puppet`put(root.id, '_NET_DESKTOP_NAMES', 'Mail\0Büro\0'); put(root.id, '_NET_DESKTOP_LAYOUT', [0, 3, 0, 0])`;
  await expect.poll(() => desktop.state.workspaces.rows).toBe(2);
  expect(await programs.run('wmctrl', '-d')).toMatch(/Mail\n.*Büro\n.*Workspace 3\n/);

  await programs.run('wmctrl', '-k', 'on');
  await first.becomes({ visible: false });
  expect(await root('_NET_SHOWING_DESKTOP')).toBe('1');

  await programs.run('wmctrl', '-i', '-r', first.xid, '-e', '0,50,60,320,240');
  await first.becomes({ x: 50, y: 96, width: 320, height: 240 });
  await programs.run('wmctrl', '-i', '-c', first.xid);
  await expect.poll(() => desktop.state.windows).toEqual([]);
});

test('every state can be set from either side', async ({ open, puppet, programs, desktop }) => {
  const window = await open();
  await open();
  const states = {
    _NET_WM_STATE_MODAL: 'modal',
    _NET_WM_STATE_STICKY: 'onAllWorkspaces',
    _NET_WM_STATE_MAXIMIZED_VERT: 'maximizedVertically',
    _NET_WM_STATE_MAXIMIZED_HORZ: 'maximizedHorizontally',
    _NET_WM_STATE_SHADED: 'shaded',
    _NET_WM_STATE_SKIP_TASKBAR: 'skipTaskbar',
    _NET_WM_STATE_SKIP_PAGER: 'skipPager',
    _KDE_NET_WM_STATE_SKIP_SWITCHER: 'skipSwitcher',
    _NET_WM_STATE_HIDDEN: 'minimized',
    _NET_WM_STATE_FULLSCREEN: 'fullscreen',
    _NET_WM_STATE_ABOVE: 'keepAbove',
    _NET_WM_STATE_BELOW: 'keepBelow',
    _NET_WM_STATE_DEMANDS_ATTENTION: 'demandsAttention',
  };
  const listed = () => puppet`[d.get_atom_name(it) for it in words(${window.xid}, '_NET_WM_STATE')]`;

  for (const [name, state] of Object.entries(states)) {
    await puppet`tell(${window.xid}, '_NET_WM_STATE', [2, ${name}])`;
    await window.becomes({ [state]: true });
    await expect.poll(listed).toEqual([name]);
    if (state === 'modal') await puppet`tell(${window.xid}, '_NET_WM_STATE', [0, ${name}])`;
    else desktop.run({ type: 'set-states', id: window.id, states: { [state]: false } });
    await expect.poll(listed).toEqual([]);
  }

  const full = await open({ _NET_WM_STATE: ['_NET_WM_STATE_FULLSCREEN'] });
  expect(full.model).toMatchObject({ x: 0, y: 0, width: 1280, height: 720 });
  expect(await programs.property(full.xid, '_NET_WM_STATE')).toBe('_NET_WM_STATE_FULLSCREEN, _NET_WM_STATE_FOCUSED');
  expect(await programs.property(full.xid, '_NET_FRAME_EXTENTS')).toBe('0, 0, 0, 0');
  expect(await programs.property(full.xid, '_NET_WM_ALLOWED_ACTIONS')).not.toContain('_NET_WM_ACTION_MOVE');
  expect(await programs.property(window.xid, '_NET_WM_ALLOWED_ACTIONS')).toContain('_NET_WM_ACTION_MOVE');
});

test('types, and the struts of a dock', async ({ open, puppet, programs, desktop }) => {
  const types = {
    DIALOG: 'dialog',
    TOOLBAR: 'utility',
    SPLASH: 'splash',
    DESKTOP: 'desktop',
    NOTIFICATION: 'notification',
  };
  for (const [name, type] of Object.entries(types))
    expect((await open({ _NET_WM_WINDOW_TYPE: ['_UNHEARD_OF', `_NET_WM_WINDOW_TYPE_${name}`] })).model.type).toBe(type);

  const dock = await open(
    { _NET_WM_WINDOW_TYPE: ['_NET_WM_WINDOW_TYPE_DOCK'], _NET_WM_STRUT: [0, 0, 30, 0] },
    { width: 1280, height: 30 },
  );
  expect(dock.model).toMatchObject({ x: 0, y: 0, layer: 'dock', decorated: false, active: false });
  expect(await programs.property('root', '_NET_WORKAREA')).toMatch(/^0, 30, 1280, 690,/);

  await puppet`put(${dock.xid}, '_NET_WM_STRUT_PARTIAL', [0, 50, 0, 0, 0, 0, 100, 300, 0, 0, 0, 0])`;
  await expect.poll(() => desktop.state.outputs[0].workArea).toEqual({ x: 0, y: 0, width: 1230, height: 720 });
});

test('icon, icon geometry, opacity, visible name and frame extents', async ({ open, puppet, programs }) => {
  const square = (side, argb) => [side, side, ...Array(side * side).fill(argb)];
  const window = await open({
    _NET_WM_NAME: 'Notes',
    _NET_WM_ICON: [...square(16, 0xff0000ff), ...square(48, 0x80ff0000)],
  });
  const icon = PNG.sync.read(Buffer.from(window.model.icon.split(',')[1], 'base64'));
  expect([icon.width, ...icon.data.subarray(0, 4)]).toEqual([48, 255, 0, 0, 128]);
  expect(await programs.property(window.xid, '_NET_WM_VISIBLE_NAME')).toBe('"Notes"');

  await programs.run(
    'xprop',
    '-id',
    window.xid,
    '-f',
    '_NET_WM_WINDOW_OPACITY',
    '32c',
    '-set',
    '_NET_WM_WINDOW_OPACITY',
    0x3333_3333,
  );
  await programs.run(
    'xprop',
    '-id',
    window.xid,
    '-f',
    '_NET_WM_ICON_GEOMETRY',
    '32c',
    '-set',
    '_NET_WM_ICON_GEOMETRY',
    '5,6,70,20',
  );
  await window.becomes({ opacity: 0.2, taskRect: { x: 5, y: 6, width: 70, height: 20 } });

  const unmapped = await puppet`create({}, mapped=False)`;
  await puppet`tell(${unmapped}, '_NET_REQUEST_FRAME_EXTENTS', [])`;
  await expect.poll(() => programs.property(unmapped, '_NET_FRAME_EXTENTS')).toBe('0, 0, 36, 0');
});

test('a shadow that the client draws is no part of its window', async ({ open, puppet, desktop, device }) => {
  const window = await open(
    { _GTK_FRAME_EXTENTS: [20, 20, 15, 25], _MOTIF_WM_HINTS: [2, 0, 0, 0, 0] },
    { width: 240, height: 140 },
  );
  expect(window.model).toMatchObject({ width: 200, height: 100, picture: { x: -20, y: -15, width: 240, height: 140 } });

  desktop.run({ type: 'move', id: window.id, x: 100, y: 100 });
  desktop.run({ type: 'resize', id: window.id, width: 300, height: 200 });
  await window.becomes({ x: 100, y: 100, width: 300, picture: { width: 340 } });

  device.moveTo({ x: 110, y: 105 });
  device.button(Button.left, true);
  await expect.poll(() => puppet`[[it.event_x, it.event_y] for it in events('ButtonPress')]`).toEqual([[30, 20]]);
  await puppet`tell(${window.xid}, '_NET_WM_MOVERESIZE', [110, 105, 8, 1, 1])`;
  await expect.poll(() => desktop.state.interaction).toEqual({ id: window.id, edge: null });
  device.moveBy({ x: 50, y: 60 });
  device.button(Button.left, false);
  expect(window.model).toMatchObject({ x: 150, y: 160 });
});

test('an application cannot take the keyboard with an old timestamp, or against its own word', async ({
  open,
  puppet,
  programs,
}) => {
  const background = await open();
  const busy = await open({ _NET_WM_USER_TIME: [5000] }, { client: programs.puppet() });

  await puppet`tell(${background.xid}, '_NET_ACTIVE_WINDOW', [1, 4000])`;
  await background.becomes({ demandsAttention: true, active: false });
  expect((await open({ _NET_WM_USER_TIME: [0] })).model.active).toBe(false);
  expect(busy.model.active).toBe(true);

  await puppet`tell(${background.xid}, '_NET_ACTIVE_WINDOW', [1, 6000])`;
  await background.becomes({ active: true });
});

test('a window that does not answer a ping is marked until it does', async ({ open, puppet, desktop, scope }) => {
  const window = await open();
  await puppet`put(${window.xid}, 'WM_PROTOCOLS', ['WM_DELETE_WINDOW', '_NET_WM_PING']); put(${window.xid}, 'WM_NAME', 'ready')`;
  await window.becomes({ title: 'ready' });
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  scope.own(vi.useRealTimers);

  desktop.run({ type: 'close', id: window.id });
  await expect.poll(() => puppet`[it[1] for it in protocols()]`).toEqual(['WM_DELETE_WINDOW', '_NET_WM_PING']);
  vi.advanceTimersByTime(5000);
  expect(window.model.responsive).toBe(false);

  await puppet`tell(root.id, 'WM_PROTOCOLS', ['_NET_WM_PING', protocols()[-1][2], ${window.xid}])`;
  await window.becomes({ responsive: true });
});

test('a full-screen window spans the monitors that it names, and keeps its size on a scaled one', async ({
  open,
  puppet,
  programs,
  desktop,
}) => {
  const window = await open();
  const right = { name: 'Right', x: 1280, y: 0, mode: { width: 1600, height: 1440, refresh: 60 }, scale: 2 };
  desktop.run({ type: 'set-outputs', outputs: [{ name: 'Virtual-1' }, right] });
  await expect.poll(() => programs.run('xwininfo', '-root')).toContain('-geometry 2080x720');

  desktop.run({ type: 'send-to-output', id: window.id, output: 'Right' });
  await window.becomes({ output: 'Right', width: 200, height: 100 });

  await puppet`tell(${window.xid}, '_NET_WM_FULLSCREEN_MONITORS', [0, 0, 0, 1]); tell(${window.xid}, '_NET_WM_STATE', [1, '_NET_WM_STATE_FULLSCREEN'])`;
  await window.becomes({ x: 0, y: 0, width: 2080, height: 720 });
  expect(await programs.property(window.xid, '_NET_WM_FULLSCREEN_MONITORS')).toBe('0, 0, 0, 1');
});

test('each edge of a full-screen area comes from its own monitor, and follows it', async ({
  open,
  puppet,
  desktop,
}) => {
  const window = await open();
  const withRight = (width) => ({
    type: 'set-outputs',
    outputs: [{ name: 'Virtual-1' }, { name: 'Right', x: 1280, y: 0, mode: { width, height: 600, refresh: 60 } }],
  });
  desktop.run(withRight(800));

  await puppet`tell(${window.xid}, '_NET_WM_FULLSCREEN_MONITORS', [0, 1, 0, 1])`;
  await window.becomes({ fullscreenArea: { x: 0, y: 0, width: 2080, height: 600 } });

  desktop.run(withRight(1000));
  await window.becomes({ fullscreenArea: { width: 2280 } });
  desktop.run({ type: 'set-outputs', outputs: [{ name: 'Virtual-1' }] });
  await window.becomes({ fullscreenArea: null });
});

test('a dock can keep below', async ({ open }) => {
  const dock = await open({
    _NET_WM_WINDOW_TYPE: ['_NET_WM_WINDOW_TYPE_DOCK'],
    _NET_WM_STATE: ['_NET_WM_STATE_BELOW'],
  });

  expect(dock.model.layer).toBe('below');
});

test('a modal window that names no parent is modal for its group', async ({ open, puppet }) => {
  const inGroup = { WM_HINTS: [64, 0, 0, 0, 0, 0, 0, 0, await puppet`create({}, mapped=False)`] };
  const main = await open(inGroup);
  const modal = await open({ ...inGroup, _NET_WM_STATE: ['_NET_WM_STATE_MODAL'] });
  expect(modal.model.parent).toBe(main.id);

  await puppet`tell(${modal.xid}, '_NET_WM_STATE', [0, '_NET_WM_STATE_MODAL'])`;
  await modal.becomes({ parent: null });
});

test('pagers see a dialog as hidden while its parent is minimised', async ({ open, programs, desktop }) => {
  const main = await open();
  const dialog = await open({ WM_TRANSIENT_FOR: [main.xid] });
  const states = () => programs.property(dialog.xid, '_NET_WM_STATE');
  desktop.run({ type: 'switch-workspace', workspace: 1 });

  desktop.run({ type: 'set-states', id: main.id, states: { minimized: true } });
  await expect.poll(states).toBe('_NET_WM_STATE_HIDDEN');
  desktop.run({ type: 'set-states', id: main.id, states: { minimized: false } });
  await expect.poll(states).not.toBe('_NET_WM_STATE_HIDDEN');
});
