import { test } from './support/firefox.ts';
import { expect } from './support/fixtures.ts';
import { decodePng } from './support/pixels.ts';

/** The shell rounds the corners of a window. */
const corner = 12;

test('Firefox shows a terminal exactly, types into it, and shares the clipboard with it', async ({
  serve,
  firefox,
}) => {
  const desktop = await serve({ command: [] });
  await firefox.goto(`${desktop.url}#token=${desktop.token}`);
  const { id } = await desktop.window({ active: true });
  const boxInPage = () =>
    firefox.evaluate((id) => document.querySelector(`[data-window-id="${id}"]`)?.getBoundingClientRect(), id);
  await expect.poll(boxInPage).toBeDefined();

  await test.step('typing', async () => {
    await firefox.type(`printf '\\033[31mred \\033[34mblue\\n'; echo 'Größe: ж' > typed\n`);
    await expect.poll(() => desktop.read('typed')).toBe('Größe: ж\n');
  });

  await test.step('the picture', async () => {
    const wrongPixels = async () => {
      const [box, window, shown] = [await boxInPage(), await desktop.window({ id }), await firefox.pixels()];
      const drawn = decodePng(await (await desktop.fetch('screenshot.png')).arrayBuffer());
      let wrong = 0;
      for (let y = 0; y < window.height - corner; y++)
        for (let x = 1; x < window.width - 1; x++)
          wrong += Number(`${shown.at(box.x + x, box.y + y)}` !== `${drawn.at(window.x + x, window.y + y)}`);
      return wrong;
    };
    await expect.poll(wrongPixels).toBe(0);
  });

  await test.step('pasting', async () => {
    await firefox.evaluate((text) => navigator.clipboard.writeText(text), 'café 日本 👍');
    await firefox.type('echo ');
    await firefox.press('Control+Shift+V');
    await firefox.type(' > pasted\n');
    await expect.poll(() => desktop.read('pasted')).toBe('café 日本 👍\n');
  });

  await test.step('copying', async () => {
    // The terminal copies what this escape sequence holds.
    await firefox.type(`printf '\\033]52;c;${Buffer.from('naïve 中文').toString('base64')}\\a'\n`);
    await firefox.evaluate(() => {
      const field = document.body.appendChild(Object.assign(document.createElement('input'), { id: 'elsewhere' }));
      field.focus();
    });
    const pasted = async () => {
      await firefox.press('Control+a');
      await firefox.press('Control+v');
      return firefox.evaluate(() => document.getElementById('elsewhere').value);
    };
    await expect.poll(pasted).toBe('naïve 中文');
  });
});
