import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parse, parseAllDocuments } from 'yaml';
import { expect, test } from '../support/fixtures.ts';

const docker = resolve(import.meta.dirname, '../../docker');

test('the overlay for several users renders to valid, separate Kubernetes objects', async ({ serve }) => {
  const desktop = await serve(null);
  const users = join(desktop.home, 'users');
  cpSync(join(docker, 'kubernetes'), desktop.home, { recursive: true });
  for (const user of ['user-1', 'user-2']) writeFileSync(join(users, user, 'token.env'), `token=secret-of-${user}\n`);

  const objects = parseAllDocuments(execFileSync('kubectl', ['kustomize', users], { encoding: 'utf8' })).map((it) =>
    it.toJS(),
  );

  for (const object of objects) {
    const { [object.kind]: Model } = await import(`kubernetes-models/${object.apiVersion}/${object.kind}`);
    new Model(object).validate();
  }
  const all = (kind) => objects.filter((it) => it.kind === kind);
  expect(all('Ingress').map(({ spec }) => spec.rules[0].host)).toEqual([
    'user-1.desktops.example.com',
    'user-2.desktops.example.com',
  ]);
  expect(all('Service').map(({ spec }) => spec.selector['app.kubernetes.io/instance'])).toEqual(['user-1', 'user-2']);
  const secrets = all('Deployment').map(
    ({ spec }) => spec.template.spec.containers[0].env[0].valueFrom.secretKeyRef.name,
  );
  expect(secrets).toEqual(all('Secret').map(({ metadata }) => metadata.name));

  await desktop.serve({ config: all('ConfigMap')[0].data['config.json'] });
  expect((await fetch(`${desktop.url}healthz`)).status).toBe(200);
});

test('the compose file builds our Dockerfile, and publishes on loopback only', () => {
  const { build, ports } = parse(readFileSync(join(docker, 'compose.yaml'), 'utf8')).services.desktop;

  expect(resolve(docker, build.context, build.dockerfile)).toBe(join(docker, 'Dockerfile'));
  expect(ports).toEqual(['127.0.0.1:8080:8080']);
});

test('systemd accepts the units', () => {
  for (const unit of ['waypane@.service:waypane@root.service', 'waypane-terminal.service']) {
    const complaints = execFileSync('sh', [
      '-c',
      'systemd-analyze verify "$1" 2>&1',
      'sh',
      join(docker, 'systemd', unit),
    ]);
    expect(complaints.toString()).toBe('');
  }
});
