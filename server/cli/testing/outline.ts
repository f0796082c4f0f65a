/** A schema that takes more than this to say is said once. */
const worthRepeating = 100;

/** A JSON schema as one line for each key, with what callers rely on: names, kinds, choices and defaults. */
export function outline(schema, path, said = new Map()) {
  const key = linesOf(schema, '', new Map()).join();
  if (said.has(key)) return [`${path}: as ${said.get(key)}`];
  if (key.length > worthRepeating) said.set(key, path);
  return linesOf(schema, path, said);
}

const alternativesOf = (schema) => schema.anyOf?.flatMap(alternativesOf) ?? [schema];

function linesOf(schema, path, said) {
  const alternatives = alternativesOf(schema);
  const kinds = alternatives.map((it) => JSON.stringify(it.const) ?? it.type ?? 'anything');
  const fallback = JSON.stringify(schema.default ?? {}) === '{}' ? '' : ` = ${JSON.stringify(schema.default)}`;
  const parts = alternatives.flatMap(({ properties = {}, patternProperties = {}, required = [], items }) => {
    const tag = properties.type?.const ? `(${properties.type.const})` : '';
    const mark = (name, part) => (required.includes(name) && !('default' in part) ? '' : '?');
    return [
      ...Object.entries(properties).flatMap(([name, part]) =>
        tag && name === 'type' ? [] : outline(part, `${path}${tag}.${name}${mark(name, part)}`, said),
      ),
      ...Object.values(patternProperties).flatMap((part) => outline(part, `${path}.*`, said)),
      ...(items ? outline(items, `${path}[]`, said) : []),
    ];
  });
  const own = `${path}: ${[...new Set(kinds)].join(' | ')}${fallback}`;
  const isImplied = parts.length > 0 && /: (object|array)$/.test(own);
  return [...(isImplied ? [] : [own]), ...parts.map((line) => line.replace(/\?(?=[.[(])/g, ''))];
}
