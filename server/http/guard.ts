// What every HTTP request passes before its route: perimeter, response headers, sign-in and capability.
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { WaypaneError } from '../../protocols/common/errors.ts';
import { type Cleanup, Scope } from '../../protocols/common/scope.ts';
import type { Context } from './context.ts';
import type { Admission } from './doorman.ts';
import type { Caller } from './perimeter.ts';

declare module 'fastify' {
  interface FastifyRequest {
    caller: Caller;
    admission: Admission;
  }
}

export const apiPrefix = '/api/v1';

/** For all but the pages, which bring their own: an SVG icon or an uploaded file that is opened by itself runs nothing. */
const inertPolicy = "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'; sandbox allow-downloads";

export function guard(app: FastifyInstance, { perimeter, doorman, isLocal, log }: Context): void {
  for (const name of ['caller', 'admission', 'access', 'scope']) app.decorateRequest(name);
  const open = new Map<string, number>();

  app.addHook('onRoute', ({ method, url, config }) => {
    if (!config?.needs) throw new Error(`${String(method)} ${url} does not say what it needs.`);
  });

  app.addHook('onRequest', async (request, reply) => {
    const { needs = 'nothing', atOnce } = request.routeOptions.config;
    const { origin } = request.headers;
    const scope = (request.scope = new Scope());
    reply.raw.once('close', () => scope.close());
    request.caller = perimeter.callerOf(request.raw);
    reply.headers({
      'cache-control': 'no-store',
      'content-security-policy': inertPolicy,
      'referrer-policy': 'same-origin',
      'x-content-type-options': 'nosniff',
      vary: 'Origin',
    });
    if (origin !== undefined && perimeter.mayEmbed(origin)) reply.header('access-control-allow-origin', origin);

    // Probes come by whatever name the orchestrator likes.
    if (!isLocal(request.raw) && request.routeOptions.url !== '/healthz') perimeter.checkHost(request.caller);
    if (request.routeOptions.url?.startsWith(apiPrefix)) perimeter.checkOrigin(origin, request.caller);
    if (needs === 'nothing') return;

    const admission = isLocal(request.raw) ? doorman.admitOwner() : admit(request);
    request.admission = admission;
    request.access = admission.access;
    if (needs !== 'control-socket') admission.access.require(needs);
    else if (!isLocal(request.raw)) throw new WaypaneError('forbidden', 'This is for the command line only.');

    if (atOnce) scope.own(takePlace(`${admission.source} ${request.routeOptions.url}`, atOnce));

    // Event streams, recordings and transfers end with their credential. Signing out must still get its answer.
    if (request.method !== 'DELETE') scope.own(doorman.onRevoked(admission, () => reply.raw.destroy()));
  });

  app.addHook('onResponse', async ({ method, url, admission, caller, routeOptions, body }, { statusCode: status }) => {
    const path = pathOf(url);
    if (!admission || ['GET', 'HEAD'].includes(method) || path === `${apiPrefix}/tickets`) return;
    const who = { by: admission.name, role: admission.grant.role, address: caller.address || undefined };
    log.info({ ...who, status, ...(routeOptions.config.logsBody && status < 300 && { body }) }, `${method} ${path}`);
  });

  app.options(`${apiPrefix}/*`, { config: { needs: 'nothing' } }, (_, reply) =>
    reply
      .code(204)
      .headers({
        'access-control-allow-methods': 'GET, POST, PUT, PATCH, DELETE',
        'access-control-allow-headers': 'Authorization, Content-Type',
        'access-control-max-age': 3600,
      })
      .send(),
  );

  function takePlace(key: string, limit: number): Cleanup {
    const count = open.get(key) ?? 0;
    if (count >= limit) throw new WaypaneError('too-many', `${limit} such requests are open already. End some first.`);
    open.set(key, count + 1);
    return () => {
      const left = (open.get(key) ?? 0) - 1;
      if (left > 0) open.set(key, left);
      else open.delete(key);
    };
  }

  function admit({ method, url, headers, query, caller }: FastifyRequest): Admission {
    const { ticket } = query as { ticket?: unknown };
    if (typeof ticket === 'string' && ['GET', 'HEAD'].includes(method)) {
      // It is no part of the route's own query.
      delete (query as { ticket?: unknown }).ticket;
      return doorman.admitTicket(ticket, pathOf(url).slice(apiPrefix.length));
    }
    // A proxy names the user even on a request that another site's <img> caused, and those carry no origin.
    const foreign = headers.origin === undefined && /^(cross|same)-site$/.test(String(headers['sec-fetch-site']));
    const secret = /^Bearer +(.+)$/i.exec(headers.authorization ?? '')?.[1] ?? null;
    return doorman.admit(secret, foreign ? { ...caller, user: null } : caller);
  }
}

export const pathOf = (url: string): string => url.split('?', 1)[0] ?? '';
