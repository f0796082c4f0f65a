// What a file in routes/ needs to declare its part of the API.
import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import { type Static, type TSchema, Type } from '@sinclair/typebox';
import type { FastifyBaseLogger, FastifyInstance, FastifyTypeProvider } from 'fastify';
import type { Scope } from '../../protocols/common/scope.ts';
import type { Capability } from '../../protocols/desktop/capability.ts';
import type { Access } from '../desktop/access.ts';

/** A capability; or no credential at all; or a caller on the control socket, which only the desktop's user can open. */
export type Need = Capability | 'nothing' | 'control-socket';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** Checked before the body is read. A route without it stops the server from starting. */
    needs?: Need;
    /** The log names each change, and with this gives its body too. Not for what may hold a secret. */
    logsBody?: boolean;
    /** How many requests the holders of one token may have open on this route. */
    atOnce?: number;
  }
  interface FastifyRequest {
    /** What the caller may see and do. */
    access: Access;
    /** Closes once the answer is sent, or the caller has left. */
    scope: Scope;
  }
  interface FastifySchema {
    summary?: string;
    description?: string;
    /** Media types other than JSON, for the OpenAPI document. */
    consumes?: readonly string[];
    produces?: readonly string[];
  }
}

interface TypeBoxProvider extends FastifyTypeProvider {
  validator: this['schema'] extends TSchema ? Static<this['schema']> : unknown;
  serializer: unknown;
}

/**
 * Fastify, with requests typed by their TypeBox schemas. Paths count from `/api/v1`. Each file of routes gets an
 * instance of its own, so its body parsers and hooks reach no other. A thrown `WaypaneError` becomes the answer.
 */
export type Api = FastifyInstance<Server, IncomingMessage, ServerResponse, FastifyBaseLogger, TypeBoxProvider>;

/** The `response` of a route that answers 204. */
export const noContent = { 204: Type.Null({ description: 'Done.' }) };

/** The `response` of a route that answers with something other than JSON. */
export const binary = (description: string) => ({ 200: Type.String({ format: 'binary', description }) });
