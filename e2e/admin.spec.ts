import AxeBuilder from '@axe-core/playwright';
import { expect, test } from './support/fixtures.ts';
import { findColor, pixelsOf } from './support/pixels.ts';

async function openAdmin(desktop, page, name) {
  await desktop.open(page, { path: 'admin' });
  await page.getByRole('link', { name }).click();
  await expect(page.getByRole('heading', { name, level: 1 })).toBeVisible();
}

async function expectAccessible(page) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
}

test('an admin finds a window, arranges it and ends its process', async ({ serve, page }) => {
  const desktop = await serve();
  const title = '<img src=x onerror=alert(1)>';
  await openAdmin(desktop, page, 'Windows');
  await expect(page.getByText('No windows')).toBeVisible();

  const foot = desktop.start(['foot', '--title', title, '-o', 'colors.background=004080']);
  const { id } = await desktop.window({ title });
  desktop.start(['foot', '--title', 'Another']);
  const another = await desktop.window({ title: 'Another' });
  const rows = page.getByRole('table', { name: 'Windows' }).locator('tbody').getByRole('row');
  const row = rows.filter({ hasText: title });
  await expect(row).toContainText(String(foot.pid));
  await expect.poll(async () => findColor(await pixelsOf(row), [0, 64, 128], 4)?.count).toBeGreaterThan(1000);
  await expectAccessible(page);

  await page.getByRole('button', { name: 'PID' }).click();
  await page.getByRole('button', { name: 'PID' }).click();
  await expect(rows.first()).toContainText(another.pid > foot.pid ? 'Another' : title);
  await page.getByLabel('Search windows').fill('ONERROR wayland');
  await expect(rows).toHaveCount(1);

  const choose = async (...names) => {
    await row.getByRole('button', { name: /^Actions/ }).click();
    for (const name of names) await page.getByRole('menu').getByText(name, { exact: true }).click();
  };
  await choose('Move and resize…');
  for (const [label, value] of Object.entries({ Left: 40, Top: 80, Width: 500, Height: 400 }))
    await page.getByLabel(label, { exact: true }).fill(String(value));
  await page.getByRole('button', { name: 'Apply' }).click();
  await expect(row).toContainText('500×400 at 40, 80');
  await choose('Maximise');
  await desktop.window({ id, width: 1920 });
  await choose('Minimise');
  await desktop.window({ id, minimized: true });
  await choose('Send to workspace', 'Workspace 3');
  await desktop.window({ id, workspace: 2 });
  await choose('Activate');
  await desktop.window({ id, active: true, visible: true });

  await page.getByRole('link', { name: 'Clients' }).click();
  await expect(page.getByRole('row').filter({ hasText: String(foot.pid) })).toContainText(/foot.*\d MB/);
  await expectAccessible(page);

  await page.getByRole('link', { name: 'Windows' }).click();
  await choose('End the process…');
  await page.getByRole('button', { name: 'End the process', exact: true }).click();
  await foot.exited;
  await rows.getByRole('button', { name: 'Actions for Another' }).click();
  await page.getByRole('menuitem', { name: 'Close' }).click();
  await expect(page.getByText('No windows')).toBeVisible();
});

test('with 500 windows, the list holds only the rows in view', async ({ serve, page }) => {
  const desktop = await serve();
  const script = `
import gi; gi.require_version('Gtk', '3.0')
from gi.repository import Gtk
for n in range(500):
    window = Gtk.Window(title=f'Number {n}', decorated=False, default_width=60, default_height=40)
    window.show()
    window.get_display().sync()
    while Gtk.events_pending(): Gtk.main_iteration()
Gtk.main()`;
  desktop.start(['/usr/bin/python3', '-c', script]);
  await desktop.api('GET', 'windows/wait?title=Number%20499&timeout=100');
  await openAdmin(desktop, page, 'Windows');
  await expect(page.getByText('500 open')).toBeVisible();

  await page.getByRole('button', { name: 'Window', exact: true }).click();
  await page.getByRole('table').hover({ position: { x: 400, y: 200 } });
  const scrollDown = async () => {
    await page.mouse.wheel(0, 100_000);
    return page.getByRole('row').last().textContent();
  };

  await expect.poll(scrollDown).toContain('Number 499');
  expect(await page.getByRole('row').count()).toBeLessThan(30);
});

