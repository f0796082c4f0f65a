import { type Entrances, HandOver } from '../../../protocols/api/control.ts';
import type { Context } from '../context.ts';
import type { Api } from '../route.ts';

export const entrancesOf = ({ credentials, pageUrl, port }: Context): Entrances => ({
  url: pageUrl(),
  port,
  adminToken: credentials.adminToken,
  tokenWasChosen: credentials.tokenWasChosen,
  kioskToken: credentials.kioskToken,
});

export function controlRoutes(api: Api, context: Context): void {
  const config = { needs: 'control-socket' } as const;

  api.get('/control/entrances', { config }, () => entrancesOf(context));

  api.get('/control/environment', { config }, () => context.apps.environment);

  api.post('/control/hand-over', { config, schema: { body: HandOver } }, async ({ body }) => {
    await context.apps.start(body);
    return entrancesOf(context);
  });
}
