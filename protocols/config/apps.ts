import { Type } from '@sinclair/typebox';
import { Nullable, Section } from '../common/schema.ts';

/** No NUL: the kernel ends a string there. */
export const Argument = Type.String({ maxLength: 32_768, pattern: '^[^\\u0000]*$' });

export const appsConfig = {
  apps: Section(
    {
      terminal: Type.Array(Argument, {
        maxItems: 32,
        default: [],
        description: 'The terminal and its arguments. Empty takes the first that is installed.',
      }),
      iconTheme: Type.String({
        pattern: '^[^/\\u0000]{1,64}$',
        default: 'Adwaita',
        description: 'The icon theme that is searched first.',
      }),
      environment: Type.Record(Type.String({ pattern: '^[A-Za-z_][A-Za-z0-9_]*$' }), Nullable(Argument), {
        additionalProperties: false,
        maxProperties: 256,
        default: {},
        description: 'Variables for every application. null removes one.',
      }),
    },
    'How applications are started.',
  ),
  kiosk: Section(
    {
      resetAfter: Type.Number({
        minimum: 0,
        maximum: 86_400,
        default: 0,
        description: 'Seconds without input after which the application starts afresh, with an empty home. 0 is never.',
      }),
      resetWarning: Type.Number({
        minimum: 0,
        maximum: 3600,
        default: 20,
        description: 'For how many of those seconds the page warns.',
      }),
    },
    'The kiosk that --kiosk starts.',
  ),
};
