// The limits of the config, outputs, files, applications and effects.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from '../../support/fixtures.ts';
import { atOnce, expectRefusal } from './requests.ts';
import { MiB, testLimits, times } from './rig.ts';
import { openViewer } from './socket.ts';

const list = (length, make) => Array.from({ length }, (_, index) => make(index));

function write({ home }, path, content = '') {
  mkdirSync(dirname(join(home, path)), { recursive: true });
  writeFileSync(join(home, path), content);
}

const refused =
  (method, path, body, status, reason) =>
  ({ desktop }) =>
    expectRefusal(desktop.api(method, path, body), status, reason);

const badOutputs = (count, output, reason) =>
  refused(
    'PUT',
    'outputs',
    list(count, (n) => ({ name: `Virtual-${n + 1}`, x: n * output.width, y: 0, ...output })),
    400,
    reason,
  );

/** A viewer is told what is wrong with this config. */
const badConfig = (config, reason) =>
  async function (rig) {
    const { heard } = await openViewer(rig);
    rig.desktop.writeConfig(config);
    await expect.poll(() => heard.notice?.text).toContain(reason);
  };

const entries = '.local/share/applications';
const entry = '[Desktop Entry]\nType=Application\nName=Limit\nExec=true\n';
const listed = async (desktop) =>
  (await desktop.api('GET', 'applications')).filter(({ name }) => name === 'Limit').map(({ id }) => id);

testLimits({
  'the size of the config': badConfig('{}'.padEnd(MiB + 1), 'larger than 1 MB'),
  'the depth of the config': badConfig(`{ "rules": ${'['.repeat(16)}${']'.repeat(16)} }`, 'more than 16 deep'),
  'window rules': badConfig({ rules: list(501, () => ({ match: {} })) }, '500'),
  'keys in a change of settings': refused(
    'PATCH',
    'settings',
    { effects: Object.fromEntries(list(501, (n) => [`e${n}`, true])) },
    413,
    '500 keys',
  ),
  workspaces: refused('POST', 'commands', { type: 'set-workspaces', count: 37 }, 400, '36'),

  outputs: badOutputs(17, { width: 640, height: 480 }, '16'),
  'the side of an output': badOutputs(1, { width: 8193, height: 480 }, '8,?192'),
  'the area of all outputs': badOutputs(9, { width: 3840, height: 2160 }, 'pixels'),
  'the scale of an output': badOutputs(1, { width: 640, height: 480, scale: 4.25 }, '4'),
  async 'the side of a screenshot'({ desktop }) {
    await desktop.api(
      'PUT',
      'outputs',
      list(3, (n) => ({ name: `Virtual-${n + 1}`, x: n * 5462, y: 0, width: 5462, height: 480 })),
    );
    await expectRefusal(desktop.api('GET', 'screenshot.png'), 413);
  },

  'the name of a file': refused('PUT', `files/${'x'.repeat(256)}`, '', 400, '255 bytes'),
  'uploads at once': atOnce(64, 'PUT', 'files/draft?ifExists=rename'),
  async 'files in the list'({ desktop }) {
    for (let count = 0; count < 10_001; count++) write(desktop, `Downloads/${count}`);
    expect(await desktop.api('GET', 'files')).toHaveLength(10_000);
  },

  'files in a launch': refused('POST', 'launch', { application: 'any', files: list(65, () => '/a') }, 400, '64'),
  async 'desktop entries'({ desktop }) {
    for (let count = 0; count < 5001; count++) write(desktop, `${entries}/${count}.desktop`, entry);
    await expect.poll(async () => (await listed(desktop)).length).toBe(5000);
  },
  async 'the size and depth of a desktop entry'({ desktop }) {
    write(desktop, `${entries}/large.desktop`, entry.padEnd(256 * 1024 + 1, '#'));
    write(desktop, `${entries}/1/2/3/4/5/6/deep.desktop`, entry);
    write(desktop, `${entries}/1/2/3/4/5/fits.desktop`, entry.padEnd(256 * 1024, '#'));
    await expect.poll(() => listed(desktop)).toEqual(['1-2-3-4-5-fits']);
  },
  async notifications(rig) {
    const { heard } = await openViewer(rig);
    const notify = (summary, body = '') => rig.desktop.run(['notify-send', '--expire-time=0', summary, body]);
    await notify('Oldest');
    await times(49, () => notify('Another'));
    await notify('s'.repeat(201), 'b'.repeat(2001));
    const open = () => heard.notifications.notifications;
    await expect.poll(() => open().at(-1)?.body.length).toBe(2000);
    expect([open().length, open()[0].summary, open().at(-1).summary.length]).toEqual([50, 'Another', 200]);
  },

  async effects({ desktop }) {
    for (let count = 0; count < 65; count++) write(desktop, `.config/waypane/effects/e${count}.js`);
    expect(await desktop.api('GET', 'effects')).toHaveLength(64);
  },
  async 'the size of an effect'({ desktop }) {
    write(desktop, '.config/waypane/effects/large.js', ' '.repeat(MiB + 1));
    await expectRefusal(desktop.api('GET', 'effects/large'), 413, '1 MB');
  },
});
