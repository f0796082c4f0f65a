import { chmodSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { running, startSession } from './testing/session.ts';

const entry = (id, keys) => ({
  [`.local/share/applications/${id}.desktop`]: `[Desktop Entry]\nType=Application\nName=Pad\nIcon=pad\n${keys}`,
});

test('an application gets the desktop’s addresses, and neither the host’s nor the token', async () => {
  const host = { WAYPANE_TOKEN: 'host', DISPLAY: 'host:0', WAYLAND_SOCKET: 'host', DBUS_SESSION_BUS_ADDRESS: 'host' };
  const settings = { apps: { environment: { EDITOR: 'nano', GSK_RENDERER: null } } };
  const { shell, read, apps, paths } = await startSession({ env: { ...host, QT_QPA_PLATFORM: 'xcb' }, settings });

  await shell('env >tmp && mv tmp env');

  await expect.poll(() => read('env')).not.toBe('');
  const env = Object.fromEntries(
    read('env')
      .split('\n')
      .map((line) => line.split(/=(.*)/)),
  );
  expect(env).toMatchObject({
    WAYLAND_DISPLAY: join(paths.runtime, 'wayland-0'),
    XDG_RUNTIME_DIR: paths.runtime,
    DBUS_SESSION_BUS_ADDRESS: apps.dbusAddress,
    QT_QPA_PLATFORM: 'xcb',
    EDITOR: 'nano',
  });
  expect(['WAYPANE_TOKEN', 'DISPLAY', 'WAYLAND_SOCKET', 'GSK_RENDERER'].filter((name) => name in env)).toEqual([]);
});

test('a command that cannot start gets one sentence, and leaves no launch', async () => {
  const { apps, home, desktop } = await startSession({ files: { plain: '', script: '#!/no/such/shell\n' } });
  chmodSync(`${home}/script`, 0o755);
  const reason = (command, cwd = home) => apps.start({ command, cwd }).catch(({ message }) => message);

  expect(await reason(['fot'])).toBe('Cannot start "fot": it is not installed, or not on the PATH.');
  expect(await reason(['foot --hold'])).toContain('each argument must be a word of its own');
  expect(await reason(['./plain'])).toContain('it is not executable');
  expect(await reason(['./script'])).toContain('the interpreter that it names is missing');
  expect(await reason([home])).toContain('it is a folder');
  expect(await reason(['true'], '/no/where')).toContain('there is no folder /no/where');
  expect(desktop.state.launches).toEqual([]);
});

test('a launch shows at once, and a failure ends it and says why', async () => {
  const files = entry('pad', `Exec=sh -c "until [ -e go ]; do sleep 0.01; done; echo no licence >&2; exit 3"`);
  const { desktop, connect, run } = await startSession({ files });
  const [user, watcher] = [connect(), connect('view')];

  user.says('launch', { application: 'pad' });
  await expect.poll(() => desktop.state.launches).toMatchObject([{ name: 'Pad', icon: 'pad' }]);
  await run('touch', 'go');

  await expect.poll(() => user.got.notice).toEqual([{ level: 'error', text: 'Pad ended with status 3: no licence' }]);
  expect([desktop.state.launches, watcher.got.notice]).toEqual([[], []]);
});

test('the window of a wrapper script’s child opens on the workspace where it was launched', async () => {
  const { desktop, shell, showWindow } = await startSession();
  await shell('sleep 600 &');
  await expect.poll(() => running('sleep')).toHaveLength(1);
  desktop.run({ type: 'switch-workspace', workspace: 2 });

  const id = showWindow({ pid: running('sleep')[0], appId: 'unrelated' });

  expect([desktop.window(id).workspace, desktop.state.launches]).toEqual([0, []]);
});

test('an instance that only hands over has the running window raised', async () => {
  const { apps, desktop, showWindow } = await startSession({ files: entry('pad', 'Exec=true') });
  const pad = showWindow({ appId: 'Pad' });
  showWindow({ appId: 'other' });

  await apps.launcher.open({ application: 'pad' });

  await expect.poll(() => [desktop.state.active, desktop.state.launches]).toEqual([pad, []]);
});

test('a launch that promises a window outlasts its process, and one that does not ends with it', async () => {
  const { apps, desktop } = await startSession({ files: entry('pad', 'Exec=true\nStartupNotify=true') });

  await apps.launcher.open({ application: 'pad' });
  await apps.launcher.run({ command: ['sleep', '0.1'] });

  await expect.poll(() => desktop.state.launches.map(({ name }) => name)).toEqual(['Pad']);
});

test('an entry runs in its folder and terminal, and by Exec where its D-Bus service is missing', async () => {
  const files = entry('org.example.Pad', 'Exec=pad %F\nTerminal=true\nPath=/usr\nDBusActivatable=true');
  const terminal = ['sh', '-c', 'echo "$(pwd) $0 $* $XDG_ACTIVATION_TOKEN" >~/line'];
  const { apps, read } = await startSession({ files, settings: { apps: { terminal } } });

  await apps.launcher.open({ application: 'org.example.Pad', files: ['/a'] });

  await expect.poll(() => read('line')).toMatch(/^\/usr -e pad \/a waypane-\S+\n$/);
});

test('D-Bus activation starts an application, and hands it files and actions', async () => {
  const program = `
import sys
from gi.repository import Gio
said = open(sys.argv[1], 'a', buffering=1)
app = Gio.Application(application_id='org.example.Note-Pad', flags=Gio.ApplicationFlags.HANDLES_OPEN)
action = Gio.SimpleAction(name='new')
action.connect('activate', lambda *_: print('new', file=said))
app.add_action(action)
app.connect('activate', lambda *_: print('activate', file=said))
app.connect('open', lambda _, files, *rest: print(files[0].get_path(), file=said))
app.hold()
app.run(['pad', '--gapplication-service'])`;
  const application = 'org.example.Note-Pad';
  const keys = 'DBusActivatable=true\nActions=new;\n[Desktop Action new]\nName=New';
  const { apps, home, paths, read } = await startSession({ files: { ...entry(application, keys), 'pad.py': program } });
  writeFileSync(
    join(paths.runtime, `dbus-1/services/${application}.service`),
    `[D-BUS Service]\nName=${application}\nExec=/usr/bin/python3 ${home}/pad.py ${home}/said`,
  );

  for (const request of [{}, { files: ['/a b#c'] }, { action: 'new' }])
    await apps.launcher.open({ application, ...request });

  await expect.poll(() => read('said')).toBe('activate\n/a b#c\nnew\n');
});

test.each([
  ['xdg-open', process.env.PATH, []],
  ['gio', process.env.PATH, ['open']],
  ['xdg-open', '/no/xdg-utils', []],
])('%s offers a web address to the viewer when the desktop has no browser', async (program, PATH, args) => {
  const settings = { apps: { environment: { PATH } } };
  const { connect, run } = await startSession({ env: { XDG_DATA_DIRS: '/no/browser' }, settings });
  const [user, watcher] = [connect(), connect('view')];

  await run(program, ...args, 'https://example.test/a?b=c&d=%20');

  await expect.poll(() => user.got['open-address']).toEqual([{ address: 'https://example.test/a?b=c&d=%20' }]);
  expect(watcher.got['open-address']).toEqual([]);
});

test('xdg-open reaches a browser in the desktop, even one that no index lists', async () => {
  const files = entry('web', 'Exec=sh -c "echo %u >~/opened"\nMimeType=x-scheme-handler/https;');
  const { connect, run, read } = await startSession({ files, env: { XDG_DATA_DIRS: '/no/other' } });
  const user = connect();

  await run('xdg-open', 'https://example.test/?a&b');

  await expect.poll(() => read('opened')).toBe('https://example.test/?a&b\n');
  expect(user.got['open-address']).toEqual([]);
});
