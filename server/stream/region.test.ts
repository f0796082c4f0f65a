import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Region, clustersOf } from './region.ts';

const rect = fc.record({ x: fc.nat(12), y: fc.nat(12), width: fc.nat(8), height: fc.nat(8) });
const rects = fc.array(rect, { maxLength: 6 });

/** With repeats, where rectangles overlap. */
const pixelsOf = (list) =>
  list.flatMap(({ x, y, width, height }) =>
    Array.from({ length: width * height }, (_, i) => `${x + (i % width)},${y + Math.floor(i / width)}`),
  );

test('regions behave as sets of pixels, each held once', () => {
  fc.assert(
    fc.property(rects, rects, (first, second) => {
      const [a, b] = [new Set(pixelsOf(first)), new Set(pixelsOf(second))];

      expect(pixelsOf(Region.of(first).plus(second).rects).sort()).toEqual([...new Set([...a, ...b])].sort());
      expect(pixelsOf(Region.of(first).minus(second).rects).sort()).toEqual([...a].filter((it) => !b.has(it)).sort());
    }),
  );
});

test('too many rectangles give way to a few that cover them', () => {
  const dots = Array.from({ length: 5000 }, (_, i) => ({ x: (i * 37) % 1000, y: i, width: 1, height: 1 }));

  const region = Region.around(dots);

  expect(region.rects.length).toBeLessThan(200);
  expect(dots.every((dot) => region.overlaps(dot))).toBe(true);
});

test('rectangles that touch form one cluster, even by way of a later one', () => {
  const square = (x) => ({ x, y: 0, width: 10, height: 10 });

  expect(clustersOf([square(0), square(20), square(50), square(10)])).toEqual([
    square(50),
    { ...square(0), width: 30 },
  ]);
});
