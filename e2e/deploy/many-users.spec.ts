// The topology of docker/kubernetes, with user ids in place of pods and nginx in place of the ingress.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { contentOf, expect, test } from '../support/fixtures.ts';
import { freePort } from '../support/proxy.ts';
import { typeIntoTerminal } from '../support/terminal.ts';
import { usageOf } from '../support/usage.ts';
import { bin, start } from '../support/waypane.ts';

const firstUid = 61_001;
const as = (uid) => ['setpriv', `--reuid=${uid}`, `--regid=${uid}`, '--clear-groups'];

const nginxConfig = (folder, port, desktops) => `
daemon off; pid ${folder}/nginx.pid; error_log stderr; events {}
http {
  access_log off;
  map $host $desktop { ${desktops.map((it) => `${it.host} 127.0.0.1:${it.port};`).join(' ')} }
  server {
    listen 127.0.0.1:${port};
    location / {
      proxy_pass http://$desktop;
      proxy_http_version 1.1;
      proxy_set_header Upgrade $http_upgrade;
      proxy_set_header Connection $http_connection;
      proxy_set_header Host $http_host;
    }
  }
}`;

/** Of all the processes of a user. */
function totalOf(uid) {
  const pids = execFileSync('pgrep', ['--uid', String(uid)], { encoding: 'utf8' })
    .trim()
    .split('\n');
  const sum = (key) => pids.reduce((total, pid) => total + usageOf(pid)[key], 0);
  return { megabytes: sum('megabytes'), ms: sum('cpuMs') };
}

async function measure(label, uid, seconds = 15) {
  const before = totalOf(uid);
  await sleep(seconds * 1000);
  const { megabytes, ms } = totalOf(uid);
  console.log(`${label}: ${Math.round(megabytes)} MB, ${((ms - before.ms) / seconds / 10).toFixed(1)} % of a core`);
}

test.skip(process.getuid() !== 0, 'running as ten users needs root');

test('ten users’ desktops behind one nginx are closed to each other', async ({ serve, page }) => {
  test.setTimeout(600_000);
  const desktops = [];
  for (let uid = firstUid; uid < firstUid + 10; uid++) {
    const desktop = Object.assign(await serve(null), { uid, host: `user-${uid}.desktops.test` });
    desktop.writeConfig({ network: { hosts: ['*.desktops.test'], trustedProxies: ['127.0.0.1'] } });
    // As the image's entry point does for a user whom /etc/passwd lacks.
    writeFileSync(join(desktop.home, 'passwd'), `user:x:${uid}:${uid}::${desktop.home}:/bin/sh\n`);
    const env = {
      LD_PRELOAD: 'libnss_wrapper.so',
      NSS_WRAPPER_PASSWD: join(desktop.home, 'passwd'),
      NSS_WRAPPER_GROUP: '/etc/group',
    };
    execFileSync('chown', ['-R', `${uid}:${uid}`, desktop.home]);
    desktops.push(await desktop.serve({ program: [...as(uid), process.execPath, bin], command: [], env }));
  }
  const [{ home }, port] = [await serve(null), await freePort()];
  writeFileSync(join(home, 'nginx.conf'), nginxConfig(home, port, desktops));
  const nginx = start(['nginx', '-e', 'stderr', '-c', join(home, 'nginx.conf')]);

  try {
    await expect
      .poll(() =>
        fetch(`http://127.0.0.1:${port}/`).then(
          () => true,
          () => false,
        ),
      )
      .toBe(true);
    for (const desktop of desktops)
      expect(await typeIntoTerminal(desktop, page, { url: `http://${desktop.host}:${port}/` })).toEqual({
        uid: desktop.uid,
      });

    const [mine, theirs] = desktops;
    expect((await theirs.fetch('windows', { token: mine.token })).status).toBe(401);
    await page.goto(`http://${theirs.host}:${port}/`);
    await page.evaluate(() => localStorage.clear());
    await page.goto('about:blank');
    await page.goto(`http://${theirs.host}:${port}/#token=${mine.token}`);
    await expect(page.getByRole('alert')).toContainText(/token/);

    const { waylandSocket, trustedSocket, x11Display, x11Authority } = theirs.info;
    const sockets = execFileSync('find', [theirs.env.XDG_RUNTIME_DIR, '-type', 's'], { encoding: 'utf8' })
      .trim()
      .split('\n');
    expect(sockets).toEqual(expect.arrayContaining([waylandSocket, trustedSocket]));
    const connect = "net.connect(process.argv[1], () => process.exit()).on('error', ({ code }) => console.log(code))";
    for (const socket of sockets)
      expect(await mine.run([...as(mine.uid), 'node', '-e', connect, socket]), socket).toBe('EACCES\n');
    const xprop = (uid) =>
      mine.start([...as(uid), 'xprop', '-root', '-display', x11Display], { env: { XAUTHORITY: x11Authority } }).exited;
    expect([await xprop(mine.uid), await xprop(theirs.uid)]).toEqual([1, 0]);

    // The figures of docs/deployment.md.
    const measured = desktops.at(-1);
    await measure('idle, with no viewer', measured.uid);
    await measured.open(page);
    await measure('idle, with a viewer', measured.uid);
    const busy = {
      'a terminal that prints 50 lines a second': [
        'foot',
        '--maximized',
        'perl',
        '-e',
        '$| = 1; for (1..3000) { print rand, " " x ($_ % 60), "$_\\n"; select undef, undef, undef, 0.02 }',
      ],
      'a 720p video': ['mpv', '--vo=wlshm', '--no-audio', '--fs', 'av://lavfi:testsrc2=size=1280x720:rate=30'],
    };
    for (const [label, command] of Object.entries(busy)) {
      // Started as root, so that the application's own cost is left out.
      const program = measured.start(command, { env: { LD_PRELOAD: '' } });
      await expect(contentOf(page, await measured.window({ pid: program.pid }))).toBeVisible();
      await measure(label, measured.uid);
      await program.stop();
    }
  } finally {
    await nginx.stop();
  }
});
