// The limits in docs/x11.md.
import { resolve } from 'node:path';
import { expect } from '../../support/fixtures.ts';
import { testLimits } from './rig.ts';

const puppet = resolve(import.meta.dirname, '../../../server/x11/testing/puppet.py');

/** Has an X11 client run a line of Python, and stay. */
function act(desktop, python) {
  desktop.start(['/usr/bin/python3', puppet], { x11: true }).child.stdin.write(`${JSON.stringify(python)}\n`);
}

testLimits({
  async 'the side of a window'({ desktop }) {
    act(desktop, `create({ 'WM_NORMAL_HINTS': [16, 0, 0, 0, 0, 8193, 100] + [0] * 11 }, width=8193)`);
    expect((await desktop.window({ backend: 'x11' })).width).toBeLessThanOrEqual(8192);
  },
  async 'a text property'({ desktop }) {
    act(desktop, `create({ '_NET_WM_NAME': 'x' * 200_000 })`);
    expect((await desktop.window({ backend: 'x11' })).title).toBe('x'.repeat(1024));
  },
  async 'a strut'({ desktop }) {
    act(desktop, `create({ '_NET_WM_WINDOW_TYPE': ['_NET_WM_WINDOW_TYPE_DOCK'], '_NET_WM_STRUT': [10_000, 0, 0, 0] })`);
    const output = async () => (await desktop.api('GET', 'outputs'))[0];
    await expect.poll(async () => (await output()).workArea.x).toBe(Math.floor(0.4 * (await output()).width));
  },
  async 'the time to answer a ping'({ desktop }) {
    act(desktop, `create({ 'WM_PROTOCOLS': ['_NET_WM_PING', 'WM_DELETE_WINDOW'] })`);
    const { id } = await desktop.window({ backend: 'x11' });
    await desktop.api('POST', 'commands', { type: 'close', id });
    expect(await desktop.window({ id, responsive: false })).toBeDefined();
  },
  async 'requests that wait for one window'({ desktop }) {
    const flood = `[tell(first, '_NET_WM_STATE', [2, '_NET_WM_STATE_ABOVE']) for _ in range(20_000)]`;
    act(desktop, `first = create({}); ${flood}; create({ '_NET_WM_NAME': 'Second' })`);
    expect(await desktop.window({ title: 'Second' })).toBeDefined();
  },
});
