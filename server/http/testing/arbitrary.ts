import fc from 'fast-check';

const awkward = [
  '',
  'Virtual-1',
  'Ctrl+A',
  '__proto__',
  'constructor',
  '\0',
  '\ud800',
  '../..',
  'text/plain',
  '👋\r\n',
];

/** Values that mostly fit a JSON schema, with a liking for its bounds and for the ids that tests have. */
export function valuesFor(schema) {
  if ('const' in schema) return fc.constant(schema.const);
  if (schema.anyOf) return fc.oneof(...schema.anyOf.map(valuesFor));
  const { minimum: min = -(2 ** 53), maximum: max = 2 ** 53 } = schema;
  const usual = fc.constantFrom(min, max, ...[0, 1, 2, 3, 300].filter((value) => value >= min && value <= max));
  switch (schema.type) {
    case 'object': {
      const properties = Object.entries(schema.properties ?? {}).map(([key, part]) => [key, valuesFor(part)]);
      return fc.record(Object.fromEntries(properties), { requiredKeys: schema.required ?? [] });
    }
    case 'array':
      return fc.array(valuesFor(schema.items), { minLength: schema.minItems, maxLength: 3 });
    case 'string':
      return fc.oneof(fc.constantFrom(...awkward), fc.string({ unit: 'binary', maxLength: 8 }));
    case 'integer':
      return usual;
    case 'number':
      return fc.oneof(usual, fc.double({ min, max, noNaN: true }));
    case 'boolean':
      return fc.boolean();
    case 'null':
      return fc.constant(null);
    default:
      return fc.jsonValue({ maxDepth: 2 });
  }
}
