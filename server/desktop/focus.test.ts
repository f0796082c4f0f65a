import { expect, test } from 'vitest';
import { Stage } from './testing/stage.ts';

test('a closed dialog gives the keyboard back to its parent', () => {
  const stage = new Stage();
  const editor = stage.open();
  stage.open();
  const dialog = stage.open({ parent: editor });

  stage.run('remove-window', { id: dialog });

  expect(stage.state.active).toBe(editor);
});

test('a modal dialog answers for its parent, and is minimised with it', () => {
  const stage = new Stage();
  const editor = stage.open();
  const dialog = stage.open({ parent: editor, modal: true });
  const other = stage.open();

  stage.run('activate', { id: editor });
  expect(stage.state.active).toBe(dialog);
  expect(stage.stack).toEqual([other, editor, dialog]);

  stage.set(dialog, { minimized: true });
  expect(stage.window(editor).visible).toBe(false);
  expect(stage.state.active).toBe(other);

  stage.run('activate', { id: editor });
  expect(stage.window(dialog)).toMatchObject({ visible: true, active: true });
});

test('a toolbox that leaves the keyboard alone does not call for attention', () => {
  const stage = new Stage();
  const image = stage.open();

  const toolbox = stage.open({ type: 'utility', parent: image, focus: false });

  expect(stage.window(toolbox)).toMatchObject({ active: false, demandsAttention: false });
});

test('a window that nobody asked for does not interrupt typing', () => {
  const stage = new Stage();
  const editor = stage.open();
  stage.run('user-acted', { typing: true });
  stage.clock += 1999;

  const intruder = stage.open();
  expect(stage.stack).toEqual([intruder, editor]);
  expect(stage.window(intruder)).toMatchObject({ active: false, demandsAttention: true });

  stage.run('request-activation', { id: intruder });
  expect(stage.state.active).toBe(editor);

  stage.run('activate', { id: intruder });
  expect(stage.window(intruder)).toMatchObject({ active: true, demandsAttention: false });
});

test.each([
  ['two seconds have passed', (stage) => void (stage.clock += 2000)],
  ['the last key was Enter', (stage) => stage.run('user-acted', { typing: false })],
  ['it was launched', (stage) => stage.run('set-launch', { launch: { id: 'token', pid: 7 } })],
  ['it belongs to the window in use', (_stage, editor) => ({ parent: editor })],
])('a new window takes the keyboard after typing when %s', (_when, prepare) => {
  const stage = new Stage();
  const editor = stage.open();
  stage.run('user-acted', { typing: true });

  const window = stage.open({ pid: 7, ...prepare(stage, editor) });

  expect(stage.state.active).toBe(window);
});

test('a panel gets the keyboard by a click only, and an exclusive surface keeps it', () => {
  const stage = new Stage();
  const editor = stage.open();
  const panel = stage.open({ type: 'dock' });
  expect(stage.state.active).toBe(editor);

  stage.run('activate', { id: panel });
  expect(stage.state.active).toBe(panel);

  const menu = stage.open({ type: 'dock', focus: 'exclusive' });
  stage.run('activate', { id: editor });
  expect(stage.state.active).toBe(menu);
});

test('showing the desktop ends when a window is activated', () => {
  const stage = new Stage();
  const [first, second] = [stage.open(), stage.open()];

  stage.run('show-desktop', { showing: true });
  expect(stage.state.active).toBeNull();

  stage.run('activate', { id: first });
  expect(stage.window(second).visible).toBe(true);
});

test('a full-screen window covers the panel only while it is in use', () => {
  const stage = new Stage();
  const panel = stage.open({ type: 'dock' });
  const other = stage.open();
  const video = stage.open({ states: { fullscreen: true } });
  expect(stage.stack).toEqual([other, panel, video]);

  stage.run('activate', { id: other });
  expect(stage.stack).toEqual([video, other, panel]);
});

test('a launch ends with its window, on the workspace where it began', () => {
  const stage = new Stage();
  const launched = [];
  stage.desktop.on('launched', (launch, window) => launched.push([launch.id, window.id]));
  stage.run('set-launch', { launch: { id: 'token', appIds: ['Org.Example.Editor'] } });
  stage.run('switch-workspace', { workspace: 2 });

  const editor = stage.open({ appId: 'org.example.editor' });

  expect(stage.window(editor)).toMatchObject({ workspace: 0, visible: false, demandsAttention: true });
  expect(launched).toEqual([['token', editor]]);
  expect(stage.state.launches).toEqual([]);
});
