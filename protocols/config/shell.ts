import { Type } from '@sinclair/typebox';
import { OneOf, Section } from '../common/schema.ts';

export const maxEffects = 64;

export const EffectId = Type.String({ pattern: '^[A-Za-z0-9][A-Za-z0-9_-]{0,63}$' });

export const shellConfig = {
  appearance: Section(
    {
      theme: OneOf(['system', 'light', 'dark'], { default: 'system', description: '`system` follows the browser.' }),
      accent: OneOf(['blue', 'teal', 'green', 'orange', 'pink', 'purple'], { default: 'blue' }),
      wallpaper: Type.String({
        pattern: '^(dunes|tide|forest|plain|/.+)$',
        maxLength: 4096,
        default: 'tide',
        description: 'dunes, tide, forest, plain, or the absolute path of a PNG, JPEG or WebP picture.',
      }),
    },
    'How the desktop looks.',
  ),
  effects: Type.Record(EffectId, Type.Boolean(), {
    additionalProperties: false,
    maxProperties: maxEffects,
    default: {},
    description: 'Turns effects on or off by name. One that is left out follows its manifest.',
  }),
};
