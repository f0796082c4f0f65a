import { Type } from '@sinclair/typebox';
import { Session } from '../../../protocols/api/sharing.ts';
import { Strict } from '../../../protocols/common/schema.ts';
import type { Context } from '../context.ts';
import { type Api, noContent } from '../route.ts';

export function sessionRoutes(api: Api, { doorman, credentials }: Context): void {
  api.post(
    '/session',
    {
      config: { needs: 'nothing' },
      bodyLimit: 8192,
      schema: {
        summary: 'Sign a browser in',
        description: 'Exchanges a token for a credential, so that the browser need not keep the token.',
        body: Strict({ token: Type.String({ maxLength: 1024 }) }),
        response: { 200: Session },
      },
    },
    ({ body: { token }, caller }): Session => {
      const admission = doorman.admit(token, { ...caller, user: null });
      // A credential gives no second one, which would outlive its revocation.
      return { credential: admission.session ? token : credentials.openSession(admission), grant: admission.grant };
    },
  );

  api.delete(
    '/session',
    { config: { needs: 'view' }, schema: { summary: 'Revoke the credential of this request', response: noContent } },
    async ({ admission: { session } }, reply) => {
      if (session) await credentials.closeSession(session);
      return reply.code(204).send();
    },
  );

  api.delete(
    '/sessions',
    { config: { needs: 'admin' }, schema: { summary: 'Sign every browser out', response: noContent } },
    async (_, reply) => {
      await credentials.closeAllSessions();
      return reply.code(204).send();
    },
  );

  api.post(
    '/tickets',
    {
      config: { needs: 'view' },
      schema: {
        summary: 'Get a ticket for one path',
        description: 'For a minute, a GET of that path with `?ticket=` needs no header, and has the caller’s rights.',
        body: Strict({
          path: Type.String({ maxLength: 2048, description: 'Escaped, and from /api/v1: /files/a%20b' }),
        }),
        response: { 200: Type.Object({ ticket: Type.String() }) },
      },
    },
    ({ admission, body }) => ({ ticket: doorman.issueTicket(admission, body.path) }),
  );
}
