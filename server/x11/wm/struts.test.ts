import { expect, test } from 'vitest';
import { strutOn } from './struts.ts';

const root = { width: 3000, height: 1200 };
const [tall, short] = [
  { x: 0, y: 0, width: 1600, height: 1200 },
  { x: 1600, y: 0, width: 1400, height: 900 },
];

test('a panel along the bottom of the shorter output reserves only its own height, and only there', () => {
  const strut = [0, 0, 0, 340, 0, 0, 0, 0, 0, 0, 1600, 2999];
  expect(strutOn(short, root, strut)).toEqual({ left: 0, right: 0, top: 0, bottom: 40 });
  expect(strutOn(tall, root, strut)).toBeNull();
});

test('no strut takes more than half an output', () => {
  expect(strutOn(tall, root, [2 ** 32 - 1, 0, 0, 0])).toMatchObject({ left: 800 });
});
