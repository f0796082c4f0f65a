import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { connect } from 'node:tls';
import { chromium } from '@playwright/test';
import { chromiumOptions } from './support/chromium.ts';
import { contentOf, expect, test } from './support/fixtures.ts';
import { freePort, startProxy } from './support/proxy.ts';
import { start } from './support/waypane.ts';

test.use({ ignoreHTTPSErrors: true });

let typed = 0;

/** Shows that the page is connected, by typing a command into the desktop's terminal. */
async function expectToType(desktop, page, frame = page) {
  const name = `typed${++typed}`;
  await contentOf(frame, await desktop.window({ appId: 'foot' })).click();
  await page.keyboard.type(`>${name}\n`);
  await expect.poll(() => desktop.read(name)).toBe('');
}

function makeCertificate(folder, name) {
  const [certificate, key] = ['crt', 'key'].map((extension) => join(folder, `${name}.${extension}`));
  const kind = ['-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:P-256', '-nodes', '-subj', `/CN=${name}`];
  execFileSync('openssl', ['req', '-x509', ...kind, '-out', certificate, '-keyout', key], { stdio: 'pipe' });
  return { certificate, key };
}

test('a browser signs in once, and stays so through a reload, a restart and an update', async ({ serve, page }) => {
  const desktop = await serve(null);
  // As for most users, each start makes a token of its own.
  Object.defineProperty(desktop, 'token', { get: () => /#token=(\S+)/.exec(desktop.server.stdout)[1] });
  await desktop.serve({ command: ['foot'], env: { WAYPANE_TOKEN: '' } });
  const firstToken = desktop.token;
  await page.goto(`${desktop.url}#token=wrong`);
  await expect(page.getByRole('alert')).toContainText('The token is wrong');

  await page.getByLabel('Token').fill(`${desktop.url}#token=${desktop.token}`);
  await page.keyboard.press('Enter');
  await expectToType(desktop, page);
  expect(page.url()).toBe(desktop.url);
  expect(await page.evaluate(() => JSON.stringify([localStorage, sessionStorage]))).not.toContain(desktop.token);

  // A guest's link in another tab is another viewer, and its end leaves this one alone.
  const link = await desktop.api('POST', 'links', { role: 'view' });
  const guest = await page.context().newPage();
  await guest.goto(link.url);
  await expect(contentOf(guest, await desktop.window())).toBeVisible();
  await page.reload();
  await desktop.api('DELETE', `links/${link.id}`);
  await expect(guest.getByRole('alert')).toContainText('revoked');
  await guest.close();
  await expectToType(desktop, page);

  await desktop.server.stop();
  await expect(page.getByText('Reconnecting…')).toBeVisible();
  await desktop.serve({ args: ['--port', String(desktop.port)], command: ['foot'] });
  await expect(page.getByText('Reconnecting…')).toBeHidden();
  await expectToType(desktop, page);

  await page.addInitScript(() => {
    if (performance.getEntriesByType('navigation')[0].type === 'reload') return;
    const age = () => document.querySelector('meta[name=waypane-build]')?.setAttribute('content', 'an older build');
    new MutationObserver(age).observe(document, { childList: true, subtree: true });
  });
  // By now the address is a bookmark whose token is no more, and the credential that it gave still counts.
  await page.goto(`${desktop.url}?again#token=${firstToken}`, { waitUntil: 'commit' });
  await expectToType(desktop, page);
  expect(await page.evaluate(() => performance.getEntriesByType('navigation')[0].type)).toBe('reload');

  await page.goto(`${desktop.url}#token=${link.token}`);
  await expect(page.getByRole('alert')).toContainText('revoked');
});

test('page, socket, admin pages and API work behind the nginx config of the manual', async ({ serve, page }) => {
  const manual = readFileSync(join(import.meta.dirname, '../docs/network.md'), 'utf8');
  const [, site, config] = /```nginx\n(.*?)```.*?```json\n(.*?)```/s.exec(manual);
  const [port, upstream] = [await freePort(), await freePort()];
  const url = `https://desk.test:${port}/a/desk/`;

  const desktop = await serve(null);
  const { certificate, key } = makeCertificate(desktop.home, 'desk.test');
  const local = site
    .replace('443', `127.0.0.1:${port}`)
    .replace('8080', upstream)
    .replace('/etc/ssl/desk.crt', certificate)
    .replace('/etc/ssl/desk.key', key);
  const folders = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((name) => `${name}_temp_path ${name};`);
  const file = join(desktop.home, 'nginx.conf');
  writeFileSync(
    file,
    `daemon off; master_process off; pid pid; events {} http { access_log off; ${folders.join(' ')} ${local} }`,
  );
  const nginx = start(['nginx', '-e', 'stderr', '-p', desktop.home, '-c', file], {
    env: { PATH: `${process.env.PATH}:/usr/sbin` },
  });

  try {
    await desktop.serve({
      args: ['--port', String(upstream), '--base-path', '/a/desk/'],
      config: config.replace('desk.example.com', `desk.test:${port}`),
      // As a password generator makes them. The link below has it unescaped.
      env: { WAYPANE_TOKEN: (desktop.token = 'Zk8+q/&x=#"7 100%!sure') },
      command: ['foot'],
    });
    expect(desktop.url).toBe(url);
    desktop.url = `http://127.0.0.1:${upstream}/a/desk/`;
    const complaints = [];
    page.on('console', (message) => /Content Security Policy/.test(message.text()) && complaints.push(message.text()));
    page.on('response', (response) => response.status() >= 400 && complaints.push(response.url()));

    await page.goto(`${url.slice(0, -1)}#token=${desktop.token}`);
    await expectToType(desktop, page);

    const roundTrip = await page.evaluate(async (token) => {
      const headers = { authorization: `Bearer ${token}` };
      await fetch('api/v1/files/a%20b%25.bin', { method: 'PUT', headers, body: new Uint8Array(5_000_000) });
      const events = await (await fetch('api/v1/events', { headers })).body.getReader().read();
      return [(await (await fetch('api/v1/files/a%20b%25.bin', { headers })).blob()).size, events.done];
    }, desktop.token);
    expect(roundTrip).toEqual([5_000_000, false]);

    await page.goto(`${url}admin`);
    await expect(page.getByText('foot').first()).toBeVisible();
    expect(complaints).toEqual([]);
  } finally {
    await nginx.stop();
  }
});

test('an idle link stays open, and a dead one comes back with every window as it was', async ({ serve, page }) => {
  const desktop = await serve({ command: ['foot'] });
  // Far less than the 60 s of real proxies, and still more than a heartbeat on a busy machine.
  const proxy = await startProxy(desktop.port, { idleLimit: 9000 });
  try {
    let [sockets, heartbeats] = [0, 0];
    page.on('websocket', (socket) => {
      sockets++;
      socket.on('framereceived', ({ payload }) => String(payload).startsWith('["heartbeat"') && heartbeats++);
    });
    await page.clock.install();
    await page.goto(`http://127.0.0.1:${proxy.port}/#token=${desktop.token}`);
    await expect.poll(() => heartbeats).toBeGreaterThanOrEqual(2);
    expect(sockets).toBe(1);
    const before = await desktop.windows();

    proxy.down = true;
    await page.clock.runFor(30_000);
    await expect(page.getByText('Reconnecting…')).toBeVisible();
    proxy.down = false;
    await page.clock.runFor(20_000);

    await expect(page.getByText('Reconnecting…')).toBeHidden();
    await expectToType(desktop, page);
    expect(await desktop.windows()).toEqual(before);
  } finally {
    proxy.close();
  }
});

test('inside another site’s frame it works with cookies and storage blocked, once that site is allowed', async ({
  serve,
}) => {
  const desktop = await serve({ command: ['foot'] });
  const { url } = await desktop.api('POST', 'links', { role: 'control' });
  const portal = createServer((_, response) => {
    response.setHeader('content-type', 'text/html').end(`<iframe src="${url}" width="1200" height="680"></iframe>`);
  });
  await once(portal.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://portal.test:${portal.address().port}`;

  const profile = join(desktop.home, 'browser');
  mkdirSync(join(profile, 'Default'), { recursive: true });
  writeFileSync(
    join(profile, 'Default/Preferences'),
    JSON.stringify({ profile: { default_content_setting_values: { cookies: 2 } } }),
  );
  const browser = await chromium.launchPersistentContext(profile, chromiumOptions());
  try {
    const page = await browser.newPage();
    const refusal = page.waitForEvent('requestfailed');
    await page.goto(origin);
    expect((await refusal).failure().errorText).toContain('BLOCKED_BY_RESPONSE');

    desktop.writeConfig({ network: { embedOrigins: [origin] } });
    await expect.poll(async () => (await fetch(desktop.url)).headers.get('content-security-policy')).toContain(origin);
    await page.reload();

    await expectToType(desktop, page, page.frameLocator('iframe'));
    await expect(page.frames()[1].evaluate(() => localStorage.length)).rejects.toThrow('SecurityError');
  } finally {
    await browser.close();
    portal.close();
  }
});

test('TLS serves a given certificate, or a self-signed one that is kept', async ({ serve, page }) => {
  const desktop = await serve(null);
  async function certificateWith(args) {
    await desktop.server?.stop();
    await desktop.serve({ args });
    const socket = connect({ host: '127.0.0.1', port: desktop.port, rejectUnauthorized: false });
    await once(socket, 'secureConnect');
    const certificate = socket.getPeerCertificate();
    socket.destroy();
    return certificate;
  }

  const made = await certificateWith(['--tls']);
  expect(made.subjectaltname).toContain('IP Address:127.0.0.1');
  expect((await certificateWith(['--tls'])).fingerprint256).toBe(made.fingerprint256);
  await desktop.open(page);
  await expect.poll(async () => (await desktop.cli(['viewers'])).stdout).toContain('Admin');

  const [given, other] = ['given', 'other'].map((name) => makeCertificate(desktop.home, name));
  expect((await certificateWith(['--tls-cert', given.certificate, '--tls-key', given.key])).subject.CN).toBe('given');
  const mismatched = await desktop.cli(['serve', '--replace', '--tls-cert', given.certificate, '--tls-key', other.key]);
  expect(mismatched.stderr).toMatch(/^waypane: the key .* does not belong to the certificate .*\.\n$/);
  expect(desktop.server.child.exitCode).toBeNull();
});
