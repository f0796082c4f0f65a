import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeCompoundText } from './compound-text.ts';

test.for([
  ['caf\xe9 au lait', 'café au lait'],
  ['\x1b-F\xe1\xe2\x1b-A \xe9', 'αβ é'],
  ['\x1b$(BF|K\\\x1b(B!', '日本!'],
  ['\x1b$)C\xc7\xd1', '한'],
  ['a\x1b%G\xf0\x9f\x8e\x89\x1b%@b', 'a🎉b'],
  ['\x1b%/1\x80\x89koi8-r\x02\xc4\xc1.', 'да.'],
  ['\x1b-~\xe1', '\ufffd'],
])('%j is %s', ([encoded, text]) => {
  expect(decodeCompoundText(Buffer.from(encoded, 'latin1'))).toBe(text);
});

test('no escape gets through, whatever the bytes', () => {
  const byte = fc.oneof(fc.constantFrom(...Buffer.from('\x1b$()-/12ABL\x02')), fc.nat(255));
  fc.assert(fc.property(fc.array(byte), (bytes) => !decodeCompoundText(Buffer.from(bytes)).includes('\x1b')));
});
