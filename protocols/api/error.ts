import { type Static, Type } from '@sinclair/typebox';
import { type ErrorCode, errorStatus } from '../common/errors.ts';
import { OneOf } from '../common/schema.ts';

export const ErrorBody = Type.Object(
  {
    error: Type.Object({
      code: OneOf([...(Object.keys(errorStatus) as ErrorCode[]), 'internal']),
      message: Type.String({ description: 'The cause, then the way out.' }),
      field: Type.Optional(Type.String({ description: 'The part of the request that is at fault.' })),
    }),
  },
  { description: 'Why a request was refused.' },
);
export type ErrorBody = Static<typeof ErrorBody>;
