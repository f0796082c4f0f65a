import fc from 'fast-check';
import { expect, test } from 'vitest';
import { constrain, maxSide, parseSizeHints } from './size-hints.ts';

const word = fc.oneof(fc.nat(40), fc.nat(2000), fc.nat(2 ** 32 - 1));
const hints = fc.array(word, { maxLength: 18, size: 'max' }).map(parseSizeHints);
const size = fc.record({ width: fc.integer({ min: 1, max: 65_535 }), height: fc.integer({ min: 1, max: 65_535 }) });

test('whatever the hints, a window gets a size that X11 allows, within its own limits', () => {
  fc.assert(
    fc.property(hints, size, (hints, wanted) => {
      const given = constrain(wanted, hints);
      for (const axis of ['width', 'height']) {
        expect(Number.isInteger(given[axis])).toBe(true);
        expect(given[axis]).toBeGreaterThanOrEqual(Math.max(1, hints.min[axis]));
        expect(given[axis]).toBeLessThanOrEqual(hints.max[axis] || maxSide);
      }
    }),
  );
});
