import type { IncomingMessage, ServerResponse } from 'node:http';
import { join } from 'node:path';
import { packageRoot } from '../../native/package-root.ts';
import type { Entrances } from '../../protocols/api/control.ts';
import { WaypaneError, errorStatus } from '../../protocols/common/errors.ts';
import { createApp } from './app.ts';
import type { Context, Services } from './context.ts';
import { Credentials } from './credentials.ts';
import { Doorman, safeTokenLength } from './doorman.ts';
import { Figures } from './figures.ts';
import { apiPrefix, guard, pathOf } from './guard.ts';
import { type Handlers, type Listener, urlHost } from './listener.ts';
import { metrics } from './metrics.ts';
import { openApi } from './openapi.ts';
import { loadSite, pages } from './pages.ts';
import { introducePeers } from './peers.ts';
import { type Caller, Perimeter, isLoopback } from './perimeter.ts';
import type { Api } from './route.ts';
import { entrancesOf } from './routes/control.ts';
import { routes } from './routes/index.ts';
import type { SavedOutputs } from './saved-outputs.ts';
import { Viewers } from './viewers.ts';

export interface HttpOptions {
  /** Where browsers arrive. */
  readonly listener: Listener;
  readonly host: string;
  readonly secure: boolean;
  /** With a slash at both ends. */
  readonly basePath: string;
  /** Where the command line arrives. */
  readonly control: Listener;
  /** The admin token, if the user chose one. */
  readonly token: string | undefined;
  readonly savedOutputs: SavedOutputs;
  readonly shutDown: () => void;
  readonly webFolder?: string;
}

export interface Http {
  readonly entrances: Entrances;
  /** Sends the viewers away, finishes recordings and saves what is unsaved. The listeners are the caller's to close. */
  stop(): Promise<void>;
}

/** Serves the pages, the API and the viewers' socket. */
export async function startHttp(services: Services, options: HttpOptions): Promise<Http> {
  const { listener, control, basePath } = options;
  const local = new WeakSet<IncomingMessage>();
  const context = await createContext(services, options, (request) => local.has(request));
  warnOfRisks(options, context);

  const app = createApp(context.log);
  guard(app, context);
  app.get('/healthz', { config: { needs: 'nothing' } }, () => ({ status: 'ok' }));
  metrics(app, context);
  openApi(app);
  pages(app, context);
  for (const declare of routes) app.register(async (api) => declare(api as Api, context), { prefix: apiPrefix });
  await app.ready();

  listener.serve(
    below(basePath, {
      request: app.routing,
      upgrade: (request, socket, head) => context.viewers.upgrade(request, socket, head),
    }),
  );
  control.serve({
    request(request, response) {
      local.add(request);
      app.routing(request, response);
    },
  });

  return {
    entrances: entrancesOf(context),
    async stop() {
      // A successor that waits here finds the name free once the control socket closes.
      control.hold();
      listener.serve({
        request: (_, response) => refuse(response, new WaypaneError('unavailable', 'The desktop is stopping.')),
      });
      context.viewers.close();
      await app.close();
      await context.credentials.close();
    },
  };
}

async function createContext(services: Services, options: HttpOptions, isLocal: Context['isLocal']): Promise<Context> {
  const { desktop, config, paths, log, attach, stream } = services;
  const { host, basePath, token, savedOutputs, shutDown, webFolder = join(packageRoot, 'dist/web') } = options;
  const [site, credentials] = await Promise.all([
    loadSite(webFolder),
    Credentials.load({ stateFolder: paths.state, token, kiosk: desktop.state.kiosk, log }),
  ]);
  const perimeter = new Perimeter(host, () => config.current.network, log);
  const doorman = new Doorman(services, credentials);
  const viewers = new Viewers({ perimeter, doorman, site, attach, log });
  const figures = new Figures(viewers, (viewer) => stream.framesSent(viewer));
  introducePeers(viewers);

  const reachable = host === '0.0.0.0' || host === '::' ? '127.0.0.1' : urlHost(host);
  const own = { secure: options.secure, host: `${reachable}:${options.listener.port}` };
  const pageUrl = ({ secure, host }: Pick<Caller, 'secure' | 'host'> = own): string =>
    config.current.network.publicUrl?.replace(/\/?$/, '/') ?? `${secure ? 'https' : 'http'}://${host}${basePath}`;

  const parts = { site, credentials, perimeter, doorman, viewers, figures, savedOutputs };
  return { ...services, ...parts, isLocal, pageUrl, port: options.listener.port, shutDown };
}

function warnOfRisks({ host, secure, token }: HttpOptions, { log, config }: Context): void {
  if (!secure && !isLoopback(host) && !config.current.network.trustedProxies.length) {
    log.warn(`Listening on ${host} without TLS: others on the network can read tokens and keys. Use --tls or a proxy.`);
  }
  if (token !== undefined && token.length < safeTokenLength) {
    log.warn(`WAYPANE_TOKEN is short enough to be guessed. Use at least ${safeTokenLength} random characters.`);
  }
}

/** Takes the base path off each request, so that no route knows of it. Probes find `/healthz` without it too. */
function below(basePath: string, handlers: Required<Handlers>): Handlers {
  const enter = (request: IncomingMessage): boolean => {
    const { url = '' } = request;
    if (url.startsWith(basePath)) request.url = url.slice(basePath.length - 1);
    return url.startsWith(basePath) || pathOf(url) === '/healthz';
  };
  return {
    upgrade: (request, socket, head) => (enter(request) ? handlers.upgrade(request, socket, head) : socket.destroy()),
    request(request, response) {
      const { url = '' } = request;
      if (enter(request)) return handlers.request(request, response);
      const path = pathOf(url);
      if (`${path}/` === basePath)
        return void response.writeHead(308, { location: basePath + url.slice(path.length) }).end();
      refuse(response, new WaypaneError('not-found', `The desktop is at ${basePath}.`));
    },
  };
}

function refuse(response: ServerResponse, { code, message }: WaypaneError): void {
  response.writeHead(errorStatus[code], { 'content-type': 'application/json' });
  response.end(JSON.stringify({ error: { code, message } }));
}
