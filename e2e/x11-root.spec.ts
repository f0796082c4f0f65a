// What X11 tools ask of the desktop as a whole shows in the page.
import { contentOf, expect, test } from './support/fixtures.ts';
import { findColor, pixelsOf } from './support/pixels.ts';

test('stacking, workspaces, struts and window types', async ({ desktop, page }) => {
  const run = (...command) => desktop.run(command, { x11: true });
  async function open(title, color) {
    desktop.start(['xterm', '-T', title, '-bg', color, '-geometry', '60x20+100+100', '-e', 'cat'], { x11: true });
    return contentOf(page, await desktop.window({ title }));
  }
  const [red, blue] = [await open('red', '#400000'), await open('blue', '#000040')];
  const inFront = async () => ((findColor(await pixelsOf(page), [64, 0, 0])?.count ?? 0) > 50_000 ? 'red' : 'blue');
  const set = (title, name, format, value) => run('xprop', '-name', title, '-f', name, format, '-set', name, value);

  await run('wmctrl', '-a', 'red');
  await expect.poll(inFront).toBe('red');
  await run('wmctrl', '-r', 'blue', '-b', 'add,above');
  await expect.poll(inFront).toBe('blue');
  await run('wmctrl', '-r', 'blue', '-b', 'add,below');
  await expect.poll(inFront).toBe('red');

  await run('wmctrl', '-n', '2');
  await expect(page.getByRole('group', { name: 'Workspaces' }).getByRole('button')).toHaveCount(2);
  await run('wmctrl', '-r', 'red', '-b', 'add,sticky');
  await run('wmctrl', '-s', '1');
  await expect(blue).toBeHidden();
  await expect(red).toBeVisible();
  await run('wmctrl', '-s', '0');
  await run('wmctrl', '-k', 'on');
  await expect(red).toBeHidden();
  await run('wmctrl', '-k', 'off');

  await set('blue', '_NET_WM_STRUT', '32c', '200,0,0,0');
  await run('wmctrl', '-r', 'red', '-b', 'add,maximized_horz');
  await expect.poll(() => red.boundingBox()).toMatchObject({ x: 200 });

  const tasks = page.getByRole('list', { name: 'Tasks' }).getByRole('button');
  await expect(tasks).toHaveCount(2);
  await set('blue', '_NET_WM_WINDOW_TYPE', '32a', '_NET_WM_WINDOW_TYPE_DOCK');
  await expect(tasks).toHaveCount(1);
  await run('wmctrl', '-c', 'red');
  await expect(red).toHaveCount(0);
});
