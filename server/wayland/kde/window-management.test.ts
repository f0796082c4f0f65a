import { closeSync, createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { describe, expect } from 'vitest';
import { createPipe } from '../../../native/socket.ts';
import {
  OrgKdePlasmaActivationFeedback,
  OrgKdePlasmaWindowManagement,
  uintsOf,
  WlOutput,
} from '../../../protocols/wayland/index.ts';
import { encodePng } from '../../base/png.ts';
import { test as base } from '../testing/compositor.ts';

const { State, ShowDesktop } = OrgKdePlasmaWindowManagement;

const test = base.extend({
  manager: async ({ trusted }, use) => use(trusted.bind(OrgKdePlasmaWindowManagement)),
  /** The org_kde_plasma_window of a window, with its initial state received. */
  taskOf: async ({ trusted, manager }, use) =>
    use(async (window) => {
      await trusted.roundTrip();
      const [, uuid] = trusted.all(manager, 'windowWithUuid').find(([id]) => id === window.id);
      const task = manager.getWindowByUuid(uuid);
      await task.next('initialState');
      return task;
    }),
});

test('only trusted clients see it', ({ client, trusted }) => {
  expect([client, trusted].map((it) => it.sees(OrgKdePlasmaWindowManagement))).toEqual([false, true]);
});

test('a window is described before its initial state, and followed until it closes', async ({
  client,
  trusted,
  taskOf,
}) => {
  const window = await client.openWindow({ title: 'Notes', appId: 'editor', at: { x: 30, y: 40 } });
  const task = await taskOf(window);

  const events = await trusted.take(task);
  expect(events.at(-1)).toEqual(['initialState']);
  expect(events).toEqual(
    expect.arrayContaining([
      ['titleChanged', 'Notes'],
      ['appIdChanged', 'editor'],
      ['pidChanged', process.pid],
      ['geometry', 30, 40, 200, 100],
      ['virtualDesktopEntered', 'workspace-1'],
    ]),
  );

  window.toplevel.setTitle('Notes (changed)');
  await window.close();
  expect((await trusted.take(task)).filter(([name]) => name !== 'stateChanged')).toEqual([
    ['titleChanged', 'Notes (changed)'],
    ['unmapped'],
  ]);
});

test('asking for a window that has just closed gives unmapped, not an error', async ({ client, trusted, manager }) => {
  const window = await client.openWindow();
  const { id } = window;
  await window.close();

  for (const task of [manager.getWindow(id), manager.getWindowByUuid(`${id}`), manager.getWindowByUuid('nonsense')]) {
    task.close();
    expect(await trusted.take(task)).toEqual([['unmapped'], ['initialState']]);
  }
});

test('an old client hears of windows by number', async ({ client, trusted }) => {
  const window = await client.openWindow();

  const manager = trusted.connection.registry.bind(OrgKdePlasmaWindowManagement, { version: 10 });

  expect(await trusted.take(manager)).toEqual([
    ['showDesktopChanged', 0],
    ['window', window.id],
  ]);
});

describe('requests', () => {
  test.for([
    ['minimized', 'minimized'],
    ['maximized', 'maximizedVertically'],
    ['fullscreen', 'fullscreen'],
    ['keepAbove', 'keepAbove'],
    ['keepBelow', 'keepBelow'],
    ['onAllDesktops', 'onAllWorkspaces'],
    ['demandsAttention', 'demandsAttention'],
    ['skiptaskbar', 'skipTaskbar'],
    ['shaded', 'shaded'],
    ['skipswitcher', 'skipSwitcher'],
  ])('set and clear %s', async ([flag, state], { client, trusted, taskOf, desktop }) => {
    const window = await client.openWindow();
    desktop.run({ type: 'set-traits', id: window.id, traits: { decorated: true } });
    await client.openWindow();
    const task = await taskOf(window);

    for (const value of [State[flag], 0]) {
      task.setState(State[flag], value);
      await trusted.roundTrip();

      expect(window.model[state]).toBe(value !== 0);
      expect(trusted.last(task, 'stateChanged')[0] & State[flag]).toBe(value);
    }
  });

  test('activate a window, which changes the stacking order', async ({ client, trusted, manager, taskOf }) => {
    const [first, second] = [await client.openWindow(), await client.openWindow()];
    const task = await taskOf(first);

    task.setState(State.active, State.active);
    await trusted.roundTrip();

    expect(trusted.last(task, 'stateChanged')[0] & State.active).toBe(State.active);
    expect(uintsOf(trusted.last(manager, 'stackingOrderChanged')[0])).toEqual([second.id, first.id]);
    expect(trusted.last(manager, 'stackingOrderUuidChanged')).toEqual([`${second.id};${first.id}`]);
  });

  test('move, resize, send to an output and close', async ({ client, trusted, taskOf, desktop }) => {
    desktop.run({ type: 'set-outputs', outputs: [{ name: 'Virtual-1' }, { name: 'Side' }] });
    const window = await client.openWindow();
    const task = await taskOf(window);
    const { registry } = trusted.connection;

    for (const [request, edge] of [
      ['requestMove', null],
      ['requestResize', 'bottom-right'],
    ]) {
      task[request]();
      await trusted.roundTrip();
      expect(desktop.state.interaction).toEqual({ id: window.id, edge });
      desktop.run({ type: 'end-interaction' });
    }
    task.sendToOutput(registry.bind(WlOutput, { global: registry.globals(WlOutput)[1] }));
    task.close();
    await window.toplevel.next('close');

    expect(window.model.output).toBe('Side');
  });

  test('move a window between workspaces', async ({ client, trusted, taskOf, desktop }) => {
    const window = await client.openWindow();
    const task = await taskOf(window);
    async function moves() {
      const events = await trusted.take(task);
      return events.filter(([name]) => /Entered|Left/.test(name)).map(([name, id]) => name.slice(14) + id.at(-1));
    }
    await moves();

    task.requestEnterVirtualDesktop('workspace-3');
    task.requestEnterVirtualDesktop('no such workspace');
    expect(await moves()).toEqual(['Entered3', 'Left1']);
    task.requestEnterNewVirtualDesktop();
    expect(await moves()).toEqual(['Entered5', 'Left3']);
    task.setVirtualDesktop(0);
    expect(await moves()).toEqual(['Entered1', 'Left5']);
    desktop.run({ type: 'remove-workspace', workspace: 0 });
    expect(await moves()).toEqual(['Entered2', 'Left1']);
    task.requestLeaveVirtualDesktop('workspace-2');
    expect(await moves()).toEqual(['Left2']);
    expect(window.model.onAllWorkspaces).toBe(true);
  });

  test('show the desktop', async ({ client, trusted, manager }) => {
    const window = await client.openWindow();

    manager.showDesktop(ShowDesktop.enabled);
    await trusted.roundTrip();

    expect(window.model.visible).toBe(false);
    expect(trusted.all(manager, 'showDesktopChanged')).toEqual([[ShowDesktop.disabled], [ShowDesktop.enabled]]);
  });
});

test('a dialog names its parent, whichever of them the client asks for first', async ({ client, trusted, taskOf }) => {
  const editor = await client.openWindow();
  const dialog = await taskOf(await client.openWindow({ parent: editor }));

  const parent = await taskOf(editor);

  expect(trusted.last(dialog, 'parentWindow')[0]).toBe(parent);
});

test('each panel has its own place for a task, and it moves with the panel', async ({
  client,
  trusted,
  taskOf,
  desktop,
}) => {
  const window = await client.openWindow();
  const [top, bottom] = [
    await trusted.openWindow({ at: { x: 0, y: 0 } }),
    await trusted.openWindow({ at: { x: 0, y: 600 } }),
  ];
  const task = await taskOf(window);

  task.setMinimizedGeometry(top.surface, 10, 2, 50, 20);
  task.setMinimizedGeometry(bottom.surface, 20, 2, 50, 20);
  await trusted.roundTrip();
  expect(window.model.taskRect).toEqual({ x: 20, y: 602, width: 50, height: 20 });

  await bottom.close();
  desktop.run({ type: 'place-window', id: top.id, x: 100, y: 0 });
  expect(window.model.taskRect).toEqual({ x: 110, y: 2, width: 50, height: 20 });

  task.unsetMinimizedGeometry(top.surface);
  await trusted.roundTrip();
  expect(window.model.taskRect).toBe(null);
});

test('an icon is a name, or a picture to be fetched', async ({ client, trusted, taskOf, desktop }) => {
  const window = await client.openWindow();
  const task = await taskOf(window);
  const png = encodePng({ width: 3, height: 2, pixels: Buffer.alloc(24, 255) });
  const setIcon = (icon) => desktop.run({ type: 'set-traits', id: window.id, traits: { icon } });
  await trusted.take(task);

  setIcon('text-editor');
  setIcon(`data:image/png;base64,${png.toString('base64')}`);
  expect(await trusted.take(task)).toEqual([['themedIconNameChanged', 'text-editor'], ['iconChanged']]);

  const [read, write] = createPipe();
  task.getIcon(write);
  closeSync(write);
  expect((await buffer(createReadStream('', { fd: read }))).includes(png)).toBe(true);
});

test('a launch shows as an activation until it ends', async ({ trusted, desktop }) => {
  const feedback = trusted.bind(OrgKdePlasmaActivationFeedback);
  await trusted.roundTrip();

  desktop.run({ type: 'set-launch', launch: { id: 'token', appIds: ['editor'] } });
  desktop.run({ type: 'end-launch', id: 'token' });

  const [[, activation]] = await trusted.take(feedback);
  expect(trusted.events(activation)).toEqual([['appId', 'editor'], ['finished']]);
});

test('an activation outlives the object that announced it', async ({ trusted, desktop }) => {
  const feedback = trusted.bind(OrgKdePlasmaActivationFeedback);
  desktop.run({ type: 'set-launch', launch: { id: 'token', appIds: ['editor'] } });
  const [[, activation]] = await trusted.take(feedback);

  feedback.destroy();
  expect(await trusted.take(activation)).toEqual([['appId', 'editor']]);

  desktop.run({ type: 'end-launch', id: 'token' });
  expect(await trusted.take(activation)).toEqual([['finished']]);
});
