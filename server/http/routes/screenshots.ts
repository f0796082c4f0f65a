import { SubjectQuery } from '../../../protocols/api/capture.ts';
import { screenshotPng } from '../../stream/screenshot.ts';
import type { Context } from '../context.ts';
import { type Api, binary } from '../route.ts';

export function screenshotRoutes(api: Api, { pictures }: Context): void {
  // One at a time, so that a burst of requests holds one raw picture in memory and not one each.
  let turn: Promise<unknown> = Promise.resolve();

  api.get(
    '/screenshot.png',
    {
      config: { needs: 'view', atOnce: 200 },
      schema: {
        summary: 'Take a screenshot of the desktop, an output or a window',
        description: 'It shows what applications drew. Title bars and the panel are the browser’s, and are left out.',
        querystring: SubjectQuery,
        produces: ['image/png'],
        response: binary('The picture.'),
      },
    },
    async ({ access, scope, query: { window, output } }, reply) => {
      const taking = turn.then(() => (scope.closed ? null : screenshotPng(access.state, pictures, { window, output })));
      turn = taking.catch(() => undefined);
      const png = await taking;
      return reply.type('image/png').send(png);
    },
  );
}
