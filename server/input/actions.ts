import { type Point, centerOf, clamp } from '../../protocols/common/geometry.ts';
import type { Action } from '../../protocols/config/input.ts';
import type { Direction, UserCommand } from '../../protocols/desktop/command.ts';
import type { DesktopState } from '../../protocols/desktop/state.ts';
import type { Edge, ViewId, Window, WindowStates } from '../../protocols/desktop/window.ts';
import { type DesktopAction, type PageAction, desktopActions, pageActions } from '../../protocols/input/actions.ts';
import type { Device } from './device.ts';
import type { Input } from './input.ts';
import { windowOf } from './place.ts';

interface Situation {
  readonly state: DesktopState;
  readonly window: Window | undefined;
  readonly pressedAt: Point | undefined;
}

type Translate = (situation: Situation) => UserCommand | undefined;

const onWindow =
  (command: (window: Window, situation: Situation) => UserCommand | undefined): Translate =>
  (situation) =>
    situation.window && command(situation.window, situation);

const toggle = (...names: (keyof WindowStates)[]): Translate =>
  onWindow((window) => {
    const value = !names.every((name) => window[name]);
    return { type: 'set-states', id: window.id, states: Object.fromEntries(names.map((name) => [name, value])) };
  });

const tile = (edge: Edge): Translate =>
  onWindow(({ id, tile }) => ({ type: 'tile', id, tile: tile === edge ? null : edge }));

/** A window never fades so far that it cannot be found again. */
const fade = (by: number): Translate =>
  onWindow(({ id, opacity }) => ({
    type: 'set-opacity',
    id,
    opacity: clamp(Math.round(opacity * 10 + by) / 10, 0.2, 1),
  }));

const step =
  (direction: Direction): Translate =>
  () => ({ type: 'step-workspace', direction });

const carry = (direction: Direction): Translate =>
  onWindow(({ id }) => ({ type: 'step-workspace', direction, carry: id }));

function nearestCorner(window: Window, { x, y }: Point): Edge {
  const center = centerOf(window);
  return `${y < center.y ? 'top' : 'bottom'}-${x < center.x ? 'left' : 'right'}`;
}

const commands: Record<DesktopAction, Translate> = {
  close: onWindow(({ id }) => ({ type: 'close', id })),
  minimize: toggle('minimized'),
  maximize: toggle('maximizedHorizontally', 'maximizedVertically'),
  fullscreen: toggle('fullscreen'),
  shade: toggle('shaded'),
  'keep-above': toggle('keepAbove'),
  'tile-left': tile('left'),
  'tile-right': tile('right'),
  lower: onWindow(({ id }) => ({ type: 'restack', id, place: 'below' })),
  move: onWindow(({ id }, { pressedAt }) => pressedAt && { type: 'begin-interaction', id, edge: null }),
  resize: onWindow(
    (window, { pressedAt }) =>
      pressedAt && { type: 'begin-interaction', id: window.id, edge: nearestCorner(window, pressedAt) },
  ),
  'opacity-up': fade(1),
  'opacity-down': fade(-1),
  'show-desktop': ({ state }) => ({ type: 'show-desktop', showing: !state.showingDesktop }),
  'workspace-next': step('next'),
  'workspace-previous': step('previous'),
  'workspace-left': step('left'),
  'workspace-right': step('right'),
  'workspace-up': step('up'),
  'workspace-down': step('down'),
  'carry-next': carry('next'),
  'carry-previous': carry('previous'),
};

const isPageAction = (name: string): name is PageAction => name in pageActions;

export function describe(action: Action): string {
  if (typeof action === 'string') return isPageAction(action) ? pageActions[action] : desktopActions[action];
  return 'run' in action ? `Run ${action.run.join(' ')}` : `Go to workspace ${action.workspace + 1}`;
}

/** Whether shortcuts and screen edges work for a device. Where they do not, its keys all go to the application. */
export function mayManage({ desktop }: Input, { access }: Device): boolean {
  return !desktop.state.locked && !desktop.state.kiosk && (access?.can('manage') ?? true);
}

/** Does `action` for a device that `mayManage`. `target` is the window that it concerns. */
export function perform(input: Input, device: Device, action: Action, target: ViewId | null): void {
  const { desktop } = input;
  const { state } = desktop;
  if (typeof action === 'string') {
    if (isPageAction(action)) return device.emit('action', action);
    const command = commands[action]({ state, window: windowOf(state, target), pressedAt: device.pressedAt });
    if (command) desktop.run(command);
  } else if ('run' in action) {
    if (device.access?.can('launch') ?? true) input.emit('launch', action.run);
  } else if (action.workspace < state.workspaces.list.length) {
    desktop.run({ type: 'switch-workspace', workspace: action.workspace });
  }
}
