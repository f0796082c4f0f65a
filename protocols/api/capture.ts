import { Type } from '@sinclair/typebox';
import { Id } from '../common/schema.ts';

/** What a screenshot or a recording shows. With neither key, the whole desktop. */
export const SubjectQuery = Type.Object({
  window: Type.Optional(Id),
  output: Type.Optional(Type.String({ maxLength: 64, description: 'The name of an output.' })),
});
