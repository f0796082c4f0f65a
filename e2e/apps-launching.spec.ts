import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './support/fixtures.ts';
import { makeKeyring } from './support/kleopatra.ts';

const singleInstances = [
  { toolkit: 'GTK', application: 'org.gnome.TextEditor', shows: /letter\.txt/ },
  { toolkit: 'KDE', application: 'org.kde.kleopatra', shows: /Encrypt/ },
];

for (const { toolkit, application, shows } of singleInstances) {
  test(`launching a ${toolkit} application again raises it, and hands it a file`, async ({ serve }) => {
    const desktop = await serve(null);
    await desktop.serve({ config: {}, env: { GNUPGHOME: makeKeyring(desktop, 'keys') } });
    writeFileSync(join(desktop.home, '.config/kleopatrarc'), '[Self-Test]\nrun-at-startup=false\n');
    const installed = await desktop.api('GET', 'applications');
    expect(installed.map(({ id }) => id)).toContain(application);

    await desktop.api('POST', 'launch', { application });
    const { id, pid, appId } = await desktop.window({ appId: application, type: 'normal' });
    const icon = await desktop.fetch(`icons/${appId}?size=48`);
    expect(icon.headers.get('content-type')).toMatch(/^image\//);

    await desktop.api('POST', 'launch', { command: ['foot'] });
    await desktop.window({ appId: 'foot', active: true });
    await desktop.api('POST', 'launch', { application });
    await desktop.window({ pid, active: true });

    writeFileSync(join(desktop.home, 'letter.txt'), 'Dear all');
    await desktop.api('POST', 'launch', { application, files: [join(desktop.home, 'letter.txt')] });
    await desktop.window({ pid, title: shows });
    const windows = (await desktop.windows()).filter((window) => window.appId === appId);
    expect(windows.map((window) => window.id)).toContain(id);
    expect(new Set(windows.map((window) => window.pid))).toEqual(new Set([pid]));
  });
}

test('settings change through the API, and the rest of the config does not', async ({ serve }) => {
  const desktop = await serve({ config: '{\n  // Ours\n  "policy": { "upload": false }\n}\n' });
  const patch = (body) =>
    desktop.fetch('settings', { method: 'PATCH', body, headers: { 'content-type': 'application/json' } });

  const settings = await desktop.api('PATCH', 'settings', { appearance: { theme: 'dark' } });
  const [badValue, policy] = [await patch('{"workspaces":{"count":0}}'), await patch('{"policy":null}')];

  expect(settings).toMatchObject({ appearance: { theme: 'dark' }, workspaces: { count: 4 } });
  expect([badValue.status, policy.status]).toEqual([400, 400]);
  expect(await badValue.text()).toContain('workspaces.count must be between');
  expect(desktop.read('.config/waypane/config.json')).toMatch(/"theme": "dark".*\/\/ Ours.*"upload": false/s);
  expect((await desktop.fetch('files/a', { method: 'PUT', body: 'a' })).status).toBe(403);
});
