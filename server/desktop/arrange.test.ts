import { expect, test } from 'vitest';
import { centerOf, containsRect, grow, overlaps } from '../../protocols/common/geometry.ts';
import { Stage, maximized } from './testing/stage.ts';

const outer = (window) => grow(window, window.frame);

test('new windows go where there is room, and a dialog onto its parent', () => {
  const stage = new Stage();
  const ids = [stage.open(), stage.open(), stage.open(), stage.open()];
  const rects = stage.state.windows.map(outer);

  expect(rects.filter((a) => rects.some((b) => a !== b && overlaps(a, b)))).toEqual([]);
  expect(rects.filter((it) => !containsRect(stage.state.outputs[0].workArea, it))).toEqual([]);

  const dialog = stage.open({ parent: ids[1], width: 200, height: 100 });
  expect(centerOf(outer(stage.window(dialog)))).toEqual(centerOf(stage.rect(ids[1])));
});

test('a window that chooses its own place opens wholly on the screen', () => {
  const stage = new Stage();

  const id = stage.open({ position: { x: 200, y: 100 }, width: 1024, height: 1040 });

  expect(stage.rect(id)).toEqual({ x: 200, y: 36, width: 1024, height: 996 });
});

test('a window maximises on each axis, into what docks and the panel leave', () => {
  const stage = new Stage();
  const id = stage.open({ position: { x: 100, y: 200 } });
  stage.open({ type: 'dock', strut: { top: 30, right: 0, bottom: 0, left: 0 } });

  stage.set(id, { maximizedVertically: true });
  expect(stage.rect(id)).toEqual({ x: 100, y: 66, width: 400, height: 966 });
  stage.set(id, { maximizedHorizontally: true });
  expect(stage.rect(id)).toEqual({ x: 0, y: 66, width: 1920, height: 966 });
  stage.set(id, { maximizedVertically: false });
  expect(stage.rect(id)).toEqual({ x: 0, y: 200, width: 1920, height: 300 });
});

test('the shell’s panel gives way to a dock along the bottom', () => {
  const stage = new Stage();

  const dock = stage.open({ type: 'dock', strut: { top: 0, right: 0, bottom: 40, left: 0 } });
  expect(stage.state).toMatchObject({ panelHeight: 0, outputs: [{ workArea: { height: 1040 } }] });

  stage.run('remove-window', { id: dock });
  expect(stage.state.panelHeight).toBe(48);
});

test('a snapped window gets its old size back when it is dragged away', () => {
  const stage = new Stage();
  const id = stage.open();

  stage.run('tile', { id, tile: 'bottom-right' });
  expect(stage.rect(id)).toEqual({ x: 960, y: 552, width: 960, height: 480 });

  stage.run('move', { id, x: 50, y: 60 });
  expect(stage.window(id)).toMatchObject({ x: 50, y: 60, width: 400, height: 300, tile: null });
});

test('a window that opens maximised has somewhere to be restored to', () => {
  const stage = new Stage();
  const id = stage.open({ states: maximized() });

  stage.set(id, maximized(false));

  expect(stage.rect(id)).toMatchObject({ width: 1280, height: 688 });
});

test('a window that is restored to a size of its own choice stays on the screen', () => {
  const stage = new Stage();
  const id = stage.open({ states: maximized() });

  stage.desktop.run({ type: 'set-states', id, states: maximized(false) });
  stage.draw(id, { width: 1800, height: 1100 });
  expect(stage.window(id)).toMatchObject({ x: 120, y: 36, wantedSize: { width: 1800, height: 996 } });

  stage.draw(id, { width: 1800, height: 1100 });
  expect(stage.window(id).wantedSize).toBeNull();
});

test('a resize from the top left keeps the other corner, whatever size the client takes', () => {
  const stage = new Stage();
  const id = stage.open({ position: { x: 500, y: 500 }, minSize: { width: 300, height: 0 } });

  stage.desktop.run({ type: 'resize', id, width: 100, height: 407, edge: 'top-left' });
  expect(stage.window(id)).toMatchObject({ x: 500, wantedSize: { width: 300, height: 407 } });

  stage.draw(id, { width: 300, height: 400 });
  expect(stage.window(id)).toMatchObject({ x: 600, y: 400, wantedSize: null });
});

test('a cancelled drag puts the window back as it was', () => {
  const stage = new Stage();
  const id = stage.open({ position: { x: 100, y: 200 } });
  stage.set(id, maximized());

  stage.run('begin-interaction', { id, edge: null });
  stage.run('move', { id, x: 700, y: 700 });
  stage.run('end-interaction', { cancel: true });
  expect(stage.window(id)).toMatchObject({ x: 0, width: 1920, ...maximized() });

  stage.set(id, maximized(false));
  expect(stage.rect(id)).toEqual({ x: 100, y: 200, width: 400, height: 300 });
});

test('windows stay on screen when the browser shrinks', () => {
  const stage = new Stage();
  const id = stage.open({ position: { x: 1400, y: 700 }, width: 500 });

  stage.run('fit-output', { output: 'Virtual-1', width: 1170, height: 2532, scale: 3 });

  expect(stage.rect(id)).toEqual({ x: 0, y: 496, width: 390, height: 300 });
});

test('a window that opened in the middle is in the middle of the browser that comes later', () => {
  const stage = new Stage();
  const id = stage.open();

  stage.run('fit-output', { output: 'Virtual-1', width: 1280, height: 800, scale: 1 });

  expect(centerOf(outer(stage.window(id)))).toEqual(centerOf(stage.state.outputs[0].workArea));
});

test('a kiosk fills the screen with its application and centres the dialogs above it', () => {
  const stage = new Stage({ kiosk: true });
  const application = stage.open();
  const dialog = stage.open({ type: 'dialog', decorated: false, position: { x: 0, y: 0 } });

  stage.set(application, { fullscreen: false, minimized: true });
  stage.run('activate', { id: application });

  expect(stage.window(application)).toMatchObject({ x: 0, y: 0, width: 1920, height: 1080, visible: true });
  expect(stage.rect(dialog)).toMatchObject({ x: 760, y: 390 });
  expect(stage.stack).toEqual([application, dialog]);
});

test('a window that is wider than the screen, and mostly beside it, is restored to its place', () => {
  const stage = new Stage();
  const id = stage.open();
  stage.run('resize', { id, width: 3000, height: 300 });
  stage.run('move', { id, x: -2500, y: 100 });

  stage.set(id, maximized());
  stage.set(id, maximized(false));

  expect(stage.rect(id)).toMatchObject({ x: -2500, width: 3000 });
});
