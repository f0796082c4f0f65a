import { Type } from '@sinclair/typebox';
import { WaypaneError } from '../../../protocols/common/errors.ts';
import { Nullable, Strict } from '../../../protocols/common/schema.ts';
import { Argument } from '../../../protocols/config/apps.ts';
import { Application } from '../../../protocols/viewer/apps.ts';
import type { Apps } from '../../apps/index.ts';
import type { Api } from '../route.ts';

const { Optional } = Type;
const Name = Type.String({ minLength: 1, maxLength: 256 });

const LaunchRequest = Strict({
  command: Optional(Type.Array(Argument, { maxItems: 1024, description: 'A program and its arguments. No shell.' })),
  cwd: Optional(Type.String({ pattern: '^/[^\\u0000]*$', maxLength: 4096, description: 'Where the command runs.' })),
  application: Optional(Type.String({ ...Name, description: 'The id of a desktop entry, in place of a command.' })),
  action: Optional(Name),
  files: Optional(Type.Array(Argument, { maxItems: 64, description: 'Absolute paths or URIs, for the application.' })),
});

const Launched = Strict({ pid: Nullable(Type.Integer(), { description: 'Null if D-Bus started it.' }) });

export function appRoutes(api: Api, { apps }: { apps: Apps }): void {
  api.get(
    '/applications',
    {
      config: { needs: 'view-desktop' },
      schema: { summary: 'List the installed applications', response: { 200: Type.Array(Application) } },
    },
    (request) => apps.catalog.list(request.headers['accept-language']),
  );

  api.post(
    '/launch',
    {
      config: { needs: 'launch' },
      schema: {
        summary: 'Start a command or an application',
        description: 'With neither, it opens a terminal.',
        body: LaunchRequest,
        response: { 201: Launched },
      },
    },
    async ({ body }, reply) => {
      const { command = [], cwd, application, action, files } = body;
      const stray = (application ? ['command', 'cwd'] : ['action', 'files']).find((key) => key in body);
      if (stray) {
        const problem = `${stray} ${application ? 'does not go with' : 'needs an'} application.`;
        throw new WaypaneError('invalid', problem, { field: stray });
      }
      const { pid } = await (application
        ? apps.launcher.open({ application, action, files })
        : apps.launcher.run({ command, cwd }));
      return reply.code(201).send({ pid });
    },
  );

  api.get(
    '/icons/:name',
    {
      config: { needs: 'view-desktop' },
      schema: {
        summary: 'Get an icon by its name, or by a window’s application id',
        description: 'The status is 204 if there is none.',
        params: Type.Object({ name: Name }),
        querystring: Type.Object({ size: Optional(Type.Integer({ minimum: 1, maximum: 1024 })) }),
        produces: ['image/png', 'image/svg+xml', 'image/jpeg', 'image/webp'],
      },
    },
    async ({ params: { name }, query: { size = 48 } }, reply) => {
      const image = (await apps.notifications.image(name)) ?? (await apps.icons.find(name, size));
      if (!image) return reply.code(204).send();
      // An SVG may hold scripts, which must never run with the desktop's origin.
      return reply.type(image.type).header('content-security-policy', "default-src 'none'; sandbox").send(image.bytes);
    },
  );
}
