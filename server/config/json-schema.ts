import { Config } from '../../protocols/config/index.ts';

interface ObjectSchema {
  required?: string[];
  properties?: Record<string, object>;
}

/** The config file's JSON schema, for editors. In the file, a key that has a default may be left out. */
export function configJsonSchema(): string {
  const schema = { $schema: 'http://json-schema.org/draft-07/schema#', title: 'waypane', allowTrailingCommas: true };
  const relax = (_key: string, value: ObjectSchema | null): unknown => {
    if (!Array.isArray(value?.required)) return value;
    const required = value.required.filter((key) => !('default' in (value.properties?.[key] ?? {})));
    return { ...value, required: required.length ? required : undefined };
  };
  return `${JSON.stringify({ ...schema, ...Config }, relax, 2)}\n`;
}
