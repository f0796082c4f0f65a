import { expect } from 'vitest';
import { test } from '../testing/x11.ts';

test('a shaped window is transparent outside its shape, as that and its size change', async ({
  puppet,
  desktop,
  pictures,
}) => {
  const xid = await puppet`create({}, mapped=False)`;
  const shape = (rect) => puppet`window(${xid}).shape_rectangles(0, 0, 0, 0, 0, [tuple(${rect})])`;
  await shape([0, 0, 100, 100]);
  await puppet`window(${xid}).map()`;
  await expect.poll(() => desktop.state.windows).toHaveLength(1);
  const [{ id }] = desktop.state.windows;
  const pixelAt = (x) => pictures.get(id).bitmap.read({ x, y: 50, width: 1, height: 1 }).readUInt32LE();
  const [blue, clear] = [0xff336699, 0];
  await expect.poll(() => [50, 150].map(pixelAt)).toEqual([blue, clear]);

  await shape([100, 0, 150, 100]);
  await expect.poll(() => [50, 150].map(pixelAt)).toEqual([clear, blue]);

  desktop.run({ type: 'resize', id, width: 300, height: 100 });
  await expect.poll(() => desktop.window(id).width).toBe(300);
  await expect.poll(() => [50, 225, 275].map(pixelAt)).toEqual([clear, blue, clear]);

  await puppet`window(${xid}).unmap()`;
  await expect.poll(() => desktop.state.windows).toEqual([]);
  expect(await puppet`window(${xid}).query_tree().parent.id == root.id`).toBe(true);
});
