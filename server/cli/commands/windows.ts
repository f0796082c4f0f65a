import type { Command } from 'commander';
import type { WindowInfo, WindowQuery } from '../../../protocols/api/windows.ts';
import type { Point, Size } from '../../../protocols/common/geometry.ts';
import type { UserCommand } from '../../../protocols/desktop/command.ts';
import type { WindowStates } from '../../../protocols/desktop/window.ts';
import * as read from '../arguments.ts';
import { defaultCommand, desktopCommand, jsonOption, onDesktop } from '../command.ts';
import { type Control, withQuery } from '../control.ts';
import { type Json, print, printJson, printList } from '../output.ts';

const maximized = (to: boolean) => ({ maximizedHorizontally: to, maximizedVertically: to });

export function windowCommands(program: Command): void {
  const windows = program.command('windows').description('list, wait for and arrange windows');
  withCriteria(defaultCommand(windows, 'list', 'list the windows, bottom to top')).action(onDesktop(listWindows));

  withCriteria(desktopCommand(windows, 'wait', 'wait for a window, and print its id'))
    .option('--timeout <time>', 'give up after this long', read.duration, 30)
    .addOption(jsonOption())
    .action(onDesktop(waitForWindow));

  const verb = <Value>(name: string, description: string, make: (id: number, value: Value) => UserCommand): Command =>
    desktopCommand(windows, name, description)
      .argument('<id>', 'the window', read.id)
      .action(onDesktop((control, id: number, value: Value) => control.call('POST', 'commands', make(id, value))));
  const setting =
    (states: Partial<WindowStates>) =>
    (id: number): UserCommand => ({ type: 'set-states', id, states });

  verb('activate', 'show a window, and give it the keyboard', (id) => ({ type: 'activate', id }));
  verb('minimize', 'minimise a window', setting({ minimized: true }));
  verb('maximize', 'maximise a window', setting(maximized(true)));
  verb('fullscreen', 'show a window full screen', setting({ fullscreen: true }));
  verb(
    'restore',
    'undo minimize, maximize and fullscreen',
    setting({ minimized: false, fullscreen: false, ...maximized(false) }),
  );
  verb('move', 'move a window', (id, to: Point) => ({ type: 'move', id, ...to })).argument(
    '<X,Y>',
    'the corner of its content; put -- before one that is negative',
    read.point,
  );
  verb('resize', 'ask a window to take a size', (id, to: Size) => ({ type: 'resize', id, ...to })).argument(
    '<WxH>',
    'the size of its content',
    read.size,
  );
  verb('send', 'send a window to a workspace', (id, workspace: number) => ({
    type: 'send-to-workspace',
    id,
    workspace,
  })).argument('<workspace>', 'counted from 0', read.wholeNumber(0, 99));
  verb('close', 'ask a window to close', (id) => ({ type: 'close', id }));
  verb('kill', 'end the application of a window', (id) => ({ type: 'kill', id }));
}

const withCriteria = (command: Command): Command =>
  command
    .option('--title <text>', 'only if the title has this in it')
    .option('--app-id <text>', 'only if the application id has this in it')
    .option('--pid <pid>', 'only of this process', read.id)
    .option('--filter <rule>', 'only if the window rule of this name matches');

const criteria = ({ title, appId, pid, filter }: WindowQuery) => ({ title, appId, pid, filter });

function statesOf(window: WindowInfo): string {
  const { active, minimized, fullscreen, shaded, keepAbove, keepBelow, demandsAttention, responsive } = window;
  const maximized = window.maximizedHorizontally && window.maximizedVertically;
  const states = {
    active,
    minimized,
    maximized,
    fullscreen,
    shaded,
    above: keepAbove,
    below: keepBelow,
    urgent: demandsAttention,
    hung: !responsive,
  };
  return Object.entries(states)
    .flatMap(([name, holds]) => (holds ? name : []))
    .join();
}

async function listWindows(control: Control, options: WindowQuery & Json): Promise<void> {
  printList(await control.call<WindowInfo[]>('GET', withQuery('windows', criteria(options))), options, {
    ID: ({ id }) => id,
    APPLICATION: ({ appId }) => appId,
    PID: ({ pid }) => pid,
    KIND: ({ backend }) => backend,
    WORKSPACE: ({ workspace, onAllWorkspaces }) => (onAllWorkspaces ? 'all' : workspace),
    POSITION: ({ x, y }) => `${x},${y}`,
    SIZE: ({ width, height }) => `${width}x${height}`,
    STATES: statesOf,
    TITLE: ({ title }) => title,
  });
}

async function waitForWindow(control: Control, options: WindowQuery & Json & { timeout: number }): Promise<void> {
  const path = withQuery('windows/wait', { ...criteria(options), timeout: options.timeout });
  const window = await control.call<WindowInfo>('GET', path, undefined, { patient: true });
  if (options.json) printJson(window);
  else print(String(window.id));
}
