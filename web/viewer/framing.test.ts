import fc from 'fast-check';
import { expect, test } from 'vitest';
import { frame, snap, toDesktop, toPage } from './framing.ts';

const output = { x: 0, y: 0, width: 1920, height: 1080 };

test('an output that follows the browser is shown one to one, rounding aside', () => {
  expect(frame({ ...output, width: 1281 }, { width: 1280, height: 1081 }, 1.5)).toMatchObject({
    zoom: 1,
    origin: { x: 0, y: 0 },
  });
});

test('a larger output shrinks to fit, and a smaller one is centred at its own size', () => {
  expect(frame(output, { width: 960, height: 1000 }, 1)).toMatchObject({ zoom: 0.5, origin: { x: 0, y: 230 } });
  expect(frame(output, { width: 2021, height: 1280 }, 1)).toMatchObject({ zoom: 1, origin: { x: 51, y: 100 } });
});

test('a second output starts in the corner of its own page', () => {
  const framing = frame({ ...output, x: 1920 }, output, 1);

  expect(toPage(framing, { x: 1930, y: 5 })).toEqual({ x: 10, y: 5 });
  expect(toDesktop(framing, { x: 10, y: 5 })).toEqual({ x: 1930, y: 5 });
});

test('a snapped rectangle lies on device pixels, and its size does not depend on its place', () => {
  const length = fc.integer({ min: 1, max: 4000 });
  fc.assert(
    fc.property(length, length, fc.constantFrom(1, 1.1, 1.25, 1.5, 1.75, 2, 3), (x, width, ratio) => {
      const snapped = snap({ x, y: 0, width, height: 1 }, ratio);
      expect(snapped.x * ratio).toBeCloseTo(Math.round(x * ratio));
      expect(snapped.width * ratio).toBeCloseTo(Math.round(width * ratio));
    }),
  );
});
