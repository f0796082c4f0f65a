// An application's own menus, which the page knows only as popups.
import { expect } from '@playwright/test';

export const popupsOf = (page) => page.locator('[data-popup-id]');

/** Does something that opens a menu, and waits until it shows. */
export async function openMenu(page, act) {
  const ids = () => popupsOf(page).evaluateAll((popups) => popups.map(({ dataset }) => dataset.popupId));
  const before = await ids();
  await act();
  let id;
  await expect.poll(async () => (id = (await ids()).find((it) => !before.includes(it))), 'a menu opens').toBeDefined();
  await page.locator(`[data-popup-id="${id}"] canvas`).first().waitFor({ state: 'attached' });
}

/** Opens a menu with one key, and works it with the others. */
export async function chooseByKeys(page, opening, ...keys) {
  await openMenu(page, () => page.keyboard.press(opening));
  for (const key of keys) await page.keyboard.press(key);
  await expect(popupsOf(page)).toHaveCount(0);
}
