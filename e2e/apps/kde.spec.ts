import { join } from 'node:path';
import { PNG } from 'pngjs';
import { contentOf, expect, test } from '../support/fixtures.ts';
import { drag, openTerminal, taskOf, writeHomeFile } from '../support/shell.ts';
import { download, launch, press, spot, upload } from '../support/user.ts';

const colors = { magenta: [255, 0, 255], lime: [0, 255, 0] };

/** Installs an icon of one colour, by which the test finds what an application shows with it. */
function installIcon(desktop, name) {
  const icon = new PNG({ width: 64, height: 64 });
  icon.data.fill(Buffer.from([...colors[name], 255]));
  return writeHomeFile(desktop, `.local/share/icons/hicolor/64x64/apps/${name}.png`, PNG.sync.write(icon));
}

const middleOf = ({ x, y, width, height }) => ({ x: x + width / 2, y: y + height / 2 });

/** Launches an application, and snaps it to a side. */
async function openAt(desktop, page, name, tile) {
  await launch(page, name);
  const { id } = await desktop.window({ appId: `org.kde.${name.toLowerCase()}`, active: true });
  await press(page, tile === 'left' ? 'Control+Alt+j' : 'Control+Alt+k');
  return desktop.window({ id, tile, width: page.viewportSize().width / 2 });
}

test('a file is dragged from Dolphin to Konsole and to Kate', async ({ desktop, page }) => {
  const name = 'Grüße an alle.letter';
  const type = '<sub-class-of type="text/plain"/><glob pattern="*.letter"/><icon name="magenta"/>';
  installIcon(desktop, 'magenta');
  writeHomeFile(
    desktop,
    '.local/share/mime/packages/letter.xml',
    `<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
      <mime-type type="text/x-letter">${type}</mime-type>
    </mime-info>`,
  );
  await desktop.run(['update-mime-database', '.local/share/mime']);
  writeHomeFile(desktop, '.config/dolphinrc', `[General]\nHomeUrl=${join(desktop.home, 'Downloads')}\n`);
  await upload(page, name, 'all\n');
  const konsole = await openAt(desktop, page, 'Konsole', 'left');
  await page.keyboard.type('stty raw; cat >dropped\n');
  const kate = await openAt(desktop, page, 'Kate', 'left');
  const dolphin = await openAt(desktop, page, 'Dolphin', 'right');

  const file = await spot(page, colors.magenta, { within: dolphin });
  const dragIcon = page.locator('[data-popup-id]');

  /** The page cannot see when a window is ready for the drop, so one that came too early is tried again. */
  const dragTo = (window, arrived) =>
    expect(async () => {
      await drag(page, file, { x: file.x, y: file.y + 150 }, { hold: true });
      await expect(dragIcon).toBeVisible();
      // Resting on its task brings a window to the front.
      const task = middleOf(await taskOf(page, window).boundingBox());
      await page.mouse.move(task.x, task.y, { steps: 5 });
      await desktop.window({ id: window.id, active: true });
      await page.mouse.move(middleOf(window).x, middleOf(window).y, { steps: 20 });
      await page.mouse.up();
      await expect(dragIcon).toBeHidden();
      await expect.poll(arrived, { timeout: 10_000 }).toBeTruthy();
    }).toPass();

  await dragTo(konsole, () => desktop.read('dropped'));
  await expect.poll(() => desktop.read('dropped')).toContain(join(desktop.home, 'Downloads', name));

  await dragTo(kate, async () => (await desktop.window({ id: kate.id })).title.startsWith(name));
  await contentOf(page, kate).click();
  await press(page, 'Control+Home');
  await page.keyboard.type('Dear ');
  await press(page, 'Control+s');
  await expect.poll(() => desktop.read(`Downloads/${name}`)).toBe('Dear all\n');
  expect(String(await download(page, name))).toBe('Dear all\n');
});

test("Plasma's panel takes the place of the page's, and lists and activates windows", async ({ desktop, page }) => {
  test.slow();
  const windows = {};
  for (const name of Object.keys(colors)) {
    const entry = ['Type=Application', `Name=${name}`, 'Exec=foot', `Icon=${installIcon(desktop, name)}`];
    writeHomeFile(desktop, `.local/share/applications/${name}.desktop`, `[Desktop Entry]\n${entry.join('\n')}\n`);
  }
  const open = (name) => openTerminal(desktop, page, name, { command: ['--app-id', name] });
  windows.magenta = await open('magenta');
  const { width, height } = page.viewportSize();
  const within = { x: 0, y: height - 44, width, height: 44 };
  async function clickTask(name) {
    // Plasma tints the icon that the pointer is on.
    await page.mouse.move(0, 0);
    const { x, y } = await spot(page, colors[name], { within });
    await page.mouse.click(x, y);
  }

  const plasma = desktop.start(['plasmashell'], { trusted: true, env: { QT_QUICK_BACKEND: 'software' } });
  await expect(page.getByRole('navigation')).toBeHidden({ timeout: 120_000 });
  await spot(page, colors.magenta, { within });
  windows.lime = await open('lime');

  await clickTask('magenta');
  await desktop.window({ id: windows.magenta.id, active: true });
  await page.keyboard.type('echo magenta >typed\n');
  await expect.poll(() => desktop.read('typed')).toBe('magenta\n');
  await clickTask('lime');
  await desktop.window({ id: windows.lime.id, active: true });
  await clickTask('lime');
  await desktop.window({ id: windows.lime.id, minimized: true });

  await plasma.stop('SIGKILL');
  await taskOf(page, windows.lime).click();
  await desktop.window({ id: windows.lime.id, active: true });
});
