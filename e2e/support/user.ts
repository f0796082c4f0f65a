// Errands that the user of real applications runs in the page.
import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { findColor, pixelsOf } from './pixels.ts';
import { button } from './shell.ts';

/** Starts the launcher's best match for `name`. */
export async function launch(page, name) {
  await expect(page.getByRole('navigation')).toBeVisible();
  await page.keyboard.press('Control+Alt+a');
  await expect(page.getByLabel('Search applications')).toBeFocused();
  await page.keyboard.type(`${name}\n`);
  await expect(page.getByLabel('Search applications')).toBeHidden();
}

export async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

async function inFiles(page, work) {
  await button(page, 'Files').click();
  const dialog = page.getByRole('dialog', { name: 'Files' });
  const result = await work(dialog);
  await page.keyboard.press('Escape');
  await expect(dialog).toBeHidden();
  return result;
}

export const upload = (page, name, content) =>
  inFiles(page, async (dialog) => {
    const choosing = page.waitForEvent('filechooser');
    await dialog.getByRole('button', { name: 'Upload…' }).click();
    await (await choosing).setFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });
    await expect(button(dialog, `Download ${name}`)).toBeVisible();
  });

export const download = (page, name) =>
  inFiles(page, async (dialog) => {
    const downloading = page.waitForEvent('download');
    await button(dialog, `Download ${name}`).click();
    return readFileSync(await (await downloading).path());
  });

/** Waits until a part of the page shows `least` pixels of a colour, twice in the same place, and gives their middle. */
export async function spot(page, color, { within = { x: 0, y: 0, ...page.viewportSize() }, least = 100 } = {}) {
  const { x, y, width, height } = within;
  let found;
  const look = async () => {
    const before = found;
    found = findColor(await pixelsOf(page, { clip: { x, y, width, height } }), color);
    return found?.count >= least && JSON.stringify(found) === JSON.stringify(before);
  };
  await expect.poll(look, { intervals: [100], message: `the page shows rgb(${color})` }).toBe(true);
  return { x: x + found.x + found.width / 2, y: y + found.y + found.height / 2 };
}
