// Builds the real Dockerfile with no Docker engine and no registry: buildah, on a base that debootstrap makes.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { findProgram } from '../support/chromium.ts';
import { contentOf, expect, test } from '../support/fixtures.ts';
import { typeIntoTerminal } from '../support/terminal.ts';

const root = resolve(import.meta.dirname, '../..');
const env = { ...process.env, BUILDAH_ISOLATION: 'chroot', STORAGE_DRIVER: 'vfs' };
let scratch;

const buildahLine = (...args) => [
  'buildah',
  '--root',
  join(scratch, 'store'),
  '--runroot',
  join(scratch, 'run'),
  ...args,
];
const run = ([command, ...args]) => execFileSync(command, args, { env, encoding: 'utf8', maxBuffer: 1 << 28 }).trim();
const buildah = (...args) => run(buildahLine(...args));

/** Debian's smallest system, with this machine's Node, npm and certificate authorities. */
function makeBase() {
  const base = buildah('from', 'scratch');
  const folder = buildah('mount', base);
  run(['debootstrap', '--variant=minbase', 'bookworm', folder]);
  cpSync(process.execPath, join(folder, 'usr/local/bin/node'));
  cpSync(dirname(dirname(realpathSync(findProgram('npm')))), join(folder, 'usr/local/lib/npm'), { recursive: true });
  buildah('run', base, '--', 'ln', '-s', '../lib/npm/bin/npm-cli.js', '/usr/local/bin/npm');
  const authorities = '/etc/ssl/certs/ca-certificates.crt';
  if (existsSync(authorities)) cpSync(authorities, join(folder, 'usr/local/authorities.crt'));
  buildah(
    'config',
    '--env',
    'NODE_EXTRA_CA_CERTS=/usr/local/authorities.crt',
    '--env',
    'PATH=/usr/local/bin:/usr/sbin:/usr/bin',
    base,
  );
  buildah('commit', '--rm', base, 'localhost/base');
}

function build(target) {
  const args = ['--format=docker', '--layers', '--build-arg=BASE=localhost/base', `--target=${target}`];
  buildah('bud', ...args, '-t', `localhost/${target}`, '-f', join(root, 'docker/Dockerfile'), root);
}

/** Runs an image's own entry point as a user whom it has never heard of, and who can write to home and /tmp alone. */
async function runImage(desktop, image) {
  const container = buildah('from', image);
  const { Entrypoint, Cmd, Healthcheck } = JSON.parse(buildah('inspect', '--type=image', image)).Docker.config;
  const inside = buildahLine(
    'run',
    '--user=4242:4242',
    '--cap-drop=all',
    `--env=WAYPANE_TOKEN=${desktop.token}`,
    container,
    '--',
  );
  // The container shares this machine's network here, so it is kept to loopback.
  const program = [...inside, ...Entrypoint, '--host', '127.0.0.1', ...(Cmd ?? [])];
  await desktop.launch(program, { env });
  run([...inside, ...Healthcheck.Test.slice(1)]);
  return inside;
}

test.describe.configure({ mode: 'serial', timeout: 3_600_000 });
test.skip(process.getuid() !== 0, 'debootstrap needs root');

test.beforeAll(() => {
  test.setTimeout(3_600_000);
  scratch = mkdtempSync(join(tmpdir(), 'waypane-image-'));
  makeBase();
});

test.afterAll(() => rmSync(scratch, { recursive: true, force: true }));

test('the desktop image gives a terminal, a file manager, an editor and a browser', async ({ serve, page }) => {
  build('desktop');
  const desktop = await serve(null);
  await runImage(desktop, 'localhost/desktop');

  expect(await typeIntoTerminal(desktop, page)).toEqual({ uid: 4242 });
  for (const [name, ...args] of [['thunar'], ['mousepad'], ['firefox-esr', '--offline']]) {
    await desktop.api('POST', 'launch', { command: [name, ...args] });
    await expect(contentOf(page, await desktop.window({ appId: new RegExp(name.slice(0, 6), 'i') }))).toBeVisible();
  }
  await page.screenshot({ path: test.info().outputPath('desktop.png') });
  await desktop.api('POST', 'stop');
  expect(await desktop.server.exited).toBe(0);
});

test('three lines on the slim image make a kiosk', async ({ serve, page }) => {
  build('slim');
  writeFileSync(
    join(scratch, 'Dockerfile'),
    `FROM localhost/slim
RUN apt-get update && apt-get install --yes --no-install-recommends x11-apps
CMD ["--kiosk", "--", "xcalc"]`,
  );
  buildah(
    'bud',
    '--format=docker',
    '-t',
    'localhost/kiosk',
    '--ignorefile',
    '/dev/null',
    '-f',
    join(scratch, 'Dockerfile'),
    join(root, 'docker'),
  );
  const desktop = await serve(null);
  await runImage(desktop, 'localhost/kiosk');

  await desktop.open(page);
  await expect(contentOf(page, await desktop.window({ backend: 'x11', fullscreen: true }))).toBeVisible();
  await desktop.api('POST', 'stop');
  expect(await desktop.server.exited).toBe(0);
});
