import { Nullable, OneOf } from '../common/schema.ts';
import { request } from './link.ts';
import { codings } from './sound-packet.ts';

export const soundRequests = {
  /** Asks for the desktop's sound in the best coding that the page can decode, or with null for none. */
  listen: request('view', { coding: Nullable(OneOf(codings)) }),
};

export interface SoundEvents {
  /** Whether this desktop has a sound server at all. */
  sound: { available: boolean };
}
