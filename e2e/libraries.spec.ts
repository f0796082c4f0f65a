// The examples, run as a user runs them: through the package's exports.
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { test as base, expect } from '@playwright/test';
import { PNG } from 'pngjs';
import ts from 'typescript';
import { bin, start } from './support/waypane.ts';

const example = (path) => resolve(import.meta.dirname, '../examples', path);
const { execPath: node } = process;

const test = base.extend({
  home: async ({}, use) => {
    const home = mkdtempSync(join(tmpdir(), 'waypane-library-'));
    await use(home);
    rmSync(home, { recursive: true, force: true });
  },
  launch: async ({ home }, use) => {
    const env = {
      PATH: process.env.PATH,
      HOME: home,
      XDG_RUNTIME_DIR: home,
      LANG: 'C.UTF-8',
      WAYLAND_DISPLAY: 'weston',
    };
    const programs = [];
    await use((...command) => {
      const program = start(command, { env, cwd: home });
      programs.push(program);
      return Object.assign(program, { status: once(program.child, 'close').then(([code]) => code) });
    });
    await Promise.all(programs.map((program) => program.stop()));
  },
});

test('a compositor of one’s own shows foot and types into it', async ({ home, launch }) => {
  const picture = join(home, 'window.ppm');
  const foot = ['foot', '--override=colors.background=123456', 'sh'];
  const compositor = launch(node, example('compositor/compositor.js'), picture, ...foot);

  await expect.poll(() => existsSync(picture) && readFileSync(picture).subarray(-3).toString('hex')).toBe('123456');
  compositor.child.stdin.write('echo Grüße > typed; exit 7\n');

  expect(await compositor.status, compositor.stderr).toBe(7);
  expect(readFileSync(join(home, 'typed'), 'utf8')).toBe('Grüße\n');
  expect(readFileSync(picture, 'latin1')).toMatch(/^P6 640 400 255\n/);
});

test('a protocol of one’s own is scanned, and served to a child', async ({ home, launch }) => {
  expect(await launch(node, bin, 'scan', example('own-protocol/counter.xml'), '--out', 'bindings').status).toBe(0);
  const filesIn = (folder) => readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]);
  expect(filesIn(example('own-protocol/generated'))).toEqual(filesIn(join(home, 'bindings')));

  const server = launch(node, example('own-protocol/server.js'));

  expect(await server.status).toBe(0);
  expect(server.stdout.match(/^child: .*/gm)).toEqual([
    'child: 2 apples',
    'child: 5 apples',
    'child: example_counter error 0: there are only 5 apples',
  ]);
  expect(server.stdout).toContain('server: apples ended at 5');
});

test('scan names the line of a mistake, and writes nothing', async ({ home, launch }) => {
  writeFileSync(join(home, 'bad.xml'), '<protocol name="p">\n  <interface name="thing"/>\n</protocol>\n');

  const scan = launch(node, bin, 'scan', example('own-protocol/counter.xml'), 'bad.xml');

  expect(await scan.status).toBe(2);
  expect(scan.stderr).toBe('waypane: bad.xml, line 2: <interface> needs the attribute "version".\n');
  expect(readdirSync(home)).toEqual(['bad.xml']);
});

test('the client library opens a window on weston, and notices when weston goes', async ({ home, launch }) => {
  writeFileSync(join(home, 'weston.ini'), '[shell]\npanel-position=none\nstartup-animation=none\nanimation=none\n');
  const options = ['--backend=headless-backend.so', '--use-pixman', '--debug', `--config=${home}/weston.ini`];
  const weston = launch('weston', ...options, '--socket=weston', '--width=256', '--height=256');
  await expect.poll(() => weston.stderr).toContain('desktop-shell.so');

  const window = launch(node, example('window/window.js'));
  await expect.poll(() => window.stdout + window.stderr).toContain('shown at 256x256');
  // Weston shows black until its own shell has started.
  await expect(async () => {
    await launch('weston-screenshooter').status;
    const shot = readdirSync(home).findLast((name) => name.endsWith('.png'));
    const { data } = PNG.sync.read(readFileSync(join(home, shot)));
    const pixel = (x, y) => data.toString('hex', (y * 256 + x) * 4).slice(0, 6);
    expect([pixel(0, 0), pixel(0x30, 0x40), pixel(255, 255)]).toEqual(['000080', '304080', 'ffff80']);
  }).toPass();

  await weston.stop();
  expect(await window.status).toBe(1);
  expect(window.stderr).toBe('the Wayland server closed the connection\n');
});

test('the types catch mistakes, and need no package that users lack', () => {
  const consumer = resolve(import.meta.dirname, 'libraries/typed-usage.ts');
  const options = {
    strict: true,
    noEmit: true,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2023.d.ts'],
    types: ['node'],
  };

  const program = ts.createProgram([consumer], options);

  const problems = program.getSemanticDiagnostics(program.getSourceFile(consumer));
  expect(problems.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))).toEqual([]);
  const imports = program
    .getSourceFiles()
    .filter(({ fileName }) => !fileName.includes('/node_modules/'))
    .flatMap(({ fileName, text }) => ts.preProcessFile(text).importedFiles.map((it) => `${fileName}: ${it.fileName}`));
  expect(imports.filter((line) => !/: (\.|node:|waypane\/)/.test(line))).toEqual([]);
});
