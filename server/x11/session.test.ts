import { once } from 'node:events';
import { existsSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Socket } from 'node:net';
import fc from 'fast-check';
import { describe, expect, vi } from 'vitest';
import { Scope } from '../../protocols/common/scope.ts';
import { runs } from '../../scripts/lib/seed.js';
import { startX11 } from './index.ts';
import { test } from './testing/x11.ts';
import { hintNames } from './wm/hints.ts';
import { supportedHints } from './protocol/atoms.ts';

describe('Xwayland', () => {
  test('starts with the first client, lets only those with the cookie in, and comes back after a crash', async ({
    x11,
    display,
    programs,
    open,
    client,
    desktop,
  }) => {
    const xwayland = () => [...display.clients].find((it) => it !== client.peer);
    const wayland = await client.openWindow();
    expect(xwayland()).toBeUndefined();
    expect(statSync(x11.authority).mode & 0o777).toBe(0o600);

    await open({}, { client: programs.puppet() });
    const stranger = await programs.attempt(['xprop', '-root'], { env: { XAUTHORITY: '/dev/null' } });
    expect(stranger.stderr).toContain('Authorization required');

    process.kill(xwayland().pid, 'SIGKILL');
    await expect.poll(() => desktop.state.windows.map(({ id }) => id)).toEqual([wayland.id]);
    expect((await open({}, { client: programs.puppet() })).model.active).toBe(true);
  });

  test('each desktop has a display of its own, and leaves nothing behind', async ({
    x11,
    desktop,
    compositor,
    clipboard,
    paths,
    log,
  }) => {
    const scope = new Scope();
    const second = startX11({ desktop, compositor, clipboard, paths, log, scope });
    expect(second.display).not.toBe(x11.display);
    expect(existsSync(`/tmp/.X11-unix/X${second.display.slice(1)}`)).toBe(true);

    scope.close();

    expect(existsSync(second.authority)).toBe(false);
  });

  test('one that is missing or broken gets a sentence in the log', async ({
    desktop,
    compositor,
    clipboard,
    paths,
    scope,
  }) => {
    const warnings = [];
    const log = { warn: (text) => warnings.push(text), debug() {}, child: () => log };
    const start = () => startX11({ desktop, compositor, clipboard, paths, log, scope });
    vi.stubEnv('PATH', paths.runtime);
    scope.own(vi.unstubAllEnvs);
    expect(start()).toBeNull();

    writeFileSync(join(paths.runtime, 'Xwayland'), '#!/bin/sh\necho no keymap >&2; exit 1', { mode: 0o755 });
    const turnedAway = new Socket().on('error', () => {}).connect(`/tmp/.X11-unix/X${start().display.slice(1)}`);
    await once(turnedAway.resume(), 'close');

    expect(warnings).toEqual([
      expect.stringContaining('Xwayland is not installed'),
      expect.stringContaining('status 1: no keymap'),
    ]);
  });
});

describe('the manager selections', () => {
  test.for(['WM_S0', '_NET_WM_CM_S0'])('%s answers what ICCCM asks of a manager', async (selection, { puppet }) => {
    const answer = (target) => puppet`words(ask(${selection}, ${target}), 'ANSWER')`;
    const targets = await puppet`[d.get_atom_name(it) for it in ${await answer('TARGETS')}]`;
    expect(targets).toEqual(['TARGETS', 'MULTIPLE', 'TIMESTAMP', 'VERSION']);
    expect(await answer('VERSION')).toEqual([2, 0]);
    expect((await answer('TIMESTAMP'))[0]).toBeGreaterThan(0);
    expect(await answer('STRING')).toBeNull();

    const requestor = await puppet`ask(${selection}, 'MULTIPLE', {'ANSWER': ['VERSION', 'FIRST', 'STRING', 'SECOND']})`;
    expect(await puppet`words(${requestor}, 'FIRST')`).toEqual([2, 0]);
    expect((await puppet`words(${requestor}, 'ANSWER')`).map(Boolean)).toEqual([true, true, true, false]);
  });

  test('another window manager can take over, and the windows come back when it ends', async ({
    open,
    puppet,
    programs,
    desktop,
  }) => {
    const window = await open({ _NET_WM_STATE: ['_NET_WM_STATE_ABOVE'] });
    await puppet`root.change_attributes(event_mask=X.StructureNotifyMask)`;

    const openbox = programs.start(['openbox', '--replace', '--sm-disable', '--startup', 'echo']);
    await once(openbox.stdout, 'data');
    expect(await programs.run('wmctrl', '-m')).toContain('Openbox');
    expect(desktop.state.windows).toEqual([]);
    openbox.kill();

    await window.becomes({ keepAbove: true, width: 200 });
    expect(await programs.run('wmctrl', '-m')).toContain('waypane');
    const announced = `[it.data[1][0] > 0 for it in events('ClientMessage') if it.data[1][1] == atom('WM_S0')]`;
    await expect.poll(() => puppet`eval(${announced})`).toEqual([true]);
  });
});

