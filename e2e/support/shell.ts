// The desktop page, as its user works it.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';

export const frameOf = (page, { id }) => page.locator(`[data-frame-id="${id}"]`);
export const taskOf = (page, { id }) => page.locator(`[data-task-id="${id}"]`);
export const button = (within, name) => within.getByRole('button', { name, exact: true });

/** Opens foot, filled with one colour (`rrggbb`), and waits until the page shows it. */
export async function openTerminal(desktop, page, title, { color = '202020', size = '480x300', command = [] } = {}) {
  const program = desktop.start(['foot', '-T', title, '-w', size, '-o', `colors.background=${color}`, ...command]);
  const window = await desktop.window({ title });
  await frameOf(page, window).locator('canvas').first().waitFor({ state: 'attached' });
  await settled(page);
  return { ...window, program };
}

/** Waits for the page's animations to end, but for those that never do. */
export const settled = (page) =>
  page.waitForFunction(() =>
    document.getAnimations().every((it) => it.playState !== 'running' || it.effect.getTiming().iterations === Infinity),
  );

/** Presses at `from` and moves to `to`, and with `hold` leaves the button down. */
export async function drag(page, from, to, { hold = false } = {}) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 4 });
  if (!hold) await page.mouse.up();
}

/** Goes down a path of the open menu. */
export async function choose(page, ...labels) {
  for (const label of labels) await page.getByRole('menu').getByText(label, { exact: true }).click();
}

/** No violation in the light theme, nor in the dark one. */
export async function expectAccessible(page) {
  const found = [];
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme });
    await settled(page);
    const axe = new AxeBuilder({ page }).setLegacyMode();
    const { violations } = await (colorScheme === 'dark' ? axe.withRules('color-contrast') : axe).analyze();
    found.push(...violations.flatMap(({ id, nodes }) => nodes.map((it) => `${id}: ${it.html} ${it.failureSummary}`)));
  }
  expect(found).toEqual([]);
}

/** Writes a file into the desktop's home, and gives its path. */
export function writeHomeFile({ home }, name, content) {
  const path = join(home, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}
