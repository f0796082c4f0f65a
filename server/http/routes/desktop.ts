import { Type } from '@sinclair/typebox';
import { ClientInfo, DesktopInfo, Status, WorkspacesInfo } from '../../../protocols/api/desktop.ts';
import type { Workspaces } from '../../../protocols/desktop/state.ts';
import { version } from '../../base/version.ts';
import { listClients } from '../client-info.ts';
import type { Context } from '../context.ts';
import { type Api, noContent } from '../route.ts';
import { applicationWindows } from '../window-info.ts';

export const workspacesInfo = ({ list, ...rest }: Workspaces): WorkspacesInfo => ({
  names: list.map(({ name }) => name),
  ...rest,
});

export function desktopRoutes(api: Api, context: Context): void {
  const { desktop, compositor, paths, viewers, isLocal, pageUrl, shutDown } = context;

  api.get(
    '/desktop',
    {
      config: { needs: 'admin' },
      schema: { summary: 'Say where applications connect', response: { 200: DesktopInfo } },
    },
    (): DesktopInfo => context.addresses,
  );

  api.get(
    '/status',
    { config: { needs: 'admin' }, schema: { summary: 'Describe the server', response: { 200: Status } } },
    ({ raw, caller }): Status => ({
      name: paths.name,
      version,
      pid: process.pid,
      url: pageUrl(isLocal(raw) ? undefined : caller),
      startedAt: new Date(performance.timeOrigin).toISOString(),
      kiosk: desktop.state.kiosk,
      locked: desktop.state.locked,
      windows: applicationWindows(desktop.state).length,
      viewers: viewers.all.length,
      memoryBytes: process.memoryUsage.rss(),
    }),
  );

  api.get(
    '/workspaces',
    { config: { needs: 'view' }, schema: { summary: 'Describe the workspaces', response: { 200: WorkspacesInfo } } },
    ({ access }) => workspacesInfo(access.state.workspaces),
  );

  api.get(
    '/clients',
    {
      config: { needs: 'admin' },
      schema: { summary: 'List the Wayland clients and their memory', response: { 200: Type.Array(ClientInfo) } },
    },
    () => listClients(compositor.display),
  );

  api.post(
    '/stop',
    { config: { needs: 'admin' }, schema: { summary: 'Stop the desktop and its applications', response: noContent } },
    ({ scope }, reply) => {
      scope.own(shutDown);
      return reply.code(204).send();
    },
  );
}
