import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:net';
import { dirname, join } from 'node:path';
import { expect, test } from './support/fixtures.ts';
import { decodePng, findColor } from './support/pixels.ts';
import { bin, start } from './support/waypane.ts';

/** Runs a command that must succeed, and gives what it printed. */
const cliOf =
  (desktop) =>
  async (...args) => {
    const { status, stdout, stderr } = await desktop.cli(args.map(String));
    expect({ args, status, stderr }).toMatchObject({ status: 0 });
    return args.includes('--json') ? JSON.parse(stdout) : stdout;
  };

test('a name has one server, which a second start hands over to, replaces, or runs beside', async ({ serve }) => {
  const desktop = await serve({ env: { WAYPANE_TOKEN: '' }, args: ['--tls'] });
  const cli = cliOf(desktop);
  const folder = join(desktop.home, 'a folder');
  mkdirSync(folder);

  // As under nohup.
  desktop.server.child.kill('SIGHUP');
  const second = await desktop.cli(['serve', '--port', '0', '--', 'sh', '-c', 'env > ../env; pwd > ../cwd'], {
    cwd: folder,
  });
  expect(second).toMatchObject({ status: 0, stdout: desktop.server.stdout });
  expect(second.stderr).toContain('It keeps its own --port.');
  await expect.poll(() => desktop.read('cwd')).toBe(`${folder}\n`);
  const { token, waylandSocket } = await cli('status', '--json');
  expect(desktop.server.stdout).toBe(`Desktop: ${desktop.url}#token=${token}\n`);
  expect(desktop.read('env') + desktop.server.stderr).not.toContain(token);
  const control = join(dirname(waylandSocket), 'control.sock');
  expect(statSync(control).mode & 0o777).toBe(0o600);

  const stranger = createServer().listen(0, '127.0.0.1').unref();
  await once(stranger, 'listening');
  const unfit = [
    ['--port', String(stranger.address().port)],
    ['--port', '0', '--size', '10x10'],
  ];
  const kept = await Promise.all(unfit.map((args) => desktop.cli(['serve', '--replace', ...args])));
  stranger.close();
  expect(kept.map(({ stderr }) => stderr)).toEqual([
    expect.stringContaining('the port is in use'),
    expect.stringContaining('too small'),
  ]);

  const [missing, busy, unknown, hopeless, misspelt, noKiosk] = await Promise.all([
    desktop.cli(['serve', '--', 'no-such-program']),
    desktop.cli(['serve', '--name', 'other', '--port', String(desktop.port)]),
    desktop.cli(['windows', '--name', 'absent']),
    desktop.cli(['serve', '--replace', '--', 'no-such-program']),
    desktop.cli(['share', 'revok']),
    desktop.cli(['serve', '--kiosk', '--', 'true']),
  ]);
  expect(noKiosk).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining('is no kiosk') });
  expect(missing).toMatchObject({ status: 4, stderr: expect.stringMatching(/^waypane: .*no-such-program.*\.\n$/) });
  expect(busy).toMatchObject({
    status: 1,
    stderr: `waypane: cannot listen on 127.0.0.1:${desktop.port}: the port is in use. Choose another with --port.\n`,
  });
  expect([unknown.status, hopeless.status, desktop.server.child.exitCode]).toEqual([3, 4, null]);
  expect(misspelt.stderr).toBe("waypane: unknown command 'share revok'. Choose from create, list, revoke.\n");

  const first = desktop.server;
  await desktop.serve({ args: ['--replace', '--port', String(desktop.port)], env: { WAYPANE_TOKEN: desktop.token } });
  expect(await first.exited).toBe(0);
  expect(desktop.server.stdout).not.toContain(desktop.token);

  // Of several that find the socket of a killed server, exactly one takes the name.
  await desktop.server.stop('SIGKILL');
  const rivals = [1, 2].map(() =>
    start([process.execPath, bin, 'serve', '--port', '0', '--', 'true'], { env: desktop.env }),
  );
  expect(await Promise.race(rivals.map(({ exited }) => exited))).toBe(0);
  await cli('stop');
  expect([control, waylandSocket].filter(existsSync)).toEqual([]);
  expect(await Promise.all(rivals.map(({ exited }) => exited))).toEqual([0, 0]);
  expect(rivals[0].stdout).toBe(rivals[1].stdout);
});

test('a kiosk prints a link for visitors that has no admin rights', async ({ serve }) => {
  const desktop = await serve({ args: ['--kiosk'], command: ['foot'] });
  const [, token] = /^Kiosk: \S+#token=(\S+)$/m.exec(desktop.server.stdout);
  const statusOf = async (path) => (await desktop.fetch(path, { token })).status;

  expect([await statusOf('windows'), await statusOf('links'), await statusOf('applications')]).toEqual([200, 403, 403]);
  expect(await desktop.api('GET', 'links')).toEqual([]);
});

