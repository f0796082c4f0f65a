import { type Static, Type } from '@sinclair/typebox';
import { Strict } from '../common/schema.ts';
import { EffectId } from '../config/shell.ts';

/** One of the user's effects: `effects/ID.js` in the config folder. */
export const EffectFile = Strict({
  id: EffectId,
  version: Type.String({ description: 'Changes whenever the file does.' }),
});
export type EffectFile = Static<typeof EffectFile>;
