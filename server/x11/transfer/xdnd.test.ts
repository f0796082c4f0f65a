// The rules of XDND that toolkits do not show, with a puppet at the X11 end.
import { expect, vi } from 'vitest';
import { Button } from '../../../protocols/input/codes.ts';
import { offering } from '../../input/clipboard/testing/sources.ts';
import { Action } from '../../wayland/transfer/drag.ts';
import { test as base } from '../testing/x11.ts';

const test = base.extend({
  /** Drags text from outside X11 over a new window, which has had its first position when this returns. */
  hoverOver: async ({ open, puppet, compositor }, use) =>
    use(async (properties) => {
      const { id, xid } = await open({ XdndAware: [5], ...properties });
      const drag = compositor.drags.begin({ ...offering({ 'text/plain': 'text' }), actions: Action.copy });
      const moveTo = (x) => drag.moveTo({ surface: compositor.views.get(id).surface, x, y: 10 });
      const heard = async () => (await puppet`messages('XdndPosition', 'XdndDrop', 'XdndLeave')`).map(([name]) => name);
      const answer = (name, ...data) => puppet`send(messages('XdndEnter')[0][1], ${name}, ${[xid, ...data]})`;
      moveTo(10);
      await expect.poll(heard).toEqual(['XdndPosition']);
      return { drag, moveTo, heard, answer };
    }),

  /** The puppet has begun a drag, and found a Wayland window's stand-in. `drags` gets each drag that arrives there. */
  source: async ({ open, puppet, client, desktop, device, compositor }, use) => {
    await client.openWindow({ width: 200, height: 200, at: { x: 600, y: 100 } });
    const { id, xid } = await open();
    desktop.run({ type: 'move', id, x: 100, y: 100 });
    device.moveTo({ x: 150, y: 150 });
    device.button(Button.left, true);
    await puppet`window(${xid}).set_selection_owner(atom('XdndSelection'), X.CurrentTime)`;
    const standIns = () => puppet`[it.id for it in root.query_tree().children if words(it.id, 'XdndAware')]`;
    await expect.poll(standIns).toHaveLength(1);
    const [standIn] = await standIns();
    const begin = vi.spyOn(compositor.drags, 'begin');
    const send = (name, ...data) => puppet`send(${standIn}, ${name}, ${[xid, ...data]})`;
    await use({
      xid,
      drags: () => begin.mock.results.map(({ value }) => value),
      enter: (version) => send('XdndEnter', version << 24, 'text/plain'),
      move: (action) => send('XdndPosition', 0, (650 << 16) | 150, 0, action),
    });
  },
});

test.for([
  [1, 'XdndDrop'],
  [0, 'XdndLeave'],
])('a drop waits for the answer to the last position: %i leads to %s', async ([accepts, outcome], { hoverOver }) => {
  const { drag, moveTo, heard, answer } = await hoverOver();
  await answer('XdndFinished', 1);
  await answer('XdndStatus', 1, 0, 0, 'XdndActionCopy');
  await expect.poll(() => drag.accepted).toBe(true);

  moveTo(20);
  drag.drop();
  await expect.poll(heard).toEqual(['XdndPosition', 'XdndPosition']);
  await answer('XdndStatus', accepts, 0, 0, 'XdndActionCopy');

  await expect.poll(heard).toEqual(['XdndPosition', 'XdndPosition', outcome]);
  expect(drag.ended).toBe(!accepts);
});

test('a proxy that does not name itself is ignored', async ({ hoverOver, programs }) => {
  const leftOver = await programs.puppet()`create({'XdndAware': [5]}, mapped=False)`;

  const { heard } = await hoverOver({ XdndProxy: [leftOver] });

  expect(await heard()).toEqual(['XdndPosition']);
});

test('a source may change its action, but not speak a later version', async ({ source, puppet }) => {
  await source.enter(6);
  await source.move('XdndActionMove');
  await source.enter(5);
  await puppet`put(${source.xid}, 'XdndActionList', ['XdndActionMove'])`;
  for (const action of ['Copy', 'Copy', 'Move', 'Ask']) await source.move(`XdndAction${action}`);

  const { copy, move, ask } = Action;
  await expect
    .poll(() => source.drags().map((it) => it.source.actions))
    .toEqual([copy, copy | move, copy | move | ask]);
  expect(source.drags().map((it) => it.ended)).toEqual([true, true, false]);
});

test('a source that dies has left', async ({ source, puppet }) => {
  await source.enter(5);
  await source.move('XdndActionCopy');
  await expect.poll(source.drags).toHaveLength(1);

  puppet.child.kill();

  await expect.poll(() => source.drags()[0].ended).toBe(true);
});
