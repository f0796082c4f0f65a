import { contentOf, expect, test } from './support/fixtures.ts';
import { findColor, pixelsOf } from './support/pixels.ts';
import { button, choose, drag, expectAccessible, frameOf, openTerminal, settled, taskOf } from './support/shell.ts';

const titleBar = 36;
const workArea = { width: 1280, height: 752 };
const boxOf = ({ x, y, width, height }) => ({ x, y, width, height });
const gripOf = ({ x, y }) => ({ x: x + 80, y: y - titleBar / 2 });
const by = ({ x, y }, dx, dy) => ({ x: x + dx, y: y + dy });

test('a window is dragged, resized, maximised, snapped and closed, and a reload changes nothing', async ({
  desktop,
  page,
}) => {
  const { id, ...opened } = await openTerminal(desktop, page, 'Shell', { color: '204060' });
  const [frame, content] = [frameOf(page, { id }), contentOf(page, { id })];
  const becomes = async (fields) => {
    const window = await desktop.window({ id, ...fields });
    await expect.poll(() => content.boundingBox()).toEqual(boxOf(window));
    return window;
  };
  await becomes(boxOf(opened));

  await drag(page, gripOf(opened), gripOf({ x: 200, y: 150 }));
  const corner = by(await becomes({ x: 200, y: 150 }), opened.width + 3, opened.height + 3);
  await drag(page, corner, by(corner, 100, 50));
  await becomes({ x: 200, y: 150, width: opened.width + 100, height: opened.height + 50 });
  await drag(page, { x: 197, y: 300 }, { x: 157, y: 320 });
  const free = boxOf(await becomes({ x: 160, y: 150, width: opened.width + 140 }));

  await test.step('a drag waits for no answer, and Escape puts the window back', async () => {
    desktop.server.child.kill('SIGSTOP');
    try {
      await drag(page, gripOf(free), gripOf({ x: 600, y: 400 }), { hold: true });
      await expect.poll(() => content.boundingBox()).toMatchObject({ x: 600, y: 400 });
    } finally {
      desktop.server.child.kill('SIGCONT');
    }
    await desktop.window(({ x }) => x > free.x);
    await page.keyboard.press('Escape');
    await page.mouse.up();
    await becomes(free);
  });

  await test.step('maximise and restore', async () => {
    await page.mouse.dblclick(gripOf(free).x, gripOf(free).y);
    await becomes({ x: 0, y: titleBar, width: workArea.width, height: workArea.height - titleBar });
    await button(frame, 'Restore').click();
    await becomes(free);
  });

  await test.step('snap to a half and a quarter, and pull it free', async () => {
    await drag(page, gripOf(free), { x: 1279, y: 400 }, { hold: true });
    await expect
      .poll(() => page.locator('.snap-preview').boundingBox())
      .toEqual({ x: 640, y: 0, width: 640, height: 752 });
    await page.mouse.up();
    const half = await becomes({ tile: 'right', x: 640, width: 640 });
    await drag(page, gripOf(half), { x: 0, y: 740 });
    const quarter = await becomes({ tile: 'bottom-left', x: 0, y: 376 + titleBar, height: 376 - titleBar });
    await drag(page, gripOf(quarter), { x: 400, y: 200 });
    await becomes({ tile: null, width: free.width, height: free.height });
  });

  await test.step('reload', async () => {
    const before = boxOf(await desktop.window({ id }));
    await page.reload();
    await becomes(before);
    await expect.poll(async () => findColor(await pixelsOf(page), [0x20, 0x40, 0x60])).toMatchObject(before);
    await expect(page).toHaveTitle('Shell – waypane');
  });

  await button(frame, 'Close').click();
  await expect(frame).toHaveCount(0);
  expect(await desktop.windows()).toEqual([]);
});

