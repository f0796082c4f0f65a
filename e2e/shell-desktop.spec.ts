import { PNG } from 'pngjs';
import { contentOf, expect, test } from './support/fixtures.ts';
import { findColor, pixelsOf } from './support/pixels.ts';
import { button, expectAccessible, frameOf, openTerminal, settled, taskOf, writeHomeFile } from './support/shell.ts';

const dialog = (page, name) => page.getByRole('dialog', { name, exact: true });
const thumbnailOf = (page, { id }) => page.locator(`[data-thumbnail-id="${id}"]`);
const shows = (target, color) =>
  expect.poll(async () => findColor(await pixelsOf(target), color, 6)?.count ?? 0).toBeGreaterThan(1000);

function filledPng(color) {
  const png = new PNG({ width: 48, height: 48 });
  png.data.fill(Buffer.from([...color, 255]));
  return PNG.sync.write(png);
}

test('the launcher finds and starts applications, and the task list follows them', async ({ serve, page }) => {
  const desktop = await serve(null);
  // A new icon folder may go unnoticed for five seconds. A new entry may not.
  writeHomeFile(desktop, '.local/share/icons/hicolor/48x48/apps/quokka.png', filledPng([255, 0, 255]));
  await desktop.serve();
  await desktop.open(page);
  const entry = (id, lines) =>
    writeHomeFile(desktop, `.local/share/applications/${id}.desktop`, `[Desktop Entry]\nType=Application\n${lines}\n`);
  entry(
    'quokka',
    `Name=Quokka <b>Notes</b>\nIcon=quokka\nExec=sh -c "until test -e ${desktop.home}/go; do sleep 0.05; done; exec foot -a quokka -T Notes"
Actions=scratch;\n[Desktop Action scratch]\nName=Scratch pad\nExec=foot -T Scratch`,
  );
  entry('wombat', 'Name=Wombat\nExec=sh -c "echo no burrow >&2; exit 3"');
  const launcher = dialog(page, 'Applications');

  await button(page, 'Applications').click();
  await page.keyboard.type('quokka');
  await expect(launcher.getByRole('listitem')).toHaveText(['Quokka <b>Notes</b>']);
  await expect.poll(async () => findColor(await pixelsOf(launcher), [255, 0, 255])?.width).toBe(32);
  await expectAccessible(page);
  await page.keyboard.press('Enter');

  const starting = page.getByRole('status', { name: 'Starting Quokka' });
  await expect(starting).toBeVisible();
  await expect(page.getByRole('main')).toHaveCSS('cursor', 'progress');
  writeHomeFile(desktop, 'go', '');
  const notes = await desktop.window({ title: 'Notes' });
  await expect(starting).toHaveCount(0);
  await expect(taskOf(page, notes).locator('img')).toBeVisible();

  await test.step('an action, by keyboard alone', async () => {
    await page.keyboard.press('Control+Alt+a');
    await expect(launcher.getByRole('searchbox')).toBeFocused();
    await page.keyboard.type('quokka');
    for (const key of ['ArrowDown', 'Tab', 'Enter', 'Tab', 'Enter']) await page.keyboard.press(key);
    await desktop.window({ title: 'Scratch', active: true });
  });

  await test.step('a failure says why', async () => {
    await button(page, 'Applications').click();
    await page.keyboard.type('wombat\n');
    await expect(page.getByRole('alert')).toContainText('no burrow');
  });

  await test.step('a task activates, minimises and restores its window', async () => {
    await taskOf(page, notes).click();
    await expect(taskOf(page, notes)).toHaveAttribute('aria-pressed', 'true');
    await taskOf(page, notes).click();
    await expect(contentOf(page, notes)).toBeHidden();
    await desktop.window({ title: 'Scratch', active: true });

    await page.keyboard.press('Control+Alt+p');
    await expect(button(page, 'Applications')).toBeFocused();
    while (!(await taskOf(page, notes).evaluate((task) => task.matches(':focus'))))
      await page.keyboard.press('ArrowRight');
    await page.keyboard.press('Enter');
    await desktop.window({ id: notes.id, minimized: false, active: true });
    await page.keyboard.type(`echo typed > ${desktop.home}/proof\n`);
    await expect.poll(() => desktop.read('proof')).toBe('typed\n');
  });
});

