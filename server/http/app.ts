// Fastify, set up with our schemas and our one error shape.
import { KindGuard, type TSchema } from '@sinclair/typebox';
import { Check, Default } from '@sinclair/typebox/value';
import Fastify, { type FastifyError, type FastifyInstance, type FastifyReply } from 'fastify';
import type { ErrorBody } from '../../protocols/api/error.ts';
import { WaypaneError, errorStatus } from '../../protocols/common/errors.ts';
import { firstMistake } from '../../protocols/common/mistake.ts';
import type { Log } from '../base/log.ts';
import { pathOf } from './guard.ts';

/** For JSON. Uploads are streamed, and have a limit of their own. */
export const maxBodyBytes = 1024 * 1024;

/** Ajv and fast-json-stringify would compile every route before the first window could show. */
export const withoutAjv = {
  compilersFactory: { buildValidator: () => validator as never, buildSerializer: () => () => JSON.stringify },
};

/** It does not listen: the caller passes requests to its `routing`. */
export function createApp(log: Log): FastifyInstance {
  const app = Fastify({
    bodyLimit: maxBodyBytes,
    // Room for the longest file name, escaped, and for one that is too long to get a proper refusal.
    routerOptions: { maxParamLength: 2400 },
    frameworkErrors: (error, _, reply) => refuse(reply, error),
    schemaController: withoutAjv,
  });

  function refuse(reply: FastifyReply, thrown: unknown): void {
    const known = asRefusal(thrown);
    if (!known) log.error({ err: thrown, route: reply.request.routeOptions.url }, 'A request failed.');
    if (known?.code === 'unauthorized') reply.header('www-authenticate', 'Bearer');
    if (known?.code === 'too-many') reply.header('retry-after', 60);
    const error: ErrorBody['error'] = known
      ? { code: known.code, message: known.message, field: known.field }
      : { code: 'internal', message: 'The server failed. Its log says why.' };
    reply.removeHeader('content-disposition').type('application/json');
    reply.code(known ? errorStatus[known.code] : 500).send({ error });
  }

  app.setErrorHandler((error, _, reply) => refuse(reply, error));
  app.setNotFoundHandler(({ method, url }) => {
    throw new WaypaneError('not-found', `There is no ${method} ${pathOf(url).slice(0, 200)}.`);
  });

  // `curl -d` labels JSON as a form, some clients do not label it, and some label an empty body as JSON.
  const parseJson = app.getDefaultJsonParser('error', 'error');
  app.removeAllContentTypeParsers();
  app.addContentTypeParser<string>('*', { parseAs: 'string' }, (request, text, done) =>
    text ? parseJson(request, text, done) : done(null, undefined),
  );
  return app;
}

function validator({ schema, httpPart }: { schema: TSchema; httpPart: string }) {
  return (given: unknown): { value: unknown } | { error: Error } => {
    const value = Default(schema, httpPart === 'body' ? (given ?? undefined) : fromText(schema, given));
    const mistake = Check(schema, value) ? undefined : firstMistake(schema, value, 'The body');
    if (!mistake) return { value };
    // The items of a list are known by its title: `outputs[1].scale`.
    const list = mistake.field.startsWith('[') ? (schema.title ?? '') : '';
    return { error: new WaypaneError('invalid', list + mistake.message, { field: list + mistake.field || undefined }) };
  };
}

/** Paths and queries hold only text. What is not exactly a number or a truth value stays text, and is refused. */
function fromText(schema: TSchema, given: unknown): unknown {
  if (!KindGuard.IsObject(schema)) return given;
  const entries = Object.entries(given as Record<string, unknown>).map(([key, text]) => {
    const type: unknown = schema.properties[key]?.type;
    if (typeof text !== 'string') return [key, text];
    if ((type === 'integer' || type === 'number') && /^-?\d+(\.\d+)?$/.test(text)) return [key, Number(text)];
    if (type === 'boolean' && /^(true|false)$/.test(text)) return [key, text === 'true'];
    return [key, type === 'array' ? text.split(',') : text];
  });
  return Object.fromEntries(entries);
}

function asRefusal(thrown: unknown): WaypaneError | undefined {
  if (thrown instanceof WaypaneError) return thrown;
  const { code, statusCode = 500, message } = (thrown ?? {}) as FastifyError;
  switch (code) {
    case 'FST_ERR_CTP_BODY_TOO_LARGE':
      return new WaypaneError('too-large', 'The body is larger than this route takes.');
    case 'FST_ERR_CTP_INVALID_MEDIA_TYPE':
      return new WaypaneError('invalid', 'The Content-Type header must name a media type, or be left out.');
    case 'FST_ERR_CTP_INVALID_JSON_BODY':
      return new WaypaneError('invalid', 'The body is not valid JSON.');
    case 'FST_ERR_BAD_URL':
      return new WaypaneError('invalid', 'The address is not properly escaped.');
    default:
      return statusCode < 500 ? new WaypaneError(statusCode === 404 ? 'not-found' : 'invalid', message) : undefined;
  }
}
