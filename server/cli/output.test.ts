import { expect, test } from 'vitest';
import { complaint } from './output.ts';
import { sourceOf } from './testing/source.ts';

test('every refusal goes on in lower case after the name of the program', () => {
  const sentences = sourceOf('server', 'protocols').match(/(?<=WaypaneError\(\s*'[a-z-]+',\s*['`])[A-Z][a-z]* .*/g);

  expect(sentences.length).toBeGreaterThan(30);
  expect(sentences.map(complaint).filter((line) => !/^waypane: [a-z]/.test(line))).toEqual([]);
});

test.each(['Pictures is a folder.', 'The.png exists.', 'WAYPANE_TOKEN is too long.'])(
  '%j keeps its name',
  (message) => {
    expect(complaint(message)).toBe(`waypane: ${message}`);
  },
);
