import { Type } from '@sinclair/typebox';
import { Link, LinkRequest, NewLink, ViewerInfo } from '../../../protocols/api/sharing.ts';
import { WaypaneError } from '../../../protocols/common/errors.ts';
import { Id } from '../../../protocols/common/schema.ts';
import { CloseCode } from '../../../protocols/viewer/handshake.ts';
import type { Context } from '../context.ts';
import { type Api, noContent } from '../route.ts';

const config = { needs: 'admin' } as const;

export function sharingRoutes(api: Api, { desktop, credentials, viewers, figures, pageUrl, isLocal }: Context): void {
  api.get(
    '/links',
    { config, schema: { summary: 'List the links that still work', response: { 200: Type.Array(Link) } } },
    () => credentials.links,
  );

  api.post(
    '/links',
    {
      config: { ...config, logsBody: true },
      schema: { summary: 'Make a link', body: LinkRequest, response: { 201: NewLink } },
    },
    async ({ body, access, caller, raw }, reply) => {
      if (body.window !== undefined && body.role === 'admin') {
        throw new WaypaneError('invalid', 'A link for one window has the role view or control.', { field: 'role' });
      }
      if (body.window !== undefined && !access.state.windows.some(({ id }) => id === body.window)) {
        throw new WaypaneError('not-found', `There is no window ${body.window}.`, { field: 'window' });
      }
      const [link, token] = await credentials.createLink(body);
      const url = `${pageUrl(isLocal(raw) ? undefined : caller)}#token=${token}`;
      return reply.code(201).send({ ...link, token, url } satisfies NewLink);
    },
  );

  api.delete(
    '/links/:id',
    {
      config,
      schema: {
        summary: 'Revoke a link, and disconnect whoever came by it',
        params: Type.Object({ id: Type.String({ maxLength: 64 }) }),
        response: noContent,
      },
    },
    async ({ params }, reply) => {
      await credentials.revokeLink(params.id);
      return reply.code(204).send();
    },
  );

  const stopFollowing = desktop.on('change', (state, before) => {
    if (state.windows === before.windows) return;
    for (const { id, window } of credentials.links) {
      if (window !== null && !desktop.window(window)) void credentials.revokeLink(id);
    }
  });
  api.addHook('onClose', async () => stopFollowing());

  api.get(
    '/viewers',
    { config, schema: { summary: 'List the connected browsers', response: { 200: Type.Array(ViewerInfo) } } },
    () => figures.all(),
  );

  api.delete(
    '/viewers/:id',
    {
      config,
      schema: {
        summary: 'Disconnect a viewer',
        description: 'Its browser is signed out, and needs its link to come back.',
        params: Type.Object({ id: Id }),
        response: noContent,
      },
    },
    async ({ params, admission }, reply) => {
      const viewer = viewers.get(params.id);
      if (!viewer) throw new WaypaneError('not-found', `There is no viewer ${params.id}.`);
      viewer.end(CloseCode.dismissed, 'An admin has disconnected you.');
      // Admins who close another tab of their own stay signed in.
      const { session } = viewer.arrival.admission;
      if (session && session !== admission.session) await credentials.closeSession(session);
      return reply.code(204).send();
    },
  );
}