test('an admin adds and arranges an output, and a change that nobody confirms goes back', async ({ serve, page }) => {
  const desktop = await serve({ args: ['--size', '1280x720'] });
  const outputs = () => desktop.api('GET', 'outputs');
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  await openAdmin(desktop, page, 'Outputs');

  await press('Add an output');
  await page.getByLabel('Mode').selectOption('1600×900');
  await page.getByLabel('Scale').selectOption('125 %');
  const tile = (name) => page.getByRole('group', { name: 'Arrangement' }).getByRole('button', { name });
  const first = await tile('Virtual-1').boundingBox();
  await tile('Virtual-2').hover();
  await page.mouse.down();
  await page.mouse.move(first.x + first.width / 2 + 4, first.y + first.height * 1.5 + 9, { steps: 5 });
  await page.mouse.up();
  await expectAccessible(page);
  await press('Apply');
  await press('Keep');
  const arranged = [{ name: 'Virtual-1' }, { x: 0, y: 720, width: 1280, height: 720, scale: 1.25 }];
  await expect.poll(outputs).toMatchObject(arranged);

  await page.getByLabel('Top').fill('700');
  await press('Apply');
  await expect(page.getByRole('alert')).toContainText('Virtual-1 and Virtual-2 overlap');
  await press('Discard');

  await page.getByText('Standby').click();
  await expect.poll(outputs).toMatchObject([{ power: 'on' }, { power: 'standby' }]);
  await desktop.api('PUT', 'outputs/Virtual-2/power', { mode: 'on' });
  await expect(page.getByRole('radio', { name: 'On', exact: true })).toBeChecked();

  const opened = page.waitForEvent('popup');
  await press('Open in a window');
  await expect(await opened).toHaveURL(/\?output=Virtual-2$/);
  await (await opened).close();

  await press('Remove');
  await press('Apply');
  await expect(page.getByRole('timer')).toContainText(/come back in 1\d s/);
  expect(await outputs()).toHaveLength(1);
  await expect(page.getByRole('dialog')).toBeHidden();
  expect(await outputs()).toMatchObject(arranged);
});

test('an admin shares the desktop, watches the guest, and ends the visit', async ({ serve, page, browser }) => {
  const desktop = await serve({ command: ['foot', 'sh', '-c', 'while sleep 0.05; do date +%N; done'] });
  await openAdmin(desktop, page, 'Links');
  await expect(page.getByText('No links')).toBeVisible();

  await page.getByRole('button', { name: 'New link' }).click();
  await page.getByLabel('Who it is for').fill('Support');
  await page.getByLabel('Expires').selectOption('In an hour');
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Make the link' }).click();
  const address = await page.getByLabel('Address').inputValue();
  await page.getByRole('button', { name: 'Done' }).click();

  const guest = await browser.newPage();
  await guest.goto(address.replace('#', 'admin#'));
  await expect(guest.getByText('These pages are for admins')).toBeVisible();
  await guest.goto(address);
  await page.getByRole('link', { name: 'Viewers' }).click();
  const card = page.getByRole('listitem').filter({ hasText: 'Support' });
  await expect(card).toContainText(/[1-9]\d* fps/);
  await expectAccessible(page);

  await card.getByRole('button', { name: 'Disconnect' }).click();
  await expect(guest.getByText('An admin has disconnected you')).toBeVisible();
  await guest.goto('about:blank');
  await guest.goto(address);
  await expect(card).toBeVisible();

  await page.getByRole('link', { name: 'Links' }).click();
  await page
    .getByRole('row', { name: /Support/ })
    .getByRole('button', { name: 'Revoke' })
    .click();
  await page.getByRole('dialog').getByRole('button', { name: 'Revoke' }).click();
  await expect(page.getByText('No links')).toBeVisible();
  await expect(guest.locator('[data-window-id]')).toHaveCount(0);
  await guest.close();
});
