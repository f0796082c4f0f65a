// Says in a sentence why a value does not fit its schema: for request bodies, socket messages and files alike.
import { KindGuard, type TSchema } from '@sinclair/typebox';
import { Errors, type ValueError, ValueErrorType } from '@sinclair/typebox/errors';

export interface Mistake {
  /** The keys and indices that lead to it. */
  readonly path: readonly (string | number)[];
  /** The same as text, such as `outputs[1].scale`. */
  readonly field: string;
  /** Such as `outputs[1].scale must be between 0.5 and 4, not 40.` */
  readonly message: string;
}

/** `name` stands for the value as a whole. */
export function firstMistake(schema: TSchema, value: unknown, name = 'The value'): Mistake | undefined {
  const first = Errors(schema, value).First();
  if (!first) return undefined;
  const error = narrow(first);
  const path = error.path.split('/').slice(1).map(keyOf);
  const field = shorten(path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${key}`)).join('')).replace(
    /^\./,
    '',
  );
  return { path, field, message: `${field || name} ${complaint(error)}.` };
}

const keyOf = (part: string): string | number =>
  /^\d+$/.test(part) ? Number(part) : part.replaceAll('~1', '/').replaceAll('~0', '~');

/** "Fits no alternative" helps nobody, so find the alternative that was meant: by its `type` tag, or else its kind. */
function narrow(error: ValueError): ValueError {
  const { schema, value } = error;
  if (!KindGuard.IsUnion(schema) || typeof value !== 'object' || value === null) return error;
  const tags = schema.anyOf.map((variant) => (KindGuard.IsObject(variant) ? variant.properties.type : undefined));
  const tagged = tags.every((tag) => KindGuard.IsLiteral(tag));
  const given = (value as { type?: unknown }).type;
  const meant = tagged
    ? tags.findIndex((tag) => tag?.const === given)
    : schema.anyOf.findIndex((variant) => variant.type === (Array.isArray(value) ? 'array' : 'object'));
  const inner = error.errors[meant]?.First();
  if (inner) return narrow(inner);
  if (!tagged) return error;
  return { ...error, path: `${error.path}/type`, schema: { ...schema, anyOf: tags }, value: given };
}

function complaint({ type, schema, value }: ValueError): string {
  if (type === ValueErrorType.ObjectAdditionalProperties) {
    const known = Object.keys(schema.properties ?? {});
    return known.length ? `is not a known key. Choose from ${known.join(', ')}` : 'is not a known key';
  }
  if (value === undefined) return 'is missing';
  switch (type) {
    case ValueErrorType.StringMaxLength:
      return `must have at most ${schema.maxLength} characters`;
    case ValueErrorType.StringMinLength:
      return schema.minLength === 1 ? 'must not be empty' : `must have at least ${schema.minLength} characters`;
    case ValueErrorType.StringPattern:
      return `must ${schema.patternInWords ? `be ${schema.patternInWords}` : `match ${schema.pattern}`}, not ${show(value)}`;
    case ValueErrorType.ArrayMaxItems:
      return `must have at most ${schema.maxItems} items`;
    case ValueErrorType.ArrayMinItems:
      return schema.minItems === 1 ? 'must not be empty' : `must have at least ${schema.minItems} items`;
    case ValueErrorType.ArrayUniqueItems:
      return 'must not hold an item twice';
    case ValueErrorType.ObjectMaxProperties:
      return `must have at most ${schema.maxProperties} keys`;
    case ValueErrorType.IntegerMinimum:
    case ValueErrorType.IntegerMaximum:
    case ValueErrorType.NumberMinimum:
    case ValueErrorType.NumberMaximum:
      return `must be ${rangeOf(schema)}, not ${show(value)}`;
    default:
      return `must be ${describe(schema)}, not ${show(value)}`;
  }
}

const kinds: Record<string, string> = {
  string: 'text',
  number: 'a number',
  integer: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
  null: 'null',
};

function describe(schema: TSchema): string {
  if (KindGuard.IsLiteral(schema)) return JSON.stringify(schema.const);
  if (KindGuard.IsUnion(schema)) {
    return new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(new Set(schema.anyOf.map(describe)));
  }
  const [kind, range] = [kinds[schema.type] ?? 'something else', rangeOf(schema)];
  return range ? `${kind} (${range})` : kind;
}

function rangeOf({ minimum, maximum, exclusiveMinimum }: TSchema): string {
  if (minimum !== undefined && maximum !== undefined) return `between ${minimum} and ${maximum}`;
  const bounds = Object.entries({ above: exclusiveMinimum, 'at least': minimum, 'at most': maximum });
  return bounds.flatMap(([words, bound]) => (bound === undefined ? [] : `${words} ${bound}`)).join(' and ');
}

function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(shorten(value));
  if (typeof value !== 'object' || value === null) return String(value);
  return Array.isArray(value) ? 'a list' : 'an object';
}

const shorten = (text: string): string => (text.length > 80 ? `${text.slice(0, 79)}…` : text);
