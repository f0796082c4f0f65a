import { expect, test } from 'vitest';
import { snapAt } from './snapping.ts';

const outputAt = (name, x) => {
  const rect = { x, y: 0, width: 1000, height: 800 };
  return { name, enabled: true, ...rect, workArea: { ...rect, height: 752 } };
};
const main = outputAt('main', 0);

test.each([
  [500, 400, null],
  [0, 400, 'left'],
  [-50, 400, 'left'],
  [999, 400, 'right'],
  [500, 0, 'maximize'],
  [500, 760, null],
  [500, 799, 'bottom'],
  [0, 50, 'top-left'],
  [950, 0, 'top-right'],
  [999, 700, 'bottom-right'],
  [50, 799, 'bottom-left'],
])('a window dropped at %i, %i snaps to %s', (x, y, snap) => {
  expect(snapAt({ x, y }, main, [main])).toBe(snap);
});

test('an edge that leads to another output does not snap', () => {
  const second = outputAt('second', 1000);

  expect(snapAt({ x: 999, y: 400 }, main, [main, second])).toBe(null);
  expect(snapAt({ x: 1400, y: 400 }, main, [main, second])).toBe(null);
  expect(snapAt({ x: 999, y: 400 }, main, [main, { ...second, enabled: false }])).toBe('right');
});
