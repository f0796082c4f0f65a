import fc from 'fast-check';
import { parse } from 'jsonc-parser';
import { expect, test } from 'vitest';
import { editConfig } from './edit.ts';

const text = `{
  // How many
  "workspaces": {
    "count": 2, // enough
    "rows": 1 // one
  } // end
}
`;

test('changing, adding and removing keys keeps every comment', () => {
  expect(editConfig(text, { workspaces: { count: 3, rows: null, wrap: true } })).toBe(`{
  // How many
  "workspaces": {
    "wrap": true,
    "count": 3 // enough
    // one
  } // end
}
`);
});

const merge = (target, patch) => {
  if (typeof patch !== 'object' || Array.isArray(patch)) return patch;
  const result = typeof target === 'object' && !Array.isArray(target) ? { ...target } : {};
  for (const [key, value] of Object.entries(patch))
    result[key] = value === null ? undefined : merge(result[key], value);
  return result;
};

test('fuzz: any edits give what a merge patch gives, as strict JSON with the same comments', () => {
  const value = fc.oneof(fc.constant(null), fc.nat(9), fc.constant(['a', '// b']));
  const inner = fc.dictionary(fc.constantFrom('count', 'rows', 'wrap'), value, { minKeys: 1 });
  const section = fc.oneof(
    inner.map((keys) => ({ ...keys, other: 1 })),
    fc.constant(null),
  );
  const patches = fc.array(fc.dictionary(fc.constantFrom('workspaces', 'policy'), section), { maxLength: 5 });

  fc.assert(
    fc.property(patches, (steps) => {
      const errors = [];
      const edited = steps.reduce((before, patch) => editConfig(before, patch), text);

      expect(parse(edited, errors)).toEqual(steps.reduce(merge, parse(text)));
      expect(errors).toEqual([]);
      expect(edited).toMatch(/\/\/ How many.*\/\/ end/s);
    }),
  );
});
