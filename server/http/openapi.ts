import { KindGuard } from '@sinclair/typebox';
import Fastify, { type FastifyInstance, type FastifySchema, type RouteOptions } from 'fastify';
import { ErrorBody } from '../../protocols/api/error.ts';
import { version } from '../base/version.ts';
import { withoutAjv } from './app.ts';
import { apiPrefix } from './guard.ts';

const refusal = { description: ErrorBody.description, content: { 'application/json': { schema: ErrorBody } } };

/** What only waypane's own pages and command line call. These are no part of the API, and may change. */
const internal = ['session', 'tickets', 'effects', 'wallpaper', 'control'];

const isPublic = (url: string): boolean =>
  url.startsWith(`${apiPrefix}/`) && !internal.some((name) => `${url}/`.startsWith(`${apiPrefix}/${name}/`));

/** Serves the OpenAPI document of the routes that are declared after this. */
export function openApi(app: FastifyInstance): void {
  const routes: RouteOptions[] = [];
  app.addHook('onRoute', (route) => {
    if (isPublic(route.url) && route.method !== 'HEAD') routes.push({ ...route });
  });

  let document: Promise<object> | undefined;
  app.get(
    `${apiPrefix}/openapi.json`,
    { config: { needs: 'nothing' }, schema: { summary: 'Get this document' } },
    () => (document ??= describe(routes)),
  );
}

/** On a copy of the routes, so that a desktop whose document nobody asks for never loads the generator. */
async function describe(routes: readonly RouteOptions[]): Promise<object> {
  const copy = Fastify({ schemaController: withoutAjv });
  await copy.register(import('@fastify/swagger'), {
    openapi: {
      openapi: '3.1.0',
      info: { title: 'waypane', version },
      components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
    },
    convertConstToEnum: false,
  });
  for (const { method, url, schema, config } of routes) {
    const isOpen = config?.needs === 'nothing';
    const response = { ...(schema?.response ?? { '2xx': { description: 'Done.' } }), default: refusal };
    const extra = isOpen ? { security: [] } : { security: [{ token: [] }], 'x-capability': config?.needs };
    copy.route({
      method,
      url,
      schema: { ...schema, ...withOptionalDefaults(schema), response, ...extra },
      handler: () => undefined,
    });
  }
  await copy.ready();
  // Relative to the document, which holds below any base path.
  return { ...copy.swagger(), servers: [{ url: '../..' }] };
}

/** A handler can count on a parameter that has a default, and a caller need not give it. */
function withOptionalDefaults({ querystring }: FastifySchema = {}): FastifySchema {
  if (!KindGuard.IsObject(querystring)) return {};
  const required = querystring.required?.filter((key: string) => querystring.properties[key]?.default === undefined);
  return { querystring: { ...querystring, required } };
}
