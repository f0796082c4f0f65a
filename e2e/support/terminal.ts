import { contentOf, expect } from './fixtures.ts';

/** The main job: opens the desktop in `page`, types a command into its terminal, and sees the effect. */
export async function typeIntoTerminal(desktop, page, options) {
  const terminal = await desktop.window({ appId: 'foot' });
  await desktop.open(page, options);
  await expect(contentOf(page, terminal)).toBeVisible();
  await page.keyboard.type('printf "\\033]2;typed as %s\\007" $(id -u); cat\n');
  const { title } = await desktop.window({ title: /^typed as \d+$/ });
  return { uid: Number(title.split(' ').at(-1)) };
}
