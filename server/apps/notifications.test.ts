import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { running, startSession } from './testing/session.ts';

const shownTo = (viewer) => viewer.got.notifications.at(-1).notifications;
const service = ['--session', '-d', 'org.freedesktop.Notifications', '-o', '/org/freedesktop/Notifications'];
const calling = (method) => ['call', ...service, '-m', `org.freedesktop.Notifications.${method}`];

test('notify-send starts the bus, shows a notification, and hears which action was chosen', async () => {
  const { run, connect } = await startSession();
  const viewer = connect();
  expect(running('dbus-daemon')).toEqual([]);

  const options = ['-u', 'critical', '-i', 'mail-unread', '-A', 'read=Read', '-A', 'later=Later'];
  const answer = run('notify-send', ...options, 'Mail', '<b>for you</b>');

  await expect.poll(() => shownTo(viewer)).toHaveLength(1);
  const [{ id, ...shown }] = shownTo(viewer);
  expect(shown).toEqual({
    appName: 'notify-send',
    summary: 'Mail',
    body: '<b>for you</b>',
    icon: 'mail-unread',
    urgency: 'critical',
    actions: [
      { key: 'read', label: 'Read' },
      { key: 'later', label: 'Later' },
    ],
  });
  viewer.says('answer-notification', { id, action: 'later' });
  expect(await answer).toBe('later\n');
  await expect.poll(() => shownTo(viewer)).toEqual([]);
});

test('a notification can be replaced, expires, hides while locked, and outlives the bus', async () => {
  const { run, connect, desktop } = await startSession();
  const viewer = connect();
  const summaries = () => shownTo(viewer).map(({ summary }) => summary);

  const id = (await run('notify-send', '-p', '-t', '0', '10 %')).trim();
  await run('notify-send', '-r', id, '-t', '0', '90 %');
  await run('notify-send', '--wait', '-t', '1', 'Gone at once');
  await expect.poll(summaries).toEqual(['90 %']);

  desktop.run({ type: 'set-locked', locked: true });
  expect(summaries()).toEqual([]);
  desktop.run({ type: 'set-locked', locked: false });

  process.kill(running('dbus-daemon')[0], 'SIGKILL');
  await expect.poll(() => running('dbus-daemon')).toEqual([]);
  await run('notify-send', '-t', '0', 'On a new bus');
  await expect.poll(summaries).toEqual(['90 %', 'On a new bus']);
});

test('pixels become a PNG, and pixels that lie about their size are ignored', async () => {
  const { run, apps } = await startSession();
  const notify = (pixels) =>
    run('gdbus', ...calling('Notify'), 'a', '0', '', 's', 'b', '[]', `{'image-data': <${pixels}>}`, '0');

  await notify('(2, 1, 6, false, 8, 3, [byte 255, 0, 0, 0, 0, 255])');
  await notify('(9999, 9999, 6, false, 8, 3, [byte 1])');

  const [good, bad] = apps.notifications.list;
  expect([...PNG.sync.read((await apps.notifications.image(good.icon)).bytes).data]).toEqual([
    255, 0, 0, 255, 0, 0, 255, 255,
  ]);
  expect(bad.icon).toBeNull();
});

test('a named image comes before the pixels of the oldest versions', async () => {
  const { run, apps } = await startSession();
  const hints = `{'image-path': <'cover'>, 'icon_data': <(1, 1, 3, false, 8, 3, [byte 1, 2, 3])>}`;

  await run('gdbus', ...calling('Notify'), 'a', '0', '', 's', 'b', '[]', hints, '0');

  expect(apps.notifications.list).toMatchObject([{ icon: 'cover' }]);
});

test('an action comes with a token that brings a window forward, and closing twice is no error', async () => {
  const { run, shell, read, apps, desktop, showWindow } = await startSession();
  const [chat] = [showWindow(), showWindow()];
  await run('gdbus', ...calling('Notify'), 'Chat', '0', '', 's', 'b', `['default', 'Open']`, '{}', '0');
  await shell(`gdbus monitor ${service.join(' ')} >signals`);
  await expect.poll(() => read('signals')).toContain('is owned by');
  const [{ id }] = apps.notifications.list;

  apps.notifications.answer(id, 'default');
  const { id: token } = desktop.state.launches.find(({ name }) => name === 'Chat');
  desktop.run({ type: 'request-activation', id: chat, startupId: token, byUser: false });

  expect(desktop.state.active).toBe(chat);
  await expect.poll(() => read('signals')).toMatch(new RegExp(`ActivationToken .*'${token}'.*\\n.*ActionInvoked`));
  expect(await run('gdbus', ...calling('CloseNotification'), `${id}`)).toBe('()\n');
});

test('a flood keeps the latest fifty and the critical one, each of bounded length', async () => {
  const { notifications } = (await startSession()).apps;
  const request = { appName: '', body: 'x'.repeat(1e6), icon: null, image: null, actions: [], replaces: 0, timeout: 0 };

  notifications.show({ ...request, summary: 'Fire', urgency: 'critical' });
  for (let count = 0; count < 1000; count++) notifications.show({ ...request, summary: `${count}`, urgency: 'low' });

  const { list } = notifications;
  expect([list.length, list[0].summary, list.at(-1).summary, list[1].body.length]).toEqual([50, 'Fire', '999', 2000]);
});
