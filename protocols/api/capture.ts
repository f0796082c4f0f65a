import { Type } from '@sinclair/typebox';
import { Id, Strict } from '../common/schema.ts';

/** What a screenshot or a recording shows. With neither key, the whole desktop. Cache-busting keys are let be. */
export const SubjectQuery = Type.Object({
  window: Type.Optional(Id),
  output: Type.Optional(Type.String({ maxLength: 64, description: 'The name of an output.' })),
});

export const RecordingQuery = Strict({
  ...SubjectQuery.properties,
  fps: Type.Integer({ minimum: 1, maximum: 60, default: 30, description: 'The most frames a second.' }),
  seconds: Type.Optional(Type.Number({ minimum: 0.1, maximum: 86_400, description: 'Ends it after this long.' })),
});
