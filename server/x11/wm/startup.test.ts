import { expect } from 'vitest';
import { test as base } from '../testing/x11.ts';

const test = base.extend({
  announce: async ({ puppet }, use) => {
    const sender = await puppet`create({}, mapped=False)`;
    await use(async (...messages) => {
      for (const message of messages) await puppet`announce(${sender}, ${message})`;
    });
  },
  launches: async ({ desktop }, use) => use(() => desktop.state.launches),
});

test('a launch shows until its window comes, on the workspace that it names', async ({
  open,
  announce,
  launches,
  desktop,
}) => {
  await announce('new: ID=one NAME="Text \\"Editor\\"" BIN=/usr/bin/edit SCREEN=0');
  await expect.poll(launches).toMatchObject([{ id: 'one', name: 'Text "Editor"', appIds: ['edit'] }]);
  await announce('change: ID=one ICON=my\\ icon DESKTOP=2');
  await expect.poll(launches).toMatchObject([{ name: 'Text "Editor"', icon: 'my icon', workspace: 2 }]);
  expect((await open({ _NET_STARTUP_ID: 'one' })).model.workspace).toBe(2);
  expect(launches()).toEqual([]);

  desktop.run({ type: 'set-launch', launch: { id: 'ours', name: 'From the launcher' } });
  await announce('remove: ID=ours');
  await expect.poll(launches).toEqual([]);
});

test('an early change counts, and corrupt messages and those after the end do not', async ({
  announce,
  launches,
  puppet,
}) => {
  await announce(
    'new: ID=over',
    'remove: ID=over',
    'new: ID=over',
    'new: ID=quote NAME="a b=c',
    'new: ID=escape NAME=\\',
  );
  await puppet`tell(root.id, '_NET_STARTUP_INFO_BEGIN', (8, b'new: ID=\xff'.ljust(20, b'\0')))`;
  await announce('change: ID=early ICON=pen', 'new: ID=early NAME=Pad ');

  await expect.poll(launches).toMatchObject([{ id: 'early', name: 'Pad', icon: 'pen' }]);
});

test('a silent launch does not show, and still places its window', async ({ open, announce, launches }) => {
  await announce(
    'new: ID=quiet NAME=Pad DESKTOP=3 SILENT=1',
    'new: ID=paused NAME=Paused SILENT=1',
    'change: ID=paused SILENT=0',
  );
  await expect.poll(launches).toMatchObject([{ name: 'Paused' }]);

  expect((await open({ _NET_STARTUP_ID: 'quiet' })).model.workspace).toBe(3);
});

test('the workspace that a window names beats that of its launch', async ({ open, announce }) => {
  await announce('new: ID=one NAME=Pad DESKTOP=3');

  expect((await open({ _NET_STARTUP_ID: 'one', _NET_WM_DESKTOP: [1] })).model.workspace).toBe(1);
});

test('WMCLASS may name an instance, and everyone hears when its window has come', async ({
  open,
  announce,
  programs,
}) => {
  const listener = programs.puppet();
  await announce('new: ID=a\\ long\\ name NAME=Mail WMCLASS=mail DESKTOP=2');
  await listener`root.change_attributes(event_mask=X.PropertyChangeMask)`;

  expect((await open({ WM_CLASS: 'mail\0Browser\0' })).model.workspace).toBe(2);

  const heard = () => listener`b''.join(it.data[1] for it in events('ClientMessage')).decode().rstrip('\0')`;
  await expect.poll(heard).toBe('remove: ID=a\\ long\\ name');
});
