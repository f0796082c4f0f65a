import { text } from 'node:stream/consumers';
import { readFrom, sourceOf } from '../pipes.ts';

/** A source of `{ type: text or bytes }`. */
export const offering = (data) => sourceOf(new Map(Object.entries(data).map(([type, it]) => [type, Buffer.from(it)])));

/** What a selection holds as `type`; undefined unless it offers that. */
export const pasted = async ({ source }, type = 'text/plain') =>
  source?.types.includes(type) ? text(readFrom(source, type)) : undefined;
