import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { expect } from 'vitest';
import { Button } from '../../../protocols/input/codes.ts';
import { dropFiles } from '../../wayland/transfer/file-drop.ts';
import { python, test as base } from '../testing/x11.ts';

const test = base.extend({
  /** Opens a real toolkit's window that says what is dragged over it, and drags its own title. */
  dragger: async ({ programs, desktop, compositor, paths }, use) =>
    use(async (toolkit, backend, corner) => {
      const title = `${toolkit} on ${backend} ✓`;
      const env = {
        ...{ WAYLAND_DISPLAY: compositor.waylandSocket, XDG_RUNTIME_DIR: paths.runtime },
        ...{ GDK_BACKEND: backend, QT_QPA_PLATFORM: backend === 'x11' ? 'xcb' : backend },
        ...{ NO_AT_BRIDGE: '1', DBUS_SESSION_BUS_ADDRESS: 'disabled:', QT_XCB_GL_INTEGRATION: 'none' },
      };
      const child = programs.start(
        [python, join(import.meta.dirname, '../testing/dragger.py'), toolkit, title, title],
        { env },
      );
      const said = [];
      createInterface(child.stdout).on('line', (line) => said.push(line));
      const find = () => desktop.state.windows.find((it) => it.title === title);
      await expect.poll(find).toMatchObject({ backend });
      desktop.run({ type: 'move', id: find().id, ...corner });
      return { id: find().id, title, said, centre: { x: corner.x + 150, y: corner.y + 100 } };
    }),
});

/** Like a hand, it keeps moving until the window under it has reacted a few times. */
async function hover(device, { said, centre }) {
  said.length = 0;
  let step = 0;
  const wiggle = () => {
    device.moveTo({ x: centre.x + (step++ % 2) * 30, y: centre.y });
    return said.filter((line) => line === 'over').length;
  };
  await expect.poll(wiggle, { interval: 25 }).toBeGreaterThan(3);
}

async function drag(device, from, to) {
  device.moveTo(from.centre);
  device.button(Button.left, true);
  await hover(device, from);
  await hover(device, to);
  device.button(Button.left, false);
  await expect.poll(() => to.said).toContain(`got ${from.title}`);
  await expect.poll(() => from.said).toContain('end');
}

test('text is dragged between X11 and Wayland, GTK and Qt, and files are dropped on each', async ({
  dragger,
  device,
  compositor,
}) => {
  const [gtkX11, qtX11, gtkWayland, qtWayland] = await Promise.all([
    dragger('gtk', 'x11', { x: 50, y: 50 }),
    dragger('qt', 'x11', { x: 50, y: 400 }),
    dragger('gtk', 'wayland', { x: 600, y: 50 }),
    dragger('qt', 'wayland', { x: 600, y: 400 }),
  ]);

  await drag(device, gtkWayland, qtX11);
  await drag(device, qtWayland, gtkX11);
  await drag(device, gtkX11, qtWayland);
  await drag(device, qtX11, gtkWayland);
  await drag(device, qtX11, gtkX11);
  await drag(device, gtkWayland, qtWayland);

  for (const { id, said } of [gtkX11, qtX11, gtkWayland, qtWayland]) {
    const { surface, point } = compositor.views.surfaceAt(id, { x: 100, y: 100 });
    expect(await dropFiles(compositor.drags, { surface, ...point }, ['/downloads/report.pdf'])).toBe(true);
    await expect.poll(() => said).toContain('got file:///downloads/report.pdf');
  }
});
