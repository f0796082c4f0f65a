/** What a shortcut or a screen edge can open in the page of the viewer that used it. */
export const pageActions = {
  launcher: 'Open the launcher',
  switcher: 'Switch to the next window',
  'switcher-back': 'Switch to the previous window',
  overview: 'Show all windows',
  'window-menu': 'Open the window menu',
  'focus-panel': 'Move the keyboard to the panel',
  settings: 'Open the settings',
  help: 'List the shortcuts',
} as const;
export type PageAction = keyof typeof pageActions;

/** What one can do to the desktop. A window action is for the window under the pointer, or with keys the active one. */
export const desktopActions = {
  close: 'Close the window',
  minimize: 'Minimise the window',
  maximize: 'Maximise or restore the window',
  fullscreen: 'Make the window full screen',
  shade: 'Roll the window up or down',
  'keep-above': 'Keep the window above others',
  'tile-left': 'Snap the window to the left',
  'tile-right': 'Snap the window to the right',
  lower: 'Put the window behind the others',
  move: 'Drag the window',
  resize: 'Drag the size of the window',
  'opacity-up': 'Make the window more opaque',
  'opacity-down': 'Make the window more translucent',
  'show-desktop': 'Show the desktop',
  'workspace-next': 'Go to the next workspace',
  'workspace-previous': 'Go to the previous workspace',
  'workspace-left': 'Go to the workspace on the left',
  'workspace-right': 'Go to the workspace on the right',
  'workspace-up': 'Go to the workspace above',
  'workspace-down': 'Go to the workspace below',
  'carry-next': 'Take the window to the next workspace',
  'carry-previous': 'Take the window to the previous workspace',
} as const;
export type DesktopAction = keyof typeof desktopActions;
