import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decode, encode, headerSize, MalformedMessage, maxMessageSize, uintArray, uintsOf } from './codec.ts';

const message = (signature) => ({ name: 'test', signature });
const hex = (words) => Buffer.from(words.replaceAll(' ', ''), 'hex');

function roundTrip(signature, values) {
  const { bytes, fds } = encode(1, 0, message(signature), values);
  return decode(message(signature), bytes.subarray(headerSize), () => fds.shift());
}

test('a message has the bytes that the specification gives it', () => {
  const { bytes, fds } = encode(3, 2, message('ifsh?sa'), [-2, -1.5, 'name', 9, null, Uint8Array.of(1, 2, 3)]);

  expect(bytes).toEqual(
    hex('03000000 0200 2800 feffffff 80feffff 05000000 6e616d65 00000000 00000000 03000000 01020300'),
  );
  expect(fds).toEqual([9]);
});

test('any arguments come back as they were', () => {
  const text = fc.string({ unit: 'grapheme' }).filter((it) => !it.includes('\0'));
  const kinds = {
    i: fc.integer(),
    u: fc.nat(0xffff_ffff),
    f: fc.integer().map((raw) => raw / 256),
    s: text,
    '?s': fc.option(text),
    a: fc.uint8Array(),
    o: fc.integer({ min: 1, max: 0xffff_ffff }),
    '?o': fc.nat(3),
    h: fc.nat(),
    N: fc.record({ interface: text, version: fc.nat(), id: fc.integer({ min: 1 }) }),
  };
  const argument = fc.oneof(...Object.entries(kinds).map(([kind, value]) => fc.tuple(fc.constant(kind), value)));

  fc.assert(
    fc.property(fc.array(argument), (args) => {
      const values = args.map(([, value]) => value);
      expect(roundTrip(args.map(([kind]) => kind).join(''), values)).toEqual(values);
    }),
  );
});

test('text that is too long is cut between characters, and leaves room for what follows', () => {
  const values = ['😀'.repeat(2000), 7, 'after'];

  const [first, number] = roundTrip('sus', values);

  expect(encode(1, 0, message('sus'), values).bytes.length).toBeLessThanOrEqual(maxMessageSize);
  expect(first).toMatch(/^(😀){1010,}$/u);
  expect(number).toBe(7);
});

test('an array that is too long is refused', () => {
  expect(() => encode(1, 0, message('a'), [new Uint8Array(maxMessageSize)])).toThrow('does not fit');
});

test.for([
  ['u', '', 'too short'],
  ['s', 'ffffffff', 'too short'],
  ['a', '08000000 01020304', 'too short'],
  ['s', '04000000 61626364', 'not terminated'],
  ['s', '00000000', 'may not be null'],
  ['o', '00000000', 'may not be null'],
  ['n', '00000000', 'may not be null'],
])('%s from "%s" is malformed: %s', ([signature, words, reason]) => {
  const read = () => decode(message(signature), hex(words), () => 0);

  expect(read).toThrow(MalformedMessage);
  expect(read).toThrow(reason);
});

test('an array of numbers is read whatever its alignment', () => {
  expect(uintsOf(Uint8Array.of(0, ...uintArray([1, 0xffff_ffff]), 0).subarray(1))).toEqual([1, 0xffff_ffff]);
});
