import { expect } from 'vitest';
import { OrgKdePlasmaVirtualDesktopManagement } from '../../../protocols/wayland/index.ts';
import { test } from '../testing/compositor.ts';

test('a pager lists, adds and removes workspaces', async ({ trusted, desktop }) => {
  desktop.run({ type: 'set-workspaces', count: 2, rows: 2 });
  const manager = trusted.bind(OrgKdePlasmaVirtualDesktopManagement);
  expect(await trusted.take(manager)).toEqual([
    ['desktopCreated', 'workspace-1', 0],
    ['desktopCreated', 'workspace-2', 1],
    ['rows', 2],
    ['done'],
  ]);

  manager.requestCreateVirtualDesktop('Mail', 1);
  manager.requestCreateVirtualDesktop('x'.repeat(500), 0xffff_ffff);
  manager.requestRemoveVirtualDesktop('workspace-1');
  manager.requestRemoveVirtualDesktop('workspace-1');

  expect((await trusted.take(manager)).filter(([name]) => name !== 'done')).toEqual([
    ['desktopCreated', 'workspace-5', 1],
    ['desktopCreated', 'workspace-6', 3],
    ['desktopRemoved', 'workspace-1'],
  ]);
  expect(desktop.state.workspaces.list[0].name).toBe('Mail');
});

test('a workspace is activated, renamed and removed', async ({ trusted, desktop }) => {
  const second = trusted.bind(OrgKdePlasmaVirtualDesktopManagement).getVirtualDesktop('workspace-2');
  expect(await trusted.take(second)).toEqual([
    ['desktopId', 'workspace-2'],
    ['name', 'Workspace 2'],
    ['deactivated'],
    ['done'],
  ]);

  second.requestActivate();
  expect(await trusted.take(second)).toEqual([['activated'], ['done']]);
  expect(desktop.state.workspaces.current).toBe(1);

  desktop.run({ type: 'set-workspaces', names: ['', 'Mail'] });
  desktop.run({ type: 'remove-workspace', workspace: 1 });
  second.requestActivate();
  expect(await trusted.take(second)).toEqual([['name', 'Mail'], ['done'], ['removed']]);
});

test('a workspace that is gone already says so', async ({ trusted }) => {
  const gone = trusted.bind(OrgKdePlasmaVirtualDesktopManagement).getVirtualDesktop('workspace-99');

  expect(await trusted.take(gone)).toEqual([['removed']]);
});
