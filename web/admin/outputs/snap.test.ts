import { expect, test } from 'vitest';
import { snap } from './snap.ts';

const main = { x: 0, y: 0, width: 1920, height: 1080 };
const dropped = (x, y) => ({ x, y, width: 1280, height: 720 });

test.each([
  ['closes a gap and lines up the tops', dropped(2100, 30), { x: 1920, y: 0 }],
  ['lines up the bottoms', dropped(1900, 340), { x: 1920, y: 360 }],
  ['centres', dropped(300, 1200), { x: 320, y: 1080 }],
  ['keeps an offset that is meant', dropped(-1300, 600), { x: -1280, y: 600 }],
  ['leaves an overlap by the shortest way', dropped(1700, 0), { x: 1920, y: 0 }],
])('snapping %s', (_what, rect, place) => {
  expect(snap(rect, [main], 50)).toEqual(place);
});