test('the window menu does the rest, by pointer or by keyboard alone', async ({ desktop, page }) => {
  const window = await openTerminal(desktop, page, 'Shell');
  const { id } = window;
  const [frame, content] = [frameOf(page, window), contentOf(page, window)];
  const menu = async (...path) => {
    await taskOf(page, window).click({ button: 'right' });
    await choose(page, ...path);
  };

  await menu('More', 'Shade');
  await expect(content).toBeHidden();
  expect((await frame.boundingBox()).height).toBe(titleBar);
  await menu('More', 'Shade');
  await menu('Opacity', '75 %');
  await expect(frame).toHaveCSS('opacity', '0.75');
  await menu('Keep above others');
  await desktop.window({ id, keepAbove: true, shaded: false });

  await page.keyboard.press('Control+Alt+i');
  await expect(page.getByRole('menuitem', { name: 'Minimise' })).toBeFocused();
  await expect(page.getByRole('menuitemcheckbox', { name: 'Keep above others' })).toBeChecked();
  await expectAccessible(page);
  for (const key of [...Array(4).fill('ArrowDown'), 'Enter', 'ArrowRight', 'ArrowRight', 'Shift+ArrowUp', 'Enter'])
    await page.keyboard.press(key);
  await desktop.window({ id, x: window.x + 40, y: window.y - 1 });

  await menu('Resize');
  await page.keyboard.press('ArrowDown');
  await desktop.window({ id, height: window.height + 20 });
  await page.keyboard.press('Escape');
  await desktop.window({ id, height: window.height });

  await test.step('the keyboard is the terminal’s again', async () => {
    await page.keyboard.type('echo back > proof\n');
    await expect.poll(() => desktop.read('proof')).toBe('back\n');
  });

  await menu('Full screen');
  await expect.poll(() => content.boundingBox()).toEqual({ x: 0, y: 0, width: 1280, height: 800 });
  await expect(page.getByRole('navigation')).toHaveCount(0);
});

test('a client’s own title bar drags its window, and a stopped client can be ended', async ({ desktop, page }) => {
  const script = `
import gi; gi.require_version('Gtk', '3.0'); from gi.repository import Gtk
window = Gtk.Window(default_width=400, default_height=200)
window.set_titlebar(Gtk.HeaderBar(title='Own bar')); window.show_all(); Gtk.main()`;
  const program = desktop.start(['/usr/bin/python3', '-c', script]);
  const window = await desktop.window({ title: 'Own bar' });
  await expect.poll(() => contentOf(page, window).boundingBox()).toEqual(boxOf(window));
  await settled(page);

  const grip = by(window, 60, 20);
  await drag(page, grip, by(grip, 30, 0), { hold: true });
  await desktop.window({ x: window.x + 30 });
  await page.mouse.move(grip.x - 100, grip.y + 80);
  await page.mouse.up();
  await desktop.window({ x: window.x - 100, y: window.y + 80 });

  await page.mouse.click(grip.x - 100, grip.y + 80, { button: 'right' });
  await expect(page.getByRole('menu', { name: 'Own bar' })).toBeVisible();
  program.child.kill('SIGSTOP');
  await choose(page, 'Close');
  await expect(frameOf(page, window).getByText('Not responding')).toBeVisible();
  await button(page, 'End application').click();
  expect(await program.exited).toMatch(/^SIG/);
  await expect(frameOf(page, window)).toHaveCount(0);
});

test('a drag’s icon follows the pointer over the panel, where resting on a task shows its window', async ({
  desktop,
  page,
}) => {
  const target = await openTerminal(desktop, page, 'Target');
  await taskOf(page, target).click();
  const script = `
import gi; gi.require_version('Gtk', '3.0'); from gi.repository import Gtk, Gdk, GdkPixbuf
icon = GdkPixbuf.Pixbuf.new(0, False, 8, 16, 16); icon.fill(0xff00ffff)
source = Gtk.Button(); source.drag_source_set(Gdk.ModifierType.BUTTON1_MASK, [], Gdk.DragAction.COPY)
source.drag_source_add_text_targets(); source.drag_source_set_icon_pixbuf(icon)
Gtk.Window(title='Source', child=source, default_width=200, default_height=200).show_all(); Gtk.main()`;
  desktop.start(['/usr/bin/python3', '-c', script]);
  const source = await desktop.window({ title: 'Source' });
  await contentOf(page, source).hover();
  await drag(page, by(source, 50, 50), by(source, 90, 50), { hold: true });
  await page.locator('[data-popup-id]').waitFor();

  const { x, y } = await taskOf(page, target).boundingBox();
  const task = { x: Math.round(x) + 100, y: Math.round(y) + 10 };
  await page.mouse.move(task.x, task.y);

  await expect.poll(async () => (await pixelsOf(page)).at(task.x + 8, task.y + 8)).toEqual([255, 0, 255]);
  await expect(contentOf(page, target)).toBeVisible();
});

test.describe('at a pixel ratio of 1.5', () => {
  test.use({ deviceScaleFactor: 1.5 });

  test('a window at an odd position lies on whole device pixels', async ({ desktop, page }) => {
    const window = await openTerminal(desktop, page, 'Shell');
    await desktop.api('POST', 'commands', { type: 'move', id: window.id, x: 101, y: 203 });

    const corner = async () => {
      const { x, y } = await contentOf(page, window).boundingBox();
      return [x, y].map((length) => Number((length * 1.5).toFixed(1)));
    };
    await expect.poll(corner).toEqual([152, 305]);
  });
});
