import { closeSync, ftruncateSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { transformSize } from '../protocols/common/geometry.ts';
import { runs } from '../scripts/lib/seed.js';
import { Mapping, createMemoryFile } from './memory.ts';
import { Bitmap } from './pixels.ts';

const everything = { x: -(2 ** 31), y: -(2 ** 31), width: 2 ** 32, height: 2 ** 32 };
const pixelsOf = (bitmap, area) => [...new Uint32Array(new Uint8Array(bitmap.read(area)).buffer)];

function bitmapOf(width, pixels) {
  const bitmap = new Bitmap();
  bitmap.write({ width, height: pixels.length / width }, new Uint8Array(new Uint32Array(pixels).buffer));
  return bitmap;
}

function sharedMemory(bytes) {
  const fd = createMemoryFile('test', bytes);
  return { fd, mapping: new Mapping(fd, bytes) };
}

test('an update reports what really changed, and leaves snapshots alone', () => {
  const { fd, mapping } = sharedMemory(3 + 1000 * 100);
  const source = { mapping, offset: 3, stride: 1000, width: 200, height: 100, format: 'xrgb8888' };
  const [bitmap, snapshot] = [new Bitmap(), new Bitmap()];
  const dot = { x: 150, y: 40, width: 1, height: 1 };
  expect(bitmap.update(source, [])).toEqual([bitmap.bounds]);
  snapshot.assign(bitmap);

  mapping.write(3 + 40 * 1000 + 150 * 4, Uint8Array.of(1, 2, 3, 4));

  expect(bitmap.update(source, [everything])).toEqual([dot]);
  expect(bitmap.update(source, [everything])).toEqual([]);
  expect([pixelsOf(bitmap, dot), pixelsOf(snapshot, dot)]).toEqual([[0xff030201], [0xff000000]]);
  closeSync(fd);
});

test('a pool that is truncated reads as zeros', () => {
  const { fd, mapping } = sharedMemory(256 * 256 * 4);
  const bitmap = new Bitmap();
  ftruncateSync(fd, 0);

  bitmap.update({ mapping, offset: 0, stride: 1024, width: 256, height: 256, format: 'argb8888' }, []);

  expect([mapping.faulted, bitmap.read().some(Boolean)]).toEqual([true, false]);
  closeSync(fd);
});

test('a buffer is taken if and only if it fits its pool', () => {
  const { fd, mapping } = sharedMemory(4096);
  const number = fc.oneof(
    { arbitrary: fc.integer({ min: 1, max: 130 }), weight: 6 },
    { arbitrary: fc.integer().filter(Boolean), weight: 1 },
  );
  fc.assert(
    fc.property(fc.record({ offset: number, stride: number, width: number, height: number }), (layout) => {
      const { offset, stride, width, height } = layout;
      const fits =
        Math.min(offset, width, height) > 0 &&
        stride >= width * 4 &&
        offset + stride * (height - 1) + width * 4 <= 4096;
      const update = () => new Bitmap().update({ ...layout, mapping, format: 'argb8888' }, [everything]);

      if (fits) expect(update()).toHaveLength(1);
      else expect(update).toThrow();
    }),
    { numRuns: runs(1000) },
  );
  closeSync(fd);
});

// The buffer is   1 2 3
//                 4 5 6
test.for([
  ['normal', '123456'],
  ['90', '415263'],
  ['180', '654321'],
  ['270', '362514'],
  ['flipped', '321654'],
  ['flipped-90', '142536'],
  ['flipped-180', '456123'],
  ['flipped-270', '635241'],
])('composing undoes the transform %s', ([transform, expected]) => {
  const bitmap = bitmapOf(
    3,
    [1, 2, 3, 4, 5, 6].map((n) => 0xff000000 + n),
  );
  const canvas = new Bitmap(transformSize(bitmap, transform));

  canvas.compose([{ bitmap, source: bitmap.bounds, target: canvas.bounds, transform }], [everything]);

  expect(
    pixelsOf(canvas)
      .map((pixel) => pixel & 0xff)
      .join(''),
  ).toBe(expected);
});

test('a crop that is stretched takes nothing from outside itself', () => {
  const bitmap = bitmapOf(3, [0xffff0000, 0xff00ff00, 0xff0000ff]);
  const canvas = new Bitmap({ width: 50, height: 40 });

  canvas.compose(
    [{ bitmap, source: { x: 1, y: 0, width: 1, height: 1 }, target: canvas.bounds, transform: 'normal' }],
    [everything],
  );

  expect(new Set(pixelsOf(canvas))).toEqual(new Set([0xff00ff00]));
});

test('shrinking takes the mean, also of the squares that the edge cuts off', async () => {
  const small = await bitmapOf(3, [0xff000000, 0xff0000ff, 0xff102030]).shrink(2);

  expect(pixelsOf(small)).toEqual([0xff000080, 0xff102030]);
});
