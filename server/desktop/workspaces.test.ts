import { expect, test } from 'vitest';
import { Stage } from './testing/stage.ts';

test.each([
  [false, 2, 'right', 2],
  [true, 2, 'right', 0],
  [false, 1, 'down', 4],
  [false, 2, 'down', 2],
  [true, 1, 'up', 4],
  [true, 0, 'previous', 4],
])('in a grid of five with wrap %s, from %i a step %s leads to %i', (wrap, from, direction, to) => {
  const stage = new Stage();
  stage.run('set-workspaces', { count: 5, rows: 2, wrap });
  stage.run('switch-workspace', { workspace: from });

  stage.run('step-workspace', { direction });

  expect(stage.state.workspaces.current).toBe(to);
});

test('a window takes its dialogs to another workspace, and activating it follows', () => {
  const stage = new Stage();
  const editor = stage.open();
  const dialog = stage.open({ parent: editor });

  stage.run('send-to-workspace', { id: editor, workspace: 3 });
  expect(stage.window(dialog)).toMatchObject({ workspace: 3, visible: false });

  stage.run('activate', { id: dialog });
  expect(stage.state.workspaces.current).toBe(3);
});

test('windows keep their workspace when one before it is removed', () => {
  const stage = new Stage();
  stage.run('set-workspaces', { names: ['', '', 'Mail'] });
  const id = stage.open();
  stage.run('send-to-workspace', { id, workspace: 2 });

  stage.run('remove-workspace', { workspace: 0 });

  expect(stage.state.workspaces.list.map(({ name }) => name)).toEqual(['Workspace 1', 'Mail', 'Workspace 3']);
  expect(stage.window(id).workspace).toBe(1);
  expect(() => stage.run('switch-workspace', { workspace: 3 })).toThrow('they count from 0 to 2');
});