test('previews, switcher, pager and overview show and reach every window', async ({ serve, page }) => {
  const rules = [{ name: 'Servers', match: { title: 'Prod*' }, task: { color: '#b00020', bold: true, italic: true } }];
  const desktop = await serve({ config: { rules, workspaces: { count: 3, names: ['Work', 'Mail'] } } });
  await desktop.open(page);
  const red = await openTerminal(desktop, page, 'Production', { color: 'c00000' });
  const green = await openTerminal(desktop, page, 'Green', { color: '00c000' });
  const blue = await openTerminal(desktop, page, 'Blue', { color: '0000c0' });
  const label = taskOf(page, red).getByText('Production');
  await expect(label).toHaveCSS('color', 'rgb(176, 0, 32)');
  await expect(label).toHaveCSS('font-weight', '700');
  await expect(label).toHaveCSS('font-style', 'italic');

  await test.step('a preview is live', async () => {
    await taskOf(page, blue).hover();
    await shows(page.getByRole('tooltip'), [0, 0, 0xc0]);
    await page.keyboard.type("printf '\\033]11;#c0c000\\007'\n");
    await shows(page.getByRole('tooltip'), [0xc0, 0xc0, 0]);
    await page.mouse.move(900, 20);
  });

  await test.step('the switcher goes by recent use', async () => {
    await page.keyboard.down('Alt');
    await page.keyboard.press('Tab');
    await expect(button(dialog(page, 'Switch windows'), 'Green')).toBeFocused();
    await shows(thumbnailOf(page, red), [0xc0, 0, 0]);
    await expectAccessible(page);
    await page.keyboard.press('Tab');
    await page.keyboard.up('Alt');
    await desktop.window({ id: red.id, active: true });
    await page.keyboard.press('Control+Alt+s');
    await desktop.window({ id: blue.id, active: true });
    await expect(dialog(page, 'Switch windows')).toHaveCount(0);
  });

  await test.step('a task is dragged to another workspace', async () => {
    await taskOf(page, red).dragTo(button(page, 'Mail'));
    await desktop.window({ id: red.id, workspace: 1 });
    await expect(contentOf(page, red)).toBeHidden();
    await button(page, 'Mail').click();
    await expect(page.getByRole('list', { name: 'Tasks' }).getByRole('button')).toHaveText(['Production']);
    await expect(contentOf(page, green)).toBeHidden();
    await shows(contentOf(page, red), [0xc0, 0, 0]);
    await desktop.api('POST', 'commands', { type: 'set-states', id: green.id, states: { demandsAttention: true } });
    await button(page, 'Green, needs attention').click();
    await expect(button(page, 'Work')).toHaveAttribute('aria-current', 'true');
  });

  await test.step('the overview filters by rule and searches all workspaces', async () => {
    const overview = dialog(page, 'Overview');
    await button(page, 'Overview').click();
    await expect(overview.getByRole('listitem')).toHaveText(['Green', 'Blue']);
    await shows(thumbnailOf(page, green), [0, 0xc0, 0]);
    await expectAccessible(page);
    await button(overview, 'Servers').click();
    await expect(overview.getByRole('listitem')).toHaveText(['Production']);
    await button(overview, 'Servers').click();
    await page.keyboard.type('prod\n');
    await desktop.window({ id: red.id, active: true, visible: true });
  });

  await button(page, 'Show the desktop').click();
  await expect(frameOf(page, red)).toBeHidden();
  await button(page, 'Show the desktop').click();
  await expect(frameOf(page, red)).toBeVisible();
});

