import { once } from 'node:events';
import { expect } from 'vitest';
import { test } from '../testing/x11.ts';

/** Arguments for wmctrl. A and B stand for two windows. */
const script = [
  '-i -a A',
  '-i -r A -e 0,100,120,300,200',
  '-i -r A -b add,maximized_vert,maximized_horz',
  '-i -r A -b remove,maximized_horz',
  '-i -r A -b toggle,maximized_vert',
  '-i -r A -b add,fullscreen',
  '-i -r A -b remove,fullscreen',
  '-i -r B -b add,above',
  '-i -r B -b add,below',
  '-i -r B -b remove,below',
  '-i -r B -b add,skip_taskbar,skip_pager',
  '-i -r B -b toggle,skip_taskbar,skip_pager',
  '-i -r B -b add,demands_attention',
  '-i -a B',
  '-i -r B -b add,shaded',
  '-i -r B -b remove,shaded',
  '-i -r B -b add,hidden',
  '-i -a B',
  '-i -r A -t 2',
  '-s 2',
  '-n 2',
  '-i -a B',
  '-i -R A',
  '-k on',
  '-k off',
];

/** What wmctrl can see. Sizes that follow from the height of a title bar, and the focus state, are each manager's own. */
const describeWindows = `
  {'current': words(root.id, '_NET_CURRENT_DESKTOP'), 'showing': words(root.id, '_NET_SHOWING_DESKTOP'), **{name: {
    'desktop': words(id, '_NET_WM_DESKTOP'),
    'states': sorted({d.get_atom_name(it) for it in words(id, '_NET_WM_STATE') or []} - {'_NET_WM_STATE_FOCUSED'}),
    'width': window(id).get_geometry().width,
  } for name, id in windows.items()}}`.trim();

async function twoWindows(programs) {
  const puppet = programs.puppet();
  const windows = await puppet`windows = {name: create({}) for name in 'AB'}; windows`;
  await expect.poll(() => puppet`len(words(root.id, '_NET_CLIENT_LIST') or [])`).toBe(2);
  return {
    run: (line) => programs.run('wmctrl', ...line.split(' ').map((word) => windows[word] ?? word)),
    describe: () => puppet`eval(${describeWindows})`,
    /** A manager handles messages in order, so once this one is answered it has handled all before. */
    async settle() {
      const probe =
        await puppet`probe = create({}, mapped=False); tell(probe, '_NET_REQUEST_FRAME_EXTENTS', []); probe`;
      await expect.poll(() => puppet`words(${probe}, '_NET_FRAME_EXTENTS')`).not.toBeNull();
    },
  };
}

test('a script of wmctrl commands gives the same states as under openbox', async ({ programs, xvfb }) => {
  await once(xvfb.start(['openbox', '--sm-disable', '--startup', 'echo']).stdout, 'data');
  const [theirs, ours] = await Promise.all([twoWindows(xvfb), twoWindows(programs)]);

  for (const line of script) {
    await Promise.all([theirs, ours].map((manager) => manager.run(line).then(manager.settle)));
    const expected = await theirs.describe();
    // Openbox shows the desktop by making every window iconic.
    if (line === '-k on') for (const window of [expected.A, expected.B]) window.states = [];
    expect(await ours.describe(), line).toEqual(expected);
  }
});