test('a script drives a desktop with no browser', async ({ serve }) => {
  const desktop = await serve({ args: ['--size', '1024x768'] });
  const cli = cliOf(desktop);
  const events = start([process.execPath, bin, 'events'], { env: desktop.env });

  const title = '<b>\x1b[31mred\u009b0m';
  const terminal = desktop.cli(['run', '--', 'foot', '--title', title]);
  const id = Number(await cli('windows', 'wait', '--app-id', 'foot'));
  expect(await cli('windows')).toContain('<b>\\u001b[31mred\\u009b0m');
  expect(await cli('windows', '--json')).toMatchObject([{ id, title }]);

  await cli('type', '--window', id, '--enter', String.raw`printf '\033]11;#123456\033\\'; echo Grüße 👋 > typed`);
  await expect.poll(() => desktop.read('typed')).toBe('Grüße 👋\n');
  await cli('windows', 'move', id, '50,60');
  await cli('screenshot', 'desktop.png');
  const background = findColor(decodePng(readFileSync(join(desktop.home, 'desktop.png'))), [0x12, 0x34, 0x56]);
  expect(background).toMatchObject({ x: 50, y: 60 });

  const [outputs, clients, link] = await Promise.all([
    cli('outputs', 'add', 'Side', '--mode', '800x600@30', '--scale', '2', '--json'),
    cli('clients', '--json'),
    cli('share', '--window', id, '--expires', '1h', '--json'),
  ]);
  expect(outputs[1]).toMatchObject({ x: 1024, width: 400, mode: { refresh: 30 } });
  expect(clients.find(({ program }) => program === 'foot').mappedBytes).toBeGreaterThan(0);
  expect(Date.parse(link.expiresAt) - Date.parse(link.createdAt)).toBeCloseTo(3600_000, -2);
  expect(await cli('dpms', 'off', '--output', 'Side', '--json')).toEqual([{ name: 'Side', power: 'off' }]);

  const [overlap, noWindow, late, ordinary, trusted] = await Promise.all([
    desktop.cli(['outputs', 'set', 'Side', '--position', '0,0']),
    desktop.cli(['windows', 'close', '999']),
    desktop.cli(['windows', 'wait', '--title', 'never', '--timeout', '0']),
    cli('run', 'wayland-info'),
    cli('run', '--trusted', 'wayland-info'),
  ]);
  expect([overlap.status, noWindow.status, late.status]).toEqual([2, 4, 5]);
  expect([ordinary, trusted].map((globals) => globals.includes('fake_input'))).toEqual([false, true]);

  await cli('dpms', 'on');
  await cli('type', 'exit 7');
  await cli('key', 'Enter');
  expect((await terminal).status).toBe(7);
  await desktop.server.stop();
  expect(await events.exited).toBe(0);
  expect(
    events.stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toContainEqual({ event: 'window-closed', data: { id } });
});

test('a recording plays, however it ends', async ({ serve }) => {
  const desktop = await serve({
    args: ['--size', '641x481'],
    command: ['foot', '--fullscreen', '-o', 'colors.background=c83c14'],
  });
  const { id } = await desktop.window();
  async function record(file, ...args) {
    const recorder = start([process.execPath, bin, 'record', file, ...args], { env: desktop.env, cwd: desktop.home });
    // What begins a piece of the film: a fragment in MP4, a cluster in WebM.
    const piece = file.endsWith('.mp4') ? 'moof' : '\x1fC\xb6u';
    await expect.poll(() => bytesOf(file).toString('latin1').split(piece).length).toBeGreaterThan(2);
    return recorder;
  }
  const bytesOf = (file) =>
    existsSync(join(desktop.home, file)) ? readFileSync(join(desktop.home, file)) : Buffer.alloc(0);
  function expectToPlay(file) {
    const decode = [
      '-v',
      'error',
      '-xerror',
      '-i',
      file,
      '-vf',
      'crop=2:2:300:300',
      '-f',
      'rawvideo',
      '-pix_fmt',
      'rgb24',
      '-',
    ];
    const lastPixel = execFileSync('ffmpeg', decode, { cwd: desktop.home }).subarray(-3);
    [0xc8, 0x3c, 0x14].forEach((level, channel) => expect(Math.abs(lastPixel[channel] - level), file).toBeLessThan(5));
  }

  const [interrupted, stopped] = await Promise.all([record('a.webm', '--window', String(id)), record('b.mp4')]);
  expect(await interrupted.stop('SIGINT')).toBe(0);
  expect((await desktop.cli(['record', 'a.webm'])).stderr).toContain('exists');
  await desktop.server.stop();
  expect(await stopped.exited).toBe(0);

  await desktop.serve({
    command: ['foot', '--fullscreen', '-o', 'colors.background=c83c14'],
    args: ['--size', '641x481'],
  });
  await desktop.window();
  const killed = await record('c.mp4');
  await desktop.server.stop('SIGKILL');
  expect(await killed.exited).toBe(1);

  for (const file of ['a.webm', 'b.mp4', 'c.mp4']) expectToPlay(file);
});

test('doctor names what to install, and a mistake in the config', async ({ serve }) => {
  const machine = await serve(null);
  machine.writeConfig('{ "network": { "hosts": 7 } }');

  const { status, stdout } = await machine.cli(['doctor'], { env: { PATH: '/nonexistent' } });

  expect(status).toBe(1);
  expect(stdout).toMatch(/^ok +addon/m);
  expect(stdout).toMatch(/^failed +config .*line 1: network.hosts must be a list/m);
  expect(stdout).toMatch(/apt-get install .*foot .*xwayland/);
});