test('notifications, settings and the help sheet', async ({ serve, page }) => {
  const desktop = await serve({ config: { shortcuts: { 'Ctrl+Alt+Y': 'overview' } } });
  await desktop.open(page);

  await test.step('a notification’s action reaches its sender', async () => {
    const sender = desktop.start([
      'notify-send',
      '-t',
      '0',
      '-A',
      'reply=Reply',
      '<img src=x> Mail',
      'Two new messages',
    ]);
    const notifications = page.getByRole('region', { name: 'Notifications' });
    await expect(notifications).toContainText('<img src=x> Mail');
    await expectAccessible(page);
    await button(notifications, 'Reply').click();
    await expect.poll(() => sender.stdout).toBe('reply\n');
    await expect(notifications.getByRole('status')).toHaveCount(0);
  });

  await page.keyboard.press('Control+Alt+h');
  await expect(dialog(page, 'Shortcuts').locator('.row', { hasText: 'Show all windows' })).toContainText('CtrlAltY');
  await expectAccessible(page);
  await page.keyboard.press('Escape');

  await page.getByRole('button', { name: 'Controls' }).click();
  await expect(dialog(page, 'Controls')).toContainText('Connected');
  await expectAccessible(page);
  await button(page, 'Settings').click();
  const settings = dialog(page, 'Settings');
  const open = async (name) => {
    await settings.getByRole('radio', { name }).click();
    await expectAccessible(page);
  };

  await open('Workspaces');
  await settings.getByLabel('Number of workspaces').fill('2');
  await page.keyboard.press('Enter');
  await expect(settings.getByLabel('Name of workspace')).toHaveCount(2);
  await settings.getByLabel('Name of workspace 2').fill('Play');
  await open('Behaviour');
  await settings.getByLabel('Moving pictures favour').selectOption('Sharpness');
  await open('Look');
  await settings.getByRole('radio', { name: 'Dark' }).click();

  const picture = settings.getByLabel('Path of your own picture');
  await picture.fill('relative.png');
  await page.keyboard.press('Enter');
  await expect(settings.getByRole('alert')).toContainText('appearance.wallpaper');
  await picture.fill(desktop.configFile);
  await page.keyboard.press('Enter');
  await expect(page.getByText('is not a PNG, JPEG or WebP picture')).toBeAttached();
  await picture.fill(writeHomeFile(desktop, 'sea.png', filledPng([0, 128, 128])));
  await page.keyboard.press('Enter');
  await expect.poll(() => desktop.read('.config/waypane/config.json')).toContain('sea.png');

  await page.reload();
  await expect(button(page, 'Play')).toBeVisible();
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');
  await expect.poll(async () => (await pixelsOf(page)).at(600, 400)).toEqual([0, 128, 128]);
  expect(await desktop.api('GET', 'settings')).toMatchObject({
    stream: { prefer: 'sharpness' },
    workspaces: { count: 2 },
  });
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, deviceScaleFactor: 2, hasTouch: true, isMobile: true });

  test('everything is within reach of a finger', async ({ desktop, page }) => {
    const fits = async (target) => {
      await settled(page);
      const { x, y, width, height } = await target.boundingBox();
      expect([x >= 0, y >= 0, x + width <= 390, y + height <= 844]).toEqual([true, true, true, true]);
    };
    // A tap beside a popover closes it, and does not go on to the button that lies there.
    await button(page, 'Applications').tap();
    await page.touchscreen.tap(24, 820);
    await expect(page.getByRole('dialog')).toHaveCount(0);

    await button(page, 'Applications').tap();
    await fits(dialog(page, 'Applications'));
    await button(page, 'Terminal').tap();
    const window = await desktop.window(({ width }) => width <= 390);
    await fits(frameOf(page, window));
    await fits(button(page, 'On-screen keyboard'));
    await expectAccessible(page);

    await page.getByRole('button', { name: 'Controls' }).tap();
    await page.getByRole('radio', { name: 'Trackpad' }).tap();
    await expect(page.getByRole('radio', { name: 'Trackpad' })).toBeChecked();
    await button(page, 'Settings').tap();
    await fits(dialog(page, 'Settings'));
    await button(dialog(page, 'Settings'), 'Close').tap();

    await button(page, 'Overview').tap();
    await dialog(page, 'Overview')
      .getByRole('listitem')
      .getByRole('button', { name: /^Close/ })
      .tap();
    await expect(page.getByText('No windows on this workspace')).toBeVisible();
  });
});
