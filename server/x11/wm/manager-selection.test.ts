import { connect } from 'node:net';
import { expect, vi } from 'vitest';
import { XServer } from '../protocol/x-server.ts';
import { test } from '../testing/x11.ts';
import { claim } from './manager-selection.ts';

test('a previous owner that leaves is spared, and one that stays is ended', async ({ xvfb, scope }) => {
  const x = await XServer.connect(connect(`/tmp/.X11-unix/X${xvfb.env.DISPLAY.slice(1)}`));
  scope.own(() => x.close());
  const [polite, stubborn] = [xvfb.puppet(), xvfb.puppet()];
  await polite`owner = window(create({}, mapped=False)); owner.set_selection_owner(atom('WM_S0'), X.CurrentTime)`;
  await stubborn`window(create({}, mapped=False)).set_selection_owner(atom('_NET_WM_CM_S0'), X.CurrentTime)`;

  const leaving = polite`next(it for it in iter(d.next_event, None) if it.type == X.SelectionClear); owner.destroy()`;
  // With the clock stopped, the polite one is in time however busy the machine is.
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  await Promise.all([claim(x, 'WM_S0'), leaving]).finally(vi.useRealTimers);
  await claim(x, '_NET_WM_CM_S0');

  expect(x.isOurs(await x.ownerOf('WM_S0'))).toBe(true);
  expect(await polite`d.get_selection_owner(atom('_NET_WM_CM_S0')).id`).toBe(await x.ownerOf('_NET_WM_CM_S0'));
  await expect(stubborn`d.sync()`).rejects.toThrow('the client ended');
});
