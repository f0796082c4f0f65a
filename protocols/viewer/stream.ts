import { Type } from '@sinclair/typebox';
import { Id, OneOf } from '../common/schema.ts';
import { request } from './link.ts';

const Views = Type.Array(Id, { maxItems: 4096 });

export const streamRequests = {
  /** All that the page shows now, and whether it can decode H.264. */
  watch: request('view', { full: Views, thumbnails: Views, h264: Type.Boolean() }),
  /** A decoder failed. A film goes on from a key frame; the stream starts over. */
  'decoder-fault': request('view', { of: OneOf(['film', 'stream']) }),
};

export type StreamEvents = Record<never, never>;
