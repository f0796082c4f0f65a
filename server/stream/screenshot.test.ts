import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { screenshot, screenshotPng } from './screenshot.ts';
import { Studio } from './testing/studio.ts';

const pixelAt = ({ width, data }, x, y) => [...data.subarray((y * width + x) * 4).subarray(0, 4)];

test('a screenshot shows the visible windows in their order, and a window alone keeps its alpha', async () => {
  const studio = new Studio();
  const [red, glass, hidden] = [0xffff0000, 0x80000080, 0xff00ff00].map((color) =>
    studio.open({ width: 200, height: 100 }, () => color),
  );
  [red, glass, hidden].forEach(({ id }, i) => studio.stage.run('move', { id, x: 100 + 50 * i, y: 100 }));
  studio.stage.set(hidden.id, { minimized: true });
  const shoot = async (subject) => PNG.sync.read(await screenshotPng(studio.stage.state, studio.pictures, subject));

  const desktop = await shoot();
  const window = await shoot({ window: glass.id });

  expect([99, 100, 299, 300, 350].map((x) => pixelAt(desktop, x, 100))).toEqual([
    [0, 0, 0, 255],
    [255, 0, 0, 255],
    [127, 0, 128, 255],
    [0, 0, 128, 255],
    [0, 0, 0, 255],
  ]);
  expect([window.width, window.height, pixelAt(window, 199, 99)]).toEqual([200, 100, [0, 0, 255, 128]]);
});

test('a subject that does not exist is refused by name', () => {
  const { stage, pictures } = new Studio();

  expect(() => screenshot(stage.state, pictures, { window: 7 })).toThrow('There is no window 7.');
  expect(() => screenshot(stage.state, pictures, { output: 'left' })).toThrow('There is no enabled output left.');
});