describe('bad input', () => {
  test('a transient loop, enormous icons and windows, and windows that vanish at once', async ({
    open,
    puppet,
    desktop,
  }) => {
    const [first, second] = [
      await open({ _NET_WM_ICON: [65_535, 65_535, 1, 2, 3] }),
      await open({ _NET_WM_ICON: [2, 2, 1] }),
    ];
    expect([first.model.icon, second.model.icon]).toEqual([null, null]);
    await puppet`put(${first.xid}, 'WM_TRANSIENT_FOR', [${second.xid}]); put(${second.xid}, 'WM_TRANSIENT_FOR', [${first.xid}])`;
    await first.becomes({ parent: second.id });

    const append = `window(${first.xid}).change_property(atom('_NET_WM_ICON'), atom('CARDINAL'), 32, [0xff00ff00] * 32768, X.PropModeAppend)`;
    await puppet`put(${first.xid}, '_NET_WM_ICON', [1024, 1024]); [eval(${append}) for _ in range(32)]`;
    await expect.poll(() => first.model.icon?.length).toBeLessThan(5000);

    await puppet`[window(create({}, popup=n % 2)).destroy() for n in range(200)]`;
    const wide = await puppet`create({}, width=30000, height=20, popup=True)`;
    await expect.poll(() => desktop.state.popups).toMatchObject([{ width: 8192 }]);
    await puppet`window(${wide}).destroy()`;
    const tall = await open({}, { height: 30_000 });

    expect(second.model.parent).toBeNull();
    expect(desktop.state.windows.map(({ id }) => id).sort()).toEqual([first.id, second.id, tall.id].sort());
  });

  test('a window that takes the id of one just destroyed is not destroyed with it', async ({ puppet, desktop }) => {
    const reborn = `first = create({}); window(first).destroy(); second = create({'WM_NAME': 'second'})`;

    expect(await puppet`d.grab_server(); exec(${reborn}); d.ungrab_server(); first == second`).toBe(true);

    await expect.poll(() => desktop.state.windows).toMatchObject([{ title: 'second' }]);
  });

  test('no property and no message stops the window manager', async ({ open, puppet, desktop }) => {
    const window = await open();
    const word = fc.oneof(
      fc.nat(12),
      fc.constantFrom(0x7fff, 0xffff, 2 ** 31, 2 ** 32 - 1, window.xid),
      fc.nat(2 ** 32 - 1),
    );
    const name = fc.constantFrom(
      ...hintNames.filter((it) => it !== 'WM_WINDOW_ROLE'),
      '_NET_WM_ICON',
      '_NET_WM_STATE',
      '_NET_WM_DESKTOP',
    );
    const value = fc.oneof(fc.array(word, { maxLength: 19, size: 'max' }), fc.string({ unit: 'grapheme' }));
    const message = fc.constantFrom(
      ...supportedHints.filter((it) => !/CLOSE|_(TYPE|STATE|ACTION)_/.test(it)),
      'WM_PROTOCOLS',
      'WM_CHANGE_STATE',
    );

    const properties = fc.sample(fc.tuple(name, value), runs(600));
    const messages = fc.sample(fc.tuple(message, fc.array(word, { minLength: 5, maxLength: 5 })), runs(600));
    for (let from = 0; from < properties.length; from += 20) {
      const batch = Object.fromEntries(properties.slice(from, from + 20));
      await puppet`[put(${window.xid}, *it) for it in ${batch}.items()]; [tell(${window.xid}, *it) for it in ${messages.slice(from, from + 20)}]`;
      await puppet`create(${batch})`;
    }

    expect((await open()).model.backend).toBe('x11');
    for (const { x, y, width, height } of desktop.state.windows)
      expect([x, y, width, height].every(Number.isInteger)).toBe(true);
  });
});
