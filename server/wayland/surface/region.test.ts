import fc from 'fast-check';
import { expect, test } from 'vitest';
import { areaOf, containsPoint } from '../../../protocols/common/geometry.ts';
import { Region } from './region.ts';

const side = 12;
const points = Array.from({ length: side * side }, (_, i) => ({ x: i % side, y: Math.floor(i / side) }));
const length = fc.integer({ min: -1, max: side / 2 });
const rect = fc.record({ x: fc.nat(side / 2), y: fc.nat(side / 2), width: length, height: length });

test('a region holds exactly the points that were added last, each of them once', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.constantFrom('add', 'subtract'), rect)), (steps) => {
      const region = steps.reduce((sofar, [operation, area]) => sofar[operation](area), Region.empty);
      const inside = points.filter((point) => steps.findLast(([, area]) => containsPoint(area, point))?.[0] === 'add');

      expect(points.filter((point) => region.contains(point))).toEqual(inside);
      expect(region.rects.reduce((sum, piece) => sum + areaOf(piece), 0)).toBe(inside.length);
    }),
  );
});
