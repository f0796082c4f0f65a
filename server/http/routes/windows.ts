import { Type } from '@sinclair/typebox';
import { WindowInfo, WindowQuery } from '../../../protocols/api/windows.ts';
import { WaypaneError } from '../../../protocols/common/errors.ts';
import { Id, Strict } from '../../../protocols/common/schema.ts';
import { UserCommand } from '../../../protocols/desktop/command.ts';
import { type Api, noContent } from '../route.ts';
import { applicationWindows, findWindows, windowInfo } from '../window-info.ts';

const WaitQuery = Strict({
  ...WindowQuery.properties,
  timeout: Type.Number({ minimum: 0, maximum: 3600, default: 30, description: 'In seconds.' }),
});

/** A drag belongs to a viewer, which ends it by leaving. Outputs have routes of their own. */
const notOffered: readonly UserCommand['type'][] = ['begin-interaction', 'end-interaction', 'set-outputs', 'set-power'];
const ApiCommand = Type.Unsafe<UserCommand>(
  Type.Union(UserCommand.anyOf.filter(({ properties }) => !notOffered.includes(properties.type.const))),
);

export function windowRoutes(api: Api): void {
  api.get(
    '/windows',
    {
      config: { needs: 'view' },
      schema: {
        summary: 'List the windows of applications, bottom to top',
        querystring: WindowQuery,
        response: { 200: Type.Array(WindowInfo) },
      },
    },
    ({ access, query }) => findWindows(access.state, query).map(windowInfo),
  );

  api.get(
    '/windows/wait',
    {
      config: { needs: 'view', atOnce: 200 },
      schema: {
        summary: 'Wait for a window',
        description: 'Answers with the topmost match as soon as there is one, or with 408.',
        querystring: WaitQuery,
        response: { 200: WindowInfo },
      },
    },
    ({ access, query, scope }) =>
      new Promise((found, failed) => {
        const look = (): void => {
          const window = findWindows(access.state, query).at(-1);
          if (window) found(windowInfo(window));
        };
        const giveUp = (): void => failed(new WaypaneError('timeout', `No such window came in ${query.timeout} s.`));
        const timer = setTimeout(giveUp, query.timeout * 1000);
        scope.own(() => clearTimeout(timer));
        scope.own(access.watch(look));
        look();
      }),
  );

  api.get(
    '/windows/:id',
    {
      config: { needs: 'view' },
      schema: { summary: 'Describe a window', params: Type.Object({ id: Id }), response: { 200: WindowInfo } },
    },
    ({ access, params }) => {
      const window = applicationWindows(access.state).find(({ id }) => id === params.id);
      if (!window) throw new WaypaneError('not-found', `There is no window ${params.id}.`);
      return windowInfo(window);
    },
  );

  api.post(
    '/commands',
    {
      config: { needs: 'input', logsBody: true },
      schema: {
        summary: 'Change a window or a workspace',
        description: 'The commands that the desktop’s own page sends. Each needs the rights that it needs there.',
        body: ApiCommand,
        response: noContent,
      },
    },
    ({ access, body }, reply) => {
      access.run(body);
      return reply.code(204).send();
    },
  );
}
