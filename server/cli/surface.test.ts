// The public surface, which is kept for good. A line may be added to the files in `testing/surface` on purpose, with
// `npx vitest run server/cli/surface --update`. None may go, and the files in `testing/version-1` never change.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { packageRoot } from '../../native/package-root.ts';
import * as client from '../../protocols/client/index.ts';
import * as protocols from '../../protocols/wayland/index.ts';
import { desktopEnvironment } from '../apps/environment.ts';
import { test } from '../http/testing/server.ts';
import * as library from '../wayland/index.ts';
import { program } from './program.ts';
import { outline } from './testing/outline.ts';
import { outlineTypes } from './testing/outline-types.ts';
import { sourceOf } from './testing/source.ts';

const expectPinned = (name, lines) =>
  expect(`${lines.join('\n')}\n`).toMatchFileSnapshot(`testing/surface/${name}.txt`);
const read = (...path) => readFileSync(join(...path), 'utf8');

test('what the package exports', async () => {
  const { bin, exports } = JSON.parse(read(packageRoot, 'package.json'));
  const modules = { './server': library, './client': client, './protocols': protocols };

  await expectPinned('exports', [
    ...Object.keys(bin).map((name) => `bin ${name}`),
    ...Object.keys(exports).flatMap((entry) => [
      entry,
      ...Object.keys(modules[entry] ?? {})
        .sort()
        .map((name) => `  ${name}`),
    ]),
  ]);
});

test('the commands and their flags', async () => {
  const values = ({ argChoices, defaultValue }) =>
    (argChoices ? ` (${argChoices.join(' | ')})` : '') + (defaultValue === undefined ? '' : ` = ${defaultValue}`);
  const usage = (it) => ` ${it.required ? '<' : '['}${it.name()}${it.variadic ? '...' : ''}${it.required ? '>' : ']'}`;
  const linesOf = (command, name) => [
    name + command.registeredArguments.map((it) => usage(it) + values(it)).join(''),
    ...command.options.map((it) => `  ${it.flags}${values(it)}`),
    ...command.commands.flatMap((child) => linesOf(child, `${name} ${child.name()}`)),
  ];

  await expectPinned('cli', linesOf(program, 'waypane'));
});

test('the environment variables that are read, and those that applications get', async () => {
  const wanted = sourceOf('server', 'protocols', 'native').match(
    /(?<=\b(env|inherited)\.)[A-Z_]+|(?<=\{ )[A-Z_]+(?=: \w+ \} = process\.env)/g,
  );
  const always = (value) => new Proxy({}, { get: () => value });
  const changes = desktopEnvironment(always('ours'), always('ours'), always('inherited'));
  // What gives way to the user's own value is a hint to some toolkit, and may change with the toolkit.
  const given = Object.entries(changes).filter(([, value]) => value !== null && value !== 'inherited');

  await expectPinned('environment', [
    ...[...new Set(wanted)].sort().map((name) => `reads ${name}`),
    ...given.map(([name]) => `gives ${name}`).sort(),
  ]);
});

test('the element that embeds a desktop', async () => {
  const source = sourceOf('web/embed');
  const all = (pattern) => [...new Set(source.match(pattern))];

  await expectPinned('element', [
    ...all(/(?<=customElements\.define\(')[^']+/g).map((name) => `<${name}>`),
    ...all(/(?<=observedAttributes = \[[^\]]*')[\w-]+(?=')/g).map((name) => `  attribute ${name}`),
    ...all(/(?<=dispatchEvent\(new \w*Event\(')[^']+/g).map((name) => `  event ${name}`),
    ...outlineTypes(join(packageRoot, 'web/embed/element.ts'), ['WaypaneView']),
  ]);
});

test('what an effect exports, and what it is given', async () => {
  await expectPinned('effects', outlineTypes(join(packageRoot, 'web/shell/effects/api.ts'), ['apiVersion', 'Effect']));
});

test('the routes, with what they take and give, and the metrics', async ({ server }) => {
  const { paths } = (await server.api('GET', 'openapi.json')).body;
  const said = new Map();
  const linesOf = (route, { parameters = [], requestBody, responses }) => {
    const json = (part, name) => {
      const schema = part?.content?.['application/json']?.schema;
      return schema && name !== 'default' ? outline(schema, `${route} ${name}`, said) : [];
    };
    const details = [
      ...parameters.flatMap(({ name, schema }) => outline(schema, `${route} ${name}`, said)),
      ...json(requestBody, 'body'),
      ...Object.entries(responses).flatMap(([status, response]) => json(response, status)),
    ];
    return [route, ...details.map((line) => line.replace(route, ' '))];
  };
  const routes = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).flatMap(([method, operation]) => linesOf(`${method.toUpperCase()} ${path}`, operation)),
  );
  const error = outline(paths['/api/v1/status'].get.responses.default.content['application/json'].schema, 'refusal');
  const metrics = (await server.request('GET', '/metrics')).body.match(/(?<=^# TYPE ).*/gm);

  await expectPinned('api', [...routes, ...error, 'GET /metrics', ...metrics.map((line) => `  ${line}`)]);
  for (const path of ['/', '/admin', '/healthz']) expect((await server.request('GET', path)).status, path).toBe(200);
});

test('the keys of the config', async ({ server }) => {
  await expectPinned('config', outline(JSON.parse((await server.api('GET', 'config.schema.json')).body), 'config'));
});

const version1 = join(import.meta.dirname, 'testing/version-1');
const saved = (name) => JSON.parse(read(version1, `${name}.json`));
const encodings = {
  'as they were saved': (text) => text,
  'after an editor on Windows': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
};

test.for(Object.keys(encodings))('the files of version 1 open whole, %s', async (how, { idle: server }) => {
  const state = join(server.home, 'waypane/test');
  mkdirSync(state, { recursive: true, mode: 0o700 });
  for (const name of ['credentials.json', 'outputs.json']) {
    writeFileSync(join(state, name), encodings[how](read(version1, name)));
  }

  await server.start({ config: saved('config') });

  expect(server.services.config.current).toMatchObject(saved('config'));
  expect((await server.api('GET', 'outputs')).body).toMatchObject(saved('outputs').outputs);
  expect((await server.api('GET', 'links')).body).toEqual(saved('credentials').links.map(({ hash, ...link }) => link));
  for (const secret of ['a-lasting-link', 'an-expiring-link', 'a-guest-credential', 'an-admin-credential']) {
    expect(await server.admits(secret), secret).toBe(true);
  }
  expect(server.logged.filter(({ level }) => level >= 40)).toEqual([]);
});
