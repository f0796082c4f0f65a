import type { UserCommand } from '../../../protocols/desktop/command.ts';
import type { Edge, Window, WindowStates } from '../../../protocols/desktop/window.ts';
import type { MenuGroups, MenuItem } from '../../ui/menu.ts';
import { isMaximized, setMaximized, workspaceName } from '../../ui/windows.ts';
import type { Shell } from '../shell.svelte.ts';

const halves: Partial<Record<Edge, string>> = {
  left: 'Left half',
  right: 'Right half',
  top: 'Top half',
  bottom: 'Bottom half',
};
const quarters: Partial<Record<Edge, string>> = {
  'top-left': 'Top left quarter',
  'top-right': 'Top right quarter',
  'bottom-left': 'Bottom left quarter',
  'bottom-right': 'Bottom right quarter',
};

/** Everything that can be done to a window, and so the keyboard's way to all of it. */
export function windowMenu(shell: Shell, window: Window): MenuGroups {
  const { id, can } = window;
  const { workspaces, outputs } = shell.state;

  const item = (label: string, command: UserCommand, more?: Partial<MenuItem>): MenuItem => ({
    label,
    run: () => shell.run(command),
    ...more,
  });
  const toggle = (label: string, state: keyof WindowStates, allowed = true): MenuItem =>
    item(
      label,
      { type: 'set-states', id, states: { [state]: !window[state] } },
      { checked: window[state], disabled: !allowed },
    );
  const arrange = (label: string, mode: 'move' | 'resize'): MenuItem => ({
    label,
    disabled: !can[mode] || !window.visible,
    run: () => shell.open({ kind: 'arrange', id, mode }),
  });
  const tiles = (labels: typeof halves): MenuItem[] =>
    (Object.entries(labels) as [Edge, string][]).map(([tile, label]) =>
      item(label, { type: 'tile', id, tile: window.tile === tile ? null : tile }, { checked: window.tile === tile }),
    );

  const snapping = [
    tiles(halves),
    tiles(quarters),
    [toggle('Full height', 'maximizedVertically'), toggle('Full width', 'maximizedHorizontally')],
  ];
  const toWorkspaces = workspaces.list.map((_, workspace) =>
    item(
      workspaceName(workspaces, workspace),
      { type: 'send-to-workspace', id, workspace },
      { checked: !window.onAllWorkspaces && window.workspace === workspace },
    ),
  );
  const toOutputs = outputs
    .filter(({ enabled }) => enabled)
    .map(({ name }) => item(name, { type: 'send-to-output', id, output: name }, { checked: window.output === name }));
  const opacities = [100, 90, 75, 50, 25].map((percent) =>
    item(
      `${percent} %`,
      { type: 'set-opacity', id, opacity: percent / 100 },
      { checked: window.opacity === percent / 100 },
    ),
  );
  const more = [
    [toggle('Keep below others', 'keepBelow'), toggle('Shade', 'shaded', can.shade)],
    [toggle('Hide from the task list', 'skipTaskbar'), toggle('Hide from the switcher', 'skipSwitcher')],
    [item('End application', { type: 'kill', id }, { danger: true })],
  ];

  return [
    [
      window.minimized
        ? item('Show', { type: 'activate', id })
        : item('Minimise', { type: 'set-states', id, states: { minimized: true } }, { disabled: !can.minimize }),
      item(isMaximized(window) ? 'Restore' : 'Maximise', setMaximized(id, !isMaximized(window)), {
        disabled: !can.maximize,
      }),
      toggle('Full screen', 'fullscreen', can.fullscreen),
      { label: 'Snap', submenu: snapping, disabled: !can.maximize },
    ],
    [
      arrange('Move', 'move'),
      arrange('Resize', 'resize'),
      toWorkspaces.length > 1 && {
        label: 'Move to workspace',
        submenu: [toWorkspaces, [toggle('All workspaces', 'onAllWorkspaces')]],
      },
      toOutputs.length > 1 && { label: 'Move to output', submenu: [toOutputs] },
    ],
    [
      toggle('Keep above others', 'keepAbove'),
      { label: 'Opacity', submenu: [opacities] },
      { label: 'More', submenu: more },
    ],
    [item('Close', { type: 'close', id }, { disabled: !can.close })],
  ];
}
