import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs } from '../../scripts/lib/seed.js';
import { WaypaneError } from '../common/errors.ts';
import { decodeInput, encodeInput } from './packet.ts';

test.for([
  { type: 'key-down', code: 30, symbol: 0x101_f600, locks: 2, altGraph: true, repeat: false },
  { type: 'motion', view: 70_000, x: -3.25, y: 1080.5, over: true },
  { type: 'touch-cancel' },
])('$type survives the trip', (packet) => expect(decodeInput(encodeInput(packet))).toEqual(packet));

test.for([NaN, Infinity, 1e9])('a position of %d is refused', (x) => {
  expect(() => decodeInput(encodeInput({ type: 'scroll', x, y: 0 }))).toThrow(
    'The x of a scroll packet is out of range.',
  );
});

test('any bytes are a packet or a clear refusal', () => {
  const bytes = fc
    .tuple(fc.nat(12), fc.uint8Array({ maxLength: 14 }))
    .map(([kind, rest]) => Uint8Array.of(2, kind, ...rest));
  const isSafe = fc.property(bytes, (packet) => {
    try {
      expect(encodeInput(decodeInput(packet))).toHaveLength(packet.length);
    } catch (error) {
      expect(error).toBeInstanceOf(WaypaneError);
    }
  });
  fc.assert(isSafe, { numRuns: runs(1000) });
});
