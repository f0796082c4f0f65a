import Ajv from 'ajv';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { WaypaneError } from '../../protocols/common/errors.ts';
import { configJsonSchema } from './json-schema.ts';
import { parseConfig } from './parse.ts';

const sample = `// Café
{
  "workspaces": { "count": 2, "names": ["Büro", "日本"] }, /* two */
  "rules": [
    { "match": { "appId": "foot" }, "set": { "opacity": 0.5 } },
  ],
}
`;
const parse = (content) => parseConfig(Buffer.from(content), 'config.json').config;
const utf16 = (text) => Buffer.from(text, 'utf16le');

test('what the file leaves out has its default', () => {
  expect(parse(sample)).toMatchObject({ workspaces: { names: ['Büro', '日本'], rows: 1 }, policy: { upload: true } });
  expect(parse('// nothing yet')).toEqual(parse('{}'));
});

test.each(
  Object.entries({
    'a byte-order mark': `\ufeff${sample}`,
    CRLF: sample.replaceAll('\n', '\r\n'),
    'CR alone': sample.replaceAll('\n', '\r'),
    'no-break spaces for indents': sample.replace(/^ {2}/gm, '\u00a0\u00a0'),
    'UTF-16': utf16(`\ufeff${sample}`),
    'UTF-16 big-endian': utf16(`\ufeff${sample}`).swap16(),
    'UTF-16 without a mark': utf16(sample),
  }),
)('a file with %s reads like a clean one', (_, content) => {
  expect(parse(content)).toEqual(parse(sample));
});

test.each([
  [sample.replace('0.5', '40'), 'line 5: rules[0].set.opacity must be between 0 and 1, not 40.'],
  [sample.replace('"count"', '"cuont"'), 'line 3: workspaces.cuont is not a known key.'],
  [sample.replace('2,', '2'), 'line 3: a comma is missing'],
  [sample.replace('"match": { "appId": "foot" },', ''), 'line 5: rules[0].match is missing.'],
  [sample.replace('"rules"', '“rules”'), 'line 4: this is not JSON. Keys and text go in straight double quotes'],
  ['{\n"policy": {"upload": false},\n"policy": {}}', 'line 3: policy is given twice.'],
  ['{"policy": {"upload": "false"}}', 'line 1: policy.upload must be true or false, not "false".'],
  ['{"policy": null}', 'line 1: policy must be an object, not null.'],
  ['{"shortcuts": {\n"Ctrl+Entre": "help"}}', 'line 2: in shortcuts, "Ctrl+Entre" is no key combination: there is no'],
  ['{"__proto__": {"policy": 1}}', 'line 1: __proto__ is not a known key.'],
  ['{"version": 2, "later": true}', 'line 1: version 2 is from a newer waypane.'],
  ['\n[]', 'line 2: the config must be an object'],
  ['['.repeat(100_000), 'line 1: this is nested more than 16 deep.'],
  [Buffer.from('{\n"workspaces": {"names": ["Büro"]}}', 'latin1'), 'line 2: this is neither UTF-8 nor UTF-16.'],
])('a mistake names its line and key (%#)', (content, message) => {
  expect(() => parse(content)).toThrow(`config.json, ${message}`);
});

test('the JSON schema accepts what the parser accepts', () => {
  const accepts = new Ajv({ strict: false }).compile(JSON.parse(configJsonSchema()));

  expect([{}, { workspaces: { count: 2 } }, parse(sample)].map((config) => accepts(config))).toEqual([
    true,
    true,
    true,
  ]);
  expect([{ workspaces: { count: 0 } }, { rules: [{}] }].map((config) => accepts(config))).toEqual([false, false]);
});

test('fuzz: a damaged file is read or refused with its line', () => {
  const token = fc.constantFrom(...'{}[]",:\\\n\0', '//', '/*', 'null', '1e999', '"constructor":', '\ufeff');
  const insert = fc.oneof(token, fc.json({ maxDepth: 2 }), fc.uint8Array({ maxLength: 4 }));
  const edits = fc.array(fc.tuple(fc.nat(sample.length), fc.nat(8), insert), { minLength: 1, maxLength: 4 });
  const damage = (bytes, [at, cut, piece]) =>
    Buffer.concat([bytes.subarray(0, at), Buffer.from(piece), bytes.subarray(at + cut)]);

  fc.assert(
    fc.property(edits, (steps) => {
      let outcome;
      try {
        outcome = parse(steps.reduce(damage, Buffer.from(sample))).version;
      } catch (error) {
        outcome = error instanceof WaypaneError && /^config\.json, line \d+: \S/.test(error.message) ? 1 : error;
      }
      expect(outcome).toBe(1);
    }),
  );
});
