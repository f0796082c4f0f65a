import { containsRect } from '../../protocols/common/geometry.ts';
import { contentOf, expect, test } from '../support/fixtures.ts';
import { decodePng, findColor, pixelsOf } from '../support/pixels.ts';
import { button, drag, frameOf, taskOf, writeHomeFile } from '../support/shell.ts';
import { download, launch, press, spot } from '../support/user.ts';
import { chooseByKeys } from './menus.ts';

const [black, white] = [
  [0, 0, 0],
  [255, 255, 255],
];

test('a picture is drawn in GIMP, among its many windows, and exported', async ({ desktop, page }) => {
  test.slow();
  const inFront = (title) => desktop.window({ title, active: true });
  const toolboxes = async () => (await desktop.windows()).filter(({ type }) => type === 'utility');
  writeHomeFile(desktop, '.config/GIMP/2.10/gimprc', '(check-updates no)\n');

  await launch(page, 'GNU Image');
  const first = await inFront('GNU Image Manipulation Program');
  expect(first.backend).toBe('x11');

  await test.step('it asks for more room than there is, and gets what fits', async () => {
    const [{ workArea }] = await desktop.api('GET', 'outputs');
    await desktop.window((it) => it.id === first.id && containsRect(workArea, it));
  });

  await test.step('Windows, Single-Window Mode sets the toolboxes free', async () => {
    await chooseByKeys(page, 'Alt+w', 'ArrowUp', 'Enter');
    const quiet = { parent: first.id, active: false, demandsAttention: false };
    await expect.poll(toolboxes).toMatchObject([quiet, quiet]);
  });

  await test.step('a stroke appears where the pointer went', async () => {
    await press(page, 'Control+n');
    await inFront('Create a New Image');
    await press(page, 'Control+a');
    await page.keyboard.type('400\t300');
    await press(page, 'Alt+o');
    const { x, y } = await inFront(/-1\.0 .* 400x300/);
    const { width, height } = await contentOf(page, first).boundingBox();
    // Clear of the menu bar, the rulers and the status bar, which have white in them too.
    const within = { x: x + 50, y: y + 50, width: width - 100, height: height - 100 };
    const middle = await spot(page, white, { within, least: 100_000 });
    await press(page, 'n');
    await drag(page, { x: middle.x - 100, y: middle.y }, { x: middle.x + 100, y: middle.y });
    // All black, but for the outline of the brush.
    const clip = { x: middle.x - 100, y: middle.y - 10, width: 200, height: 20 };
    await expect
      .poll(async () => findColor(await pixelsOf(page, { clip }), black)?.count)
      .toBeGreaterThan(200 * 20 * 0.95);
  });

  await test.step('the toolboxes stay above a second image, and stay when it is minimised', async () => {
    await press(page, 'Control+d');
    const second = await inFront(/-2\.0 /);
    await button(frameOf(page, second), 'Maximise').click();
    await desktop.window({ id: second.id, width: page.viewportSize().width });
    expect((await desktop.windows()).map(({ type }) => type)).toEqual(['normal', 'normal', 'utility', 'utility']);

    await taskOf(page, second).click();
    await inFront(/-1\.0 /);
    await expect.poll(toolboxes).toMatchObject([{ visible: true }, { visible: true }]);
    await taskOf(page, second).click();
    await inFront(/-2\.0 /);
  });

  await test.step('the dialog of a plug-in, which is another program, comes to the front', async () => {
    await press(page, 'Control+Shift+E');
    await inFront('Export Image');
    await press(page, 'Control+a');
    await page.keyboard.type('~/Downloads/stroke.png\n');
    expect((await inFront('Export Image as PNG')).pid).not.toBe(first.pid);
    await press(page, 'Alt+e');
    await inFront(/\[stroke\] \(exported\)/);
  });

  const picture = decodePng(await download(page, 'stroke.png'));
  expect(picture).toMatchObject({ width: 400, height: 300 });
  const stroke = findColor(picture, black);
  expect(Math.abs(stroke.x + stroke.width / 2 - 200)).toBeLessThan(3);
  expect(Math.abs(stroke.y + stroke.height / 2 - 150)).toBeLessThan(3);
  expect(Math.abs(stroke.width - stroke.height - 200)).toBeLessThan(3);
});
